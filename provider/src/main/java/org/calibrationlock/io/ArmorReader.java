package org.calibrationlock.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.util.Base64;

/** The bytes of the first armored pass in a text, at any line length and with any spacing. */
public final class ArmorReader extends InputStream {
  /** Makes the exception with which a command refuses a text. */
  public interface Refusal {
    IOException of(String message, String hint);
  }

  private static final String RESEND =
      "save the whole text again, from the BEGIN line to the END line, or have it sent as an attachment";

  private final ArmorText text;
  private final String name;
  private final Refusal refusal;
  private final byte[] digits = new byte[16 << 10];
  private ByteBuffer decoded = ByteBuffer.allocate(0);
  private boolean ended;

  /** Reads up to the start of the pass. */
  public ArmorReader(Reader reader, String name, Refusal refusal) throws IOException {
    this.text = new ArmorText(reader);
    this.name = name;
    this.refusal = refusal;
    ArmorText.Found found = text.skipToBegin();
    if (found != ArmorText.Found.BEGIN && text.beginLines() > 0) {
      throw refusal.of(
          name + " holds a pass only as a quotation, with > before its lines",
          "save it from the mail that first brought it, not from a reply");
    }
    if (found != ArmorText.Found.BEGIN) {
      throw refusal.of(
          name
              + " is not a CalibrationLock pass: it is not binary, and has no BEGIN line"
              + (found == ArmorText.Found.LIMIT ? " within the limit of 4 MiB of text" : ""),
          "a pass is what calock -lock, -addlock or -removelock wrote; a .cry file goes to -calcrypt");
    }
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? Byte.toUnsignedInt(decoded.get()) : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, decoded.remaining());
    decoded.get(bytes, offset, count);
    return count;
  }

  private boolean hasMore() throws IOException {
    while (!decoded.hasRemaining() && !ended) {
      decodeMore();
    }
    return decoded.hasRemaining();
  }

  private void decodeMore() throws IOException {
    int count = 0;
    while (count < digits.length && !ended) {
      int c = nextVisible();
      if (isDigit(c)) {
        digits[count++] = (byte) c;
      } else {
        readEnd(c);
      }
    }
    if (count % 4 == 1) {
      throw refusal.of(
          "the armor in " + name + " is damaged: characters are missing or were added", RESEND);
    }
    decoded = Base64.getDecoder().decode(ByteBuffer.wrap(digits, 0, count));
  }

  private static boolean isDigit(int c) {
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || (c >= '/' && c <= '9') || c == '+';
  }

  /** Reads the padding, which a raw mail spells "=3D", and the END marker. */
  private void readEnd(int first) throws IOException {
    int c = first;
    for (int i = 0; first == '=' && i < "=3D=3D".length() && "=3D".indexOf(c) >= 0; i++) {
      c = nextVisible();
    }
    String marker = ArmorWriter.END.replace(" ", "");
    for (int i = 0; i < marker.length(); i++) {
      int found = i == 0 ? c : nextVisible();
      if (found < 0) {
        throw refusal.of("the armor in " + name + " is cut short: its END line is missing", RESEND);
      }
      if (found != marker.charAt(i)) {
        throw refusal.of(
            "the armor in "
                + name
                + " is damaged: something that is not Base64 stands before its END line",
            RESEND);
      }
    }
    ended = true;
  }

  private int nextVisible() throws IOException {
    for (int skipped = 0; skipped < ArmorText.MAX_SKIPPED_CHARS; skipped++) {
      int c = text.next();
      if (isDigit(c) || c < 0 || !ArmorText.isSpace(c)) {
        return c;
      }
    }
    throw refusal.of("the armor in " + name + " has a gap over the limit of 4 MiB", RESEND);
  }

  /** Reads to the end, and returns whether this was certainly the only pass in the text. */
  public boolean isAlone() throws IOException {
    transferTo(OutputStream.nullOutputStream());
    return text.skipToBegin() == ArmorText.Found.END_OF_TEXT && text.beginLines() == 1;
  }
}
