package org.calibrationlock.internal.armor.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A buffered stream with unlimited lookahead. Offsets count bytes from the current position. It
 * blocks only for bytes that the caller asks about, and never seeks, so it suits pipes and
 * terminals. Its buffer grows only as far as the caller looks.
 */
public final class Lookahead implements ByteSource {
  private final ByteSource source;
  private byte[] buffer = new byte[16 << 10];
  private int next;
  private int limit;
  private long bytesFromSource;
  private boolean ended;

  public Lookahead(ByteSource source) {
    this.source = source;
  }

  /** Returns the byte at an offset without consuming it, or -1 past the end. */
  public int peek(int offset) throws IOException {
    return next + offset < limit || fillThrough(offset) ? buffer[next + offset] & 0xFF : -1;
  }

  private boolean fillThrough(int offset) throws IOException {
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
    bytesFromSource += Math.max(0, count);
    return count;
  }

  /** Returns the code point at an offset. Bytes that are not valid UTF-8 are read as Latin-1. */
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
  public boolean matches(int offset, String bytes) throws IOException {
    for (int i = 0; i < bytes.length(); i++) {
      if (peek(offset + i) != bytes.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns {@code length} bytes as Latin-1, or fewer if the stream ends first. */
  public String peekText(int offset, int length) throws IOException {
    if (length == 0) {
      return "";
    }
    peek(offset + length - 1);
    return new String(buffer, next + offset, Math.min(length, available() - offset), ISO_8859_1);
  }

  /** Returns the length of the line end at an offset, or 0. A text converted twice has CR CR LF. */
  int lineEndLength(int offset) throws IOException {
    if (peek(offset) != '\r') {
      return peek(offset) == '\n' ? 1 : 0;
    }
    return matches(offset, "\r\n") ? 2 : matches(offset, "\r\r\n") ? 3 : 1;
  }

  /** Returns the offset of the first byte that is not in {@code set}, but at most {@code end}. */
  public int endOfRun(ByteSet set, int offset, int end) throws IOException {
    int at = offset;
    while (at < end && peek(at) >= 0) {
      at = endOfBufferedRun(set, at, end);
      if (at < available()) {
        break;
      }
    }
    return at;
  }

  private int endOfBufferedRun(ByteSet set, int offset, int end) {
    int stop = Math.min(limit, next + end);
    int at = next + offset;
    while (at < stop && set.contains(buffer[at])) {
      at++;
    }
    return at - next;
  }

  /** Moves leading bytes that are in {@code set} to {@code target}. Never blocks. */
  public void copyRun(ByteSet set, ByteBuffer target) {
    int count = endOfBufferedRun(set, 0, target.remaining());
    target.put(buffer, next, count);
    next += count;
  }

  /** Consumes bytes that have already been peeked at. */
  public void advance(int count) {
    next = Math.min(limit, next + count);
  }

  /** Returns how many bytes have been consumed. */
  public long position() {
    return bytesFromSource - available();
  }

  /** Returns how many bytes can be read without blocking. */
  public int available() {
    return limit - next;
  }

  public int read() throws IOException {
    int b = peek(0);
    advance(1);
    return b;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (available() == 0) {
      return readSource(bytes, offset, length);
    }
    int count = Math.min(length, available());
    System.arraycopy(buffer, next, bytes, offset, count);
    next += count;
    return count;
  }
}
