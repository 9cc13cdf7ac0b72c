package org.calibrationlock.internal.armor.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A stream that can look ahead. It waits for no byte that its caller has not asked about, and asks
 * its source for plain reads alone, so it suits pipes and terminals. Its buffer grows only as far
 * as the caller looks. Offsets are in bytes from the next one.
 */
public final class Cursor extends InputStream {
  private final InputStream source;
  private byte[] buffer = new byte[16 << 10];
  private int next;
  private int limit;
  private long fetched;
  private boolean ended;

  public Cursor(InputStream source) {
    this.source = source;
  }

  /** Returns a byte, or -1 past the end. */
  public int peek(int offset) throws IOException {
    return next + offset < limit || fetch(offset) ? buffer[next + offset] & 0xFF : -1;
  }

  private boolean fetch(int offset) throws IOException {
    if (next > 0 && !ended) {
      System.arraycopy(buffer, next, buffer, 0, limit - next);
      limit -= next;
      next = 0;
    }
    while (next + offset >= limit && !ended) {
      if (limit == buffer.length) {
        buffer = Arrays.copyOf(buffer, 2 * limit);
      }
      limit += Math.max(0, readSource(buffer, limit, buffer.length - limit));
    }
    return next + offset < limit;
  }

  private int readSource(byte[] bytes, int offset, int length) throws IOException {
    int count = ended ? -1 : source.read(bytes, offset, length);
    ended = count < 0;
    fetched += Math.max(0, count);
    return count;
  }

  /** Returns the character at an offset: in UTF-8 where it is well formed, and else in Latin-1. */
  public int peekChar(int offset) throws IOException {
    int width = charWidth(offset);
    int c = width == 1 ? peek(offset) : peek(offset) & (0x7F >> width);
    for (int i = 1; i < width; i++) {
      c = c << 6 | (peek(offset + i) & 0x3F);
    }
    return c;
  }

  /** Returns how many bytes {@link #peekChar} reads. */
  public int charWidth(int offset) throws IOException {
    int lead = peek(offset);
    if (lead < 0xC2 || lead > 0xF4) {
      return 1;
    }
    int width = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    for (int i = 1; i < width; i++) {
      if ((peek(offset + i) & 0xC0) != 0x80) {
        return 1;
      }
    }
    return width;
  }

  /** Returns whether the bytes at an offset are those of a Latin-1 string. */
  public boolean has(int offset, String bytes) throws IOException {
    for (int i = 0; i < bytes.length(); i++) {
      if (peek(offset + i) != bytes.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns up to {@code length} bytes as Latin-1, which are fewer only at the end. */
  public String peekText(int offset, int length) throws IOException {
    if (length == 0) {
      return "";
    }
    peek(offset + length - 1);
    return new String(buffer, next + offset, Math.min(length, available() - offset), ISO_8859_1);
  }

  /** Returns the size of the line end at an offset, or 0. A second conversion doubles the CR. */
  int lineEnd(int offset) throws IOException {
    if (peek(offset) != '\r') {
      return peek(offset) == '\n' ? 1 : 0;
    }
    return has(offset, "\r\n") ? 2 : has(offset, "\r\r\n") ? 3 : 1;
  }

  /** Returns the offset of the first byte that is not in a set, or else {@code end}. */
  public int span(ByteSet set, int offset, int end) throws IOException {
    int at = offset;
    while (at < end && peek(at) >= 0) {
      at = spanFetched(set, at, end);
      if (at < available()) {
        break;
      }
    }
    return at;
  }

  private int spanFetched(ByteSet set, int offset, int end) {
    int stop = Math.min(limit, next + end);
    int at = next + offset;
    while (at < stop && set.has(buffer[at])) {
      at++;
    }
    return at - next;
  }

  /** Moves bytes of a set to {@code target}, for as long as they are at hand and it has room. */
  public void move(ByteSet set, ByteBuffer target) {
    int count = spanFetched(set, 0, target.remaining());
    target.put(buffer, next, count);
    next += count;
  }

  /** Drops bytes that have been looked at. */
  public void advance(int count) {
    next = Math.min(limit, next + count);
  }

  /** Returns how many bytes have been read or dropped. */
  public long position() {
    return fetched - available();
  }

  @Override
  public int available() {
    return limit - next;
  }

  @Override
  public int read() throws IOException {
    int b = peek(0);
    advance(1);
    return b;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (available() == 0 && length > 0) {
      return readSource(bytes, offset, length);
    }
    int count = Math.min(length, available());
    System.arraycopy(buffer, next, bytes, offset, count);
    next += count;
    return count;
  }
}
