package org.calibrationlock.calock.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.regex.Pattern;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;

/** Holds a message that is bound for a terminal, until it is known to be authentic, plain text. */
public final class TerminalText extends OutputStream {
  private static final int MAX_BYTES = 64 << 10;
  private static final Pattern UNSAFE =
      Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069\\uFFFD&&[^\t\r\n]]|\r(?!\n)");

  private final ByteArrayOutputStream held = new ByteArrayOutputStream();

  @Override
  public void write(int b) throws Failure {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws Failure {
    if (held.size() + length > MAX_BYTES) {
      throw refusal("over 64 KiB");
    }
    held.write(bytes, offset, length);
  }

  public byte[] toSafeBytes() throws Failure {
    String text = held.toString(UTF_8);
    if (UNSAFE.matcher(text).find()) {
      throw refusal("binary, or has control characters");
    }
    if (!Report.localCharset().newEncoder().canEncode(text)) {
      throw refusal("text that this locale cannot show");
    }
    return text.getBytes(Report.localCharset());
  }

  private static Failure refusal(String why) {
    return Failure.usage(
        "the message is " + why + ", so it is not written to the terminal", "give -out FILE");
  }
}
