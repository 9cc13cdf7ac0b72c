package org.calibrationlock.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Base64;

/** Writes a pass as lines of Base64 between two marker lines. */
public final class ArmorWriter extends OutputStream {
  public static final String BEGIN = "-----BEGIN CALIBRATIONLOCK PASS-----";
  public static final String END = "-----END CALIBRATIONLOCK PASS-----";

  private static final int LINE_BYTES = 48;
  private static final Base64.Encoder LINES =
      Base64.getMimeEncoder(LINE_BYTES / 3 * 4, new byte[] {'\n'});

  private final OutputStream output;
  private final ByteBuffer pending = ByteBuffer.allocate(1024 * LINE_BYTES);
  private String before = BEGIN + "\n";

  public ArmorWriter(OutputStream output) {
    this.output = output;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (!pending.hasRemaining()) {
        writePending();
      }
      int count = Math.min(length - done, pending.remaining());
      pending.put(bytes, offset + done, count);
      done += count;
    }
  }

  private void writePending() throws IOException {
    ByteBuffer text = LINES.encode(pending.flip());
    output.write(before.getBytes(US_ASCII));
    output.write(text.array(), 0, text.limit());
    before = "\n";
    pending.clear();
  }

  /** Writes the END line. A pass that failed halfway never gets one. */
  public void finish() throws IOException {
    writePending();
    output.write(("\n" + END + "\n").getBytes(US_ASCII));
  }
}
