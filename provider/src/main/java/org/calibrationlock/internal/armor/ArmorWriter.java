package org.calibrationlock.internal.armor;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Objects;
import org.calibrationlock.internal.common.BulkOutputStream;

/** Writes a pass as lines of Base64 between two marker lines. */
public final class ArmorWriter extends BulkOutputStream {
  public static final String BEGIN = "-----BEGIN CALIBRATIONLOCK PASS-----";
  public static final String END = "-----END CALIBRATIONLOCK PASS-----";

  private static final int LINE_BYTES = 48;
  private static final Base64.Encoder LINES =
      Base64.getMimeEncoder(LINE_BYTES / 3 * 4, new byte[] {'\n'});

  private final OutputStream output;
  private final ByteBuffer pending = ByteBuffer.allocate(1024 * LINE_BYTES);
  private boolean begun;
  private boolean writable = true;
  private boolean closed;

  public ArmorWriter(OutputStream output) {
    this.output = output;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    requireOpen();
    for (int done = 0; done < length; ) {
      if (!pending.hasRemaining()) {
        writePending(pending.position());
      }
      int count = Math.min(length - done, pending.remaining());
      pending.put(bytes, offset + done, count);
      done += count;
    }
  }

  /** Writes all complete lines. Up to 47 bytes stay buffered until their line is full. */
  @Override
  public void flush() throws IOException {
    if (writable) {
      writePending(pending.position() - pending.position() % LINE_BYTES);
      output.flush();
    }
  }

  private void writePending(int count) throws IOException {
    // Stays false if a write throws.
    writable = false;
    if (!begun) {
      output.write((BEGIN + "\n").getBytes(US_ASCII));
      begun = true;
    }
    if (count > 0) {
      ByteBuffer text = LINES.encode(ByteBuffer.wrap(pending.array(), 0, count));
      output.write(text.array(), 0, text.limit());
      output.write('\n');
    }
    pending.flip().position(count).compact();
    writable = true;
  }

  private void requireOpen() throws IOException {
    if (!writable) {
      throw new IOException("the armor is closed, or an earlier write failed");
    }
  }

  /** Writes the END line without closing the target. Throws if an earlier write failed. */
  public void finish() throws IOException {
    requireOpen();
    writePending(pending.position());
    writable = false;
    output.write((END + "\n").getBytes(US_ASCII));
  }

  /** Finishes the armor, and closes the target in any case. */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (output) {
        finish();
      }
    }
  }
}
