package org.calibrationlock.internal.common;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes text files in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
public final class SavedText {
  public static final char BYTE_ORDER_MARK = '\uFEFF';

  private static final int FIRST_READ_BYTES = 8 << 10;

  private SavedText() {}

  /** Detects the encoding from four bytes: by a byte-order mark, or by the zeros around ASCII. */
  public static Charset charsetOf(byte[] start) {
    if (start.length < 2) {
      return UTF_8;
    }
    int first = (start[0] & 0xFF) << 8 | (start[1] & 0xFF);
    boolean wide = start.length >= 4;
    if (wide && first == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (first == 0xFFFE || (start[0] != 0 && start[1] == 0)) {
      return wide && start[2] == 0 && start[3] == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    return first == 0xFEFF || start[0] == 0 ? UTF_16BE : UTF_8;
  }

  /** Decodes text and drops its byte-order mark. Invalid UTF-8 is read as Latin-1. */
  public static CharBuffer decode(byte[] bytes) {
    Charset charset = charsetOf(bytes);
    CharBuffer text;
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(bytes));
    } catch (CharacterCodingException e) {
      text = (charset.equals(UTF_8) ? ISO_8859_1 : charset).decode(ByteBuffer.wrap(bytes));
    }
    while (text.hasRemaining() && text.charAt(0) == BYTE_ORDER_MARK) {
      text.get();
    }
    return text;
  }

  /** Reads and decodes a whole stream, or returns null if it has more than {@code maxBytes}. */
  public static @Nullable CharBuffer read(InputStream input, int maxBytes) throws IOException {
    byte[] bytes = new byte[0];
    int length = 0;
    try {
      // readAllBytes may seek, which fails on a pipe, and leaves unwiped copies of a password.
      while (length == bytes.length && length <= maxBytes) {
        bytes = resizeAndWipe(bytes, (int) Math.min(maxBytes + 1L, 4L * length + FIRST_READ_BYTES));
        length += input.readNBytes(bytes, length, bytes.length - length);
      }
      if (length > maxBytes) {
        return null;
      }
      bytes = resizeAndWipe(bytes, length);
      return decode(bytes);
    } finally {
      Arrays.fill(bytes, (byte) 0);
    }
  }

  private static byte[] resizeAndWipe(byte[] bytes, int length) {
    byte[] copy = Arrays.copyOf(bytes, length);
    Arrays.fill(bytes, (byte) 0);
    return copy;
  }
}
