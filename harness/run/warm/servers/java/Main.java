package triekit;

import java.io.*;
import java.net.URL;
import java.nio.file.*;
import java.util.*;

/** Runs one Java program for each request, all in this JVM. ../../server.ts describes the requests. */
public final class Main {
  private static final File STATUS = new File("/proc/self/status");

  /** The arguments are the two pipes, "-cp", the program's class path, and its main class. */
  public static void main(String[] arguments) throws Exception {
    BufferedReader requests = new BufferedReader(new InputStreamReader(new FileInputStream(arguments[0]), "UTF-8"));
    OutputStream replies = new FileOutputStream(arguments[1]);
    ClassFiles classFiles = new ClassFiles(urlsOf(arguments[3]));
    String mainClass = arguments[4];
    Properties properties = (Properties) System.getProperties().clone();
    Locale locale = Locale.getDefault();

    requests.readLine();
    replies.write("ready\n".getBytes());
    for (String request; (request = requests.readLine()) != null; ) {
      String[] fields = request.split("\0", -1);
      Run run = new Run(fields[1], fields[2], fields[3]);
      int exitCode = run.execute(classFiles.newLoader(), mainClass, Arrays.copyOfRange(fields, 4, fields.length));
      // The JVM cannot enter the request's folder, so a file that the program has written is in the wrong place.
      if (new File(".").list().length > 0) refuse();

      System.setProperties((Properties) properties.clone());
      Locale.setDefault(locale);
      TimeZone.setDefault(null);
      Thread.setDefaultUncaughtExceptionHandler(null);
      replies.write((exitCode + " 0 " + peakKiB() + " " + (run.hasThreadsLeft() ? 0 : 1) + "\n").getBytes());
    }
    refuse();
  }

  /** Ends the server with no reply. The kit then runs the program in a new process. */
  static void refuse() {
    Runtime.getRuntime().halt(1);
  }

  private static URL[] urlsOf(String classPath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String path : classPath.split(File.pathSeparator)) urls.add(Paths.get(path).toUri().toURL());
    return urls.toArray(new URL[0]);
  }

  /** Only Linux tells a process its own peak. Elsewhere the size of the heap stands in for it. */
  private static long peakKiB() throws IOException {
    if (!STATUS.exists()) return Runtime.getRuntime().totalMemory() / 1024;
    byte[] bytes = new byte[4096];
    try (InputStream file = new FileInputStream(STATUS)) {
      String status = new String(bytes, 0, file.read(bytes), "ISO-8859-1");
      int start = status.indexOf("VmHWM:") + "VmHWM:".length();
      return Long.parseLong(status.substring(start, status.indexOf("kB", start)).trim());
    }
  }
}
