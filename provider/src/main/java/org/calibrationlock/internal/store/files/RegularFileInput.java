package org.calibrationlock.internal.store.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.calibrationlock.internal.common.BulkInputStream;

/**
 * Reads a regular file, and fails if it shrinks meanwhile. A plain stream would report a normal
 * end, and the first part of the file would pass for all of it. A file may grow.
 *
 * <p>This compares the file's size with its earlier size, not with the number of bytes read,
 * because files in /proc and /sys state a size that is not their length.
 */
public final class RegularFileInput extends BulkInputStream {
  /** The file became shorter while it was open. */
  public static final class ShrankException extends FileSystemException {
    private static final long serialVersionUID = 1;

    private ShrankException(String file, long fromBytes, long toBytes) {
      super(file, null, "it shrank from " + fromBytes + " to " + toBytes + " bytes while in use");
    }
  }

  private final FileChannel channel;
  private final String name;
  private long size;
  private long position;

  /** Reads from the channel's current position. Closing this closes the channel. */
  public RegularFileInput(FileChannel channel, String name) throws IOException {
    this.channel = channel;
    this.name = name;
    try {
      size = channel.size();
      position = startOf(channel);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  private static long startOf(FileChannel channel) {
    try {
      return channel.position();
    } catch (IOException notSeekable) {
      // Some files in /proc and on FUSE are regular in name only.
      return 0;
    }
  }

  /** Opens any path. Pipes, devices and files of other file system providers get a plain stream. */
  public static InputStream open(Path path) throws IOException {
    if (!path.getFileSystem().equals(FileSystems.getDefault()) || !Files.isRegularFile(path)) {
      return Files.newInputStream(path);
    }
    return new RegularFileInput(FileChannel.open(path), path.toString());
  }

  /** Returns how much is left to read, going by the size that the file stated last. */
  public long remainingBytes() {
    return Math.max(0, size - position);
  }

  @Override
  public int available() {
    return (int) Math.min(remainingBytes(), Integer.MAX_VALUE);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = channel.read(ByteBuffer.wrap(bytes, offset, length));
    // Checked at every read, since a file that is being rewritten soon grows back.
    long sizeNow = channel.size();
    if (sizeNow < size) {
      throw new ShrankException(name, size, sizeNow);
    }
    size = sizeNow;
    position += Math.max(count, 0);
    return count;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
