package org.calibrationlock.calock.tar;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.common.BulkInputStream;
import org.jspecify.annotations.Nullable;

/**
 * An archive as a stream. Small files go through a buffer, and large ones straight to the caller.
 */
final class ArchiveInput extends BulkInputStream {
  private static final int BUFFER_BYTES = 256 * 1024;

  private final Packer packer;
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES).flip();
  private long unreadBytes;
  private @Nullable Failure failure;

  ArchiveInput(Packer packer, long archiveBytes) {
    this.packer = packer;
    unreadBytes = archiveBytes;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws Failure {
    if (failure != null) {
      throw failure;
    }
    ByteBuffer into = ByteBuffer.wrap(bytes, offset, length);
    if (unreadBytes == 0 && length > 0) {
      return -1;
    }
    into.limit(offset + (int) Math.min(length, unreadBytes));
    try {
      while (into.hasRemaining()) {
        readSome(into);
      }
    } catch (Failure e) {
      failure = e;
      throw e;
    }
    unreadBytes -= into.position() - offset;
    return into.position() - offset;
  }

  private void readSome(ByteBuffer into) throws Failure {
    if (buffer.hasRemaining()) {
      int count = Math.min(buffer.remaining(), into.remaining());
      into.put(buffer.slice(buffer.position(), count));
      buffer.position(buffer.position() + count);
    } else if (packer.isInContent()) {
      packer.readContent(into);
    } else {
      packer.fill(buffer.clear());
      if (!buffer.flip().hasRemaining()) {
        throw new IllegalStateException("the archive is shorter than its survey said");
      }
    }
  }

  /** Counts all that is left, as for a file, so that a transfer reads ahead in bulk. */
  @Override
  public int available() {
    return (int) Math.min(unreadBytes, Integer.MAX_VALUE);
  }

  @Override
  public void close() throws IOException {
    packer.close();
  }
}
