package triekit;

import java.io.*;
import java.lang.reflect.*;

/**
 * One run of the program, with its own streams and threads. The program's classes use the public members here in place
 * of System.exit and of the standard descriptors. ConstantPool arranges that.
 */
public final class Run extends ThreadGroup {
  public static FileDescriptor in, out, err;
  private static volatile Run current;

  /** After System.exit, the threads get this long to unwind. */
  private static final long EXIT_WAIT_MS = 50;
  private static final int BUFFER_BYTES = 8192;

  private final FileInputStream stdin;
  private final FileOutputStream stdout, stderr;
  private volatile boolean hasExited;
  private volatile int exitCode;

  /** System.exit must not return, so it throws this. */
  private static final class Exit extends Error {}

  Run(String stdinPath, String stdoutPath, String stderrPath) throws IOException {
    super("main");
    stdin = new FileInputStream(stdinPath);
    stdout = new FileOutputStream(stdoutPath, true);
    stderr = new FileOutputStream(stderrPath, true);
    in = stdin.getFD();
    out = stdout.getFD();
    err = stderr.getFD();
    System.setIn(new BufferedInputStream(stdin));
    System.setOut(new PrintStream(new BufferedOutputStream(stdout, BUFFER_BYTES), true, "UTF-8"));
    System.setErr(new PrintStream(new BufferedOutputStream(stderr, BUFFER_BYTES), true, "UTF-8"));
    current = this;
  }

  /** The program may catch what this throws, and its finally blocks still run. So its streams are closed first. */
  public static void exit(int code) {
    current.end(code);
    throw new Exit();
  }

  /** Returns the exit code. As in a new JVM, the run lasts until the last thread that is no daemon has ended. */
  int execute(ClassLoader loader, String mainClass, String[] arguments) throws Exception {
    Method main = loader.loadClass(mainClass).getMethod("main", String[].class);
    if (!Modifier.isStatic(main.getModifiers())) Main.refuse();
    main.setAccessible(true);
    Thread mainThread = new Thread(this, () -> call(main, arguments), "main");
    mainThread.setContextClassLoader(loader);
    mainThread.start();
    for (Thread thread = mainThread; thread != null; thread = findLastingThread()) {
      thread.join(EXIT_WAIT_MS);
      if (hasExited) thread.join(EXIT_WAIT_MS);
      if (hasExited && thread.isAlive()) break;
    }
    end(exitCode);
    return exitCode;
  }

  boolean hasThreadsLeft() {
    return activeCount() > 0;
  }

  @Override
  public void uncaughtException(Thread thread, Throwable error) {
    if (!hasExited) super.uncaughtException(thread, error);
  }

  private void call(Method main, String[] arguments) {
    try {
      main.invoke(null, (Object) arguments);
    } catch (Throwable error) {
      if (hasExited) return;
      exitCode = 1;
      Thread thread = Thread.currentThread();
      Throwable cause = error instanceof InvocationTargetException ? error.getCause() : error;
      thread.getUncaughtExceptionHandler().uncaughtException(thread, cause);
    }
  }

  private Thread findLastingThread() {
    Thread[] threads = new Thread[activeCount() + 16];
    int count = enumerate(threads);
    for (int index = 0; index < count; index++) {
      if (!threads[index].isDaemon()) return threads[index];
    }
    return null;
  }

  /** A JVM does not flush System.out when it exits, so this closes only the files below it. */
  private synchronized void end(int code) {
    if (hasExited) return;
    exitCode = code & 0xff;
    hasExited = true;
    for (Closeable file : new Closeable[] {stdin, stdout, stderr}) {
      try {
        file.close();
      } catch (IOException error) {
        Main.refuse();
      }
    }
  }
}
