package triekit;

import java.io.*;
import java.net.*;
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;

/** Loads the program's classes anew for each run, so that every run starts with fresh static fields. */
final class ClassFiles {
  private final URLClassLoader classPath;
  private final Map<String, byte[]> patched = new ConcurrentHashMap<>();

  ClassFiles(URL[] urls) {
    classPath = new URLClassLoader(urls, null);
  }

  ClassLoader newLoader() {
    // The parent has only Java's own classes, so that the user's libraries are loaded anew too.
    return new ClassLoader(ClassLoader.getSystemClassLoader().getParent()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (name.equals(Run.class.getName())) return Run.class;
        byte[] bytes = patched.computeIfAbsent(name, ClassFiles.this::read);
        if (bytes == null) throw new ClassNotFoundException(name);
        return defineClass(name, bytes, 0, bytes.length);
      }
    };
  }

  /** Returns null if there is no such class. */
  private byte[] read(String name) {
    try (InputStream file = classPath.getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (file == null) return null;
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      byte[] buffer = new byte[8192];
      for (int length; (length = file.read(buffer)) > 0; ) bytes.write(buffer, 0, length);
      return new ConstantPool(bytes.toByteArray()).redirectToRun();
    } catch (IOException error) {
      Main.refuse();
      return null;
    }
  }
}
