package org.calibrationlock.calock.files;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.calibrationlock.calock.terminal.Failure;
import org.jspecify.annotations.Nullable;

/**
 * A file, a pipe or standard input. It names itself in its errors and counts what was read. It
 * passes on plain reads alone, since the JDK's shortcuts seek, which a pipe refuses.
 */
public final class Source extends InputStream {
  public static final Path STANDARD_INPUT = Path.of("/dev/fd/0");

  private final InputStream input;
  private final String name;
  private final long size;
  private volatile long count;

  private Source(InputStream input, String name, Path path) throws IOException {
    this.input = input;
    this.name = name;
    this.size = Files.isRegularFile(path) ? Files.size(path) : -1;
  }

  /** Opens a file, or standard input for null. */
  public static Source open(@Nullable Path path) throws Failure {
    String name = path == null ? "standard input" : path.toString();
    try {
      if (path == null) {
        return new Source(new FileInputStream(FileDescriptor.in), name, STANDARD_INPUT);
      }
      if (Files.isDirectory(path)) {
        throw new IOException("it is a folder");
      }
      return new Source(Files.newInputStream(path), name, path);
    } catch (IOException e) {
      throw Failure.cannotRead(name, e);
    }
  }

  public String name() {
    return name;
  }

  /** Returns the size of a regular file, or else -1. */
  public long size() {
    return size;
  }

  public long count() {
    return count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public synchronized int read(byte[] bytes, int offset, int length) throws Failure {
    try {
      int read = input.read(bytes, offset, length);
      count += Math.max(read, 0);
      return read;
    } catch (IOException e) {
      throw Failure.cannotRead(name, e);
    }
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
