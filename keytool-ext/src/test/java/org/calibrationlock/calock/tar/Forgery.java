package org.calibrationlock.calock.tar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Builds archives, valid or not, without the code under test. */
final class Forgery {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  /** Starts an archive with the folder "top". */
  static Forgery top() {
    return new Forgery().folder("top/");
  }

  Forgery folder(String name) {
    return entry('5', name, 0, "");
  }

  Forgery file(String name, String content) {
    return entry('0', name, content.length(), "").padded(content.getBytes(ISO_8859_1));
  }

  Forgery link(String name, String target) {
    return entry('2', name, 0, target);
  }

  /** Adds a header, after an extended one if the name or the target is too long for it. */
  Forgery entry(char type, String name, long size, String target) {
    if (name.getBytes(UTF_8).length > 100 || target.length() > 100) {
      return extended("path=" + name, "linkpath=" + target).entry(type, "cut", size, "");
    }
    return raw(header(type, name, size, target));
  }

  /** Adds an empty file's header, with this text written over it before the checksum is made. */
  Forgery patched(String name, int offset, String text) {
    byte[] header = header('0', name, 0, "");
    put(header, offset, text.getBytes(ISO_8859_1));
    return raw(withChecksum(header));
  }

  /** Adds an extended header of records such as "path=x". */
  Forgery extended(String... records) {
    StringBuilder text = new StringBuilder();
    for (String record : records) {
      text.append("%06d %s\n".formatted(record.getBytes(UTF_8).length + 8, record));
    }
    return rawExtended(text.toString().getBytes(UTF_8));
  }

  Forgery rawExtended(byte[] records) {
    return entry('x', "extended", records.length, "").padded(records);
  }

  Forgery raw(byte[] more) {
    bytes.writeBytes(more);
    return this;
  }

  private Forgery padded(byte[] content) {
    return raw(Arrays.copyOf(content, (content.length + 511) / 512 * 512));
  }

  byte[] end() {
    return raw(new byte[1024]).cut();
  }

  byte[] cut() {
    return bytes.toByteArray();
  }

  static byte[] header(char type, String name, long size, String target) {
    byte[] header = new byte[512];
    put(header, 0, name.getBytes(UTF_8));
    put(header, 100, "0000644".getBytes(UTF_8));
    put(header, 124, "%011o %011o".formatted(size, 1_000_000_000).getBytes(UTF_8));
    header[156] = (byte) type;
    put(header, 157, target.getBytes(UTF_8));
    put(header, 257, ("ustar\0" + "00").getBytes(UTF_8));
    return withChecksum(header);
  }

  private static byte[] withChecksum(byte[] header) {
    Arrays.fill(header, 148, 156, (byte) ' ');
    int sum = 0;
    for (byte b : header) {
      sum += b & 0xFF;
    }
    put(header, 148, "%06o\0".formatted(sum).getBytes(UTF_8));
    return header;
  }

  private static void put(byte[] header, int offset, byte[] field) {
    System.arraycopy(field, 0, header, offset, field.length);
  }
}
