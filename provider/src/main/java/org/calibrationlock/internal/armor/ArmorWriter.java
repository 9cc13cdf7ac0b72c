package org.calibrationlock.internal.armor;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Objects;

/** Writes a pass as lines of Base64 between two marker lines. */
public final class ArmorWriter extends OutputStream {
  public static final String BEGIN = "-----BEGIN CALIBRATIONLOCK PASS-----";
  public static final String END = "-----END CALIBRATIONLOCK PASS-----";

  private static final int LINE_BYTES = 48;
  private static final Base64.Encoder LINES =
      Base64.getMimeEncoder(LINE_BYTES / 3 * 4, new byte[] {'\n'});

  private final OutputStream output;
  private final ByteBuffer pending = ByteBuffer.allocate(1024 * LINE_BYTES);
  private boolean begun;
  private boolean open = true;
  private boolean closed;

  public ArmorWriter(OutputStream output) {
    this.output = output;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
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

  /** Writes the whole lines so far. Up to 47 bytes wait for the rest of their line. */
  @Override
  public void flush() throws IOException {
    if (open) {
      writePending(pending.position() - pending.position() % LINE_BYTES);
      output.flush();
    }
  }

  private void writePending(int count) throws IOException {
    open = false;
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
    open = true;
  }

  private void requireOpen() throws IOException {
    if (!open) {
      throw new IOException("the armor is closed, or an earlier write failed");
    }
  }

  /** Writes the END line, and leaves the target open. A pass that failed halfway never gets one. */
  public void finish() throws IOException {
    requireOpen();
    writePending(pending.position());
    open = false;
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
