package triekit;

import java.io.*;
import java.nio.ByteBuffer;
import java.util.*;

/**
 * The table of a class file that names every method and field that its code uses. Section 4.4 of the JVM's specification
 * has the format. From Java 24 on, nothing can intercept System.exit, so we change the class that these names point to.
 */
final class ConstantPool {
  private static final int TEXT = 1, LONG = 5, DOUBLE = 6, CLASS = 7, FIELD = 9, METHOD = 10;
  /** The size of each kind of entry after its tag, by the tag. A text has a length, and then that many bytes. */
  private static final int[] ENTRY_BYTES = {0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};
  private static final int COUNT_OFFSET = 8;

  private static final List<String> REDIRECTED = Arrays.asList(
      "java/lang/System.exit", "java/io/FileDescriptor.in", "java/io/FileDescriptor.out", "java/io/FileDescriptor.err");
  /** A program with one of these names needs the streams or the exit of a real process. */
  private static final List<String> REFUSED =
      Arrays.asList("/dev/stdin", "/dev/stdout", "addShutdownHook", "inheritIO", "java/lang/IO");

  private final ByteBuffer file;
  /** The position of each entry's tag. Entries count from 1, and the one after a long or a double is not used. */
  private final int[] offsets;
  private final int end;

  ConstantPool(byte[] classFile) {
    file = ByteBuffer.wrap(classFile);
    offsets = new int[file.getChar(COUNT_OFFSET)];
    int offset = COUNT_OFFSET + 2;
    for (int index = 1; index < offsets.length; index++) {
      offsets[index] = offset;
      int tag = file.get(offset);
      offset += 1 + ENTRY_BYTES[tag] + (tag == TEXT ? file.getChar(offset + 1) : 0);
      if (tag == LONG || tag == DOUBLE) index++;
    }
    end = offset;
  }

  /** Returns the class file with two more entries: the name of the class Run, and that class. */
  byte[] redirectToRun() throws IOException {
    int nameOfRun = offsets.length;
    int classOfRun = offsets.length + 1;
    for (int index = 1; index < offsets.length; index++) {
      if (offsets[index] == 0) continue;
      int tag = file.get(offsets[index]);
      if (tag == TEXT && REFUSED.contains(textOf(index))) Main.refuse();
      if ((tag == FIELD || tag == METHOD) && REDIRECTED.contains(nameOfMember(index)))
        file.putChar(offsets[index] + 1, (char) classOfRun);
    }
    file.putChar(COUNT_OFFSET, (char) (offsets.length + 2));

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream result = new DataOutputStream(bytes);
    result.write(file.array(), 0, end);
    result.writeByte(TEXT);
    result.writeUTF("triekit/Run");
    result.writeByte(CLASS);
    result.writeShort(nameOfRun);
    result.write(file.array(), end, file.capacity() - end);
    return bytes.toByteArray();
  }

  /** A member links to its class, and to its name and type. The first link of each of those is a text. */
  private String nameOfMember(int index) throws IOException {
    String owner = textOf(link(link(index, 0), 0));
    String name = textOf(link(link(index, 1), 0));
    return owner + "." + name;
  }

  /** The index of the entry that this one links to. */
  private int link(int index, int position) {
    return file.getChar(offsets[index] + 1 + 2 * position);
  }

  private String textOf(int index) throws IOException {
    return new String(file.array(), offsets[index] + 3, file.getChar(offsets[index] + 1), "UTF-8");
  }
}
