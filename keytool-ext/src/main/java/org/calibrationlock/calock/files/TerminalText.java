package org.calibrationlock.calock.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.regex.Pattern;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.common.BulkOutputStream;

/** Buffers a message for a terminal, so that it is shown only if it is authentic, plain text. */
public final class TerminalText extends BulkOutputStream {
  private static final int MAX_BYTES = 64 << 10;
  private static final Pattern UNSAFE =
      Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069\\uFFFD&&[^\t\r\n]]|\r(?!\n)");

  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();

  @Override
  public void write(byte[] bytes, int offset, int length) throws Failure {
    if (buffer.size() + length > MAX_BYTES) {
      throw notShown("over 64 KiB");
    }
    buffer.write(bytes, offset, length);
  }

  /** Returns the text in the locale's encoding, or throws if it could control the terminal. */
  public byte[] toSafeBytes() throws Failure {
    String text = buffer.toString(UTF_8);
    if (UNSAFE.matcher(text).find()) {
      throw notShown("binary, or has control characters");
    }
    if (!Report.localCharset().newEncoder().canEncode(text)) {
      throw notShown("text that this locale cannot show");
    }
    return text.getBytes(Report.localCharset());
  }

  private static Failure notShown(String why) {
    return Failure.usage(
        "the message is " + why + ", so it is not written to the terminal", "give -out FILE");
  }
}
