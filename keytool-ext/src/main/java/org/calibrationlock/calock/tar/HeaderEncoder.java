package org.calibrationlock.calock.tar;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Writes what precedes an entry's content: a ustar header, after an extended one if need be. */
final class HeaderEncoder {
  /** More than any entry takes, even with a name and a link target of the greatest length. */
  static final int MAX_BYTES = 3 * TarEntry.MAX_NAME_BYTES;

  private static final int OWNER_READ_WRITE = 0b110_000_000;

  private HeaderEncoder() {}

  static byte[] encode(TarEntry entry) {
    byte[] name = entry.name().getBytes(UTF_8);
    // The final slash is optional, and counts towards the limit.
    if (entry.kind() == TarEntry.Kind.FOLDER && name.length < TarEntry.MAX_NAME_BYTES) {
      name = (entry.name() + "/").getBytes(UTF_8);
    }
    byte[] header = new byte[Ustar.BLOCK_BYTES];
    ByteArrayOutputStream records = new ByteArrayOutputStream();
    putText(header, Ustar.NAME, name, "path", records);
    putText(header, Ustar.LINK_TARGET, entry.linkTarget().getBytes(UTF_8), "linkpath", records);
    putNumber(header, Ustar.SIZE, entry.size(), "size", records);
    putNumber(header, Ustar.MODIFIED, entry.modifiedSeconds(), "mtime", records);
    char type =
        switch (entry.kind()) {
          case FILE -> '0';
          case LINK -> '2';
          case FOLDER -> '5';
        };
    complete(header, type, entry.executable() || entry.kind() != TarEntry.Kind.FILE);
    return records.size() == 0 ? header : withExtendedHeader(records.toByteArray(), header);
  }

  /** A ustar field has no stated encoding, so only ASCII fits in it. */
  private static void putText(
      byte[] header, Ustar.Field field, byte[] text, String key, ByteArrayOutputStream records) {
    field.put(header, text);
    boolean fits = text.length <= field.length();
    for (byte b : text) {
      fits &= b > 0;
    }
    if (!fits) {
      addRecord(records, key, text);
    }
  }

  private static void putNumber(
      byte[] header, Ustar.Field field, long number, String key, ByteArrayOutputStream records) {
    field.put(header, field.fits(number) ? number : 0);
    if (!field.fits(number)) {
      addRecord(records, key, Long.toString(number).getBytes(US_ASCII));
    }
  }

  /** A record is "LENGTH KEY=VALUE\n", where the length counts its own digits too. */
  private static void addRecord(ByteArrayOutputStream records, String key, byte[] value) {
    int rest = key.length() + value.length + " =\n".length();
    int length = rest + digits(rest + digits(rest));
    records.writeBytes((length + " " + key + "=").getBytes(US_ASCII));
    records.writeBytes(value);
    records.write('\n');
  }

  private static int digits(int number) {
    return Integer.toString(number).length();
  }

  private static byte[] withExtendedHeader(byte[] records, byte[] header) {
    byte[] extended = new byte[Ustar.BLOCK_BYTES];
    Ustar.NAME.put(extended, "PaxHeader".getBytes(US_ASCII));
    Ustar.SIZE.put(extended, records.length);
    Ustar.MODIFIED.put(extended, 0);
    complete(extended, 'x', false);
    int headerOffset = extended.length + records.length + Ustar.padding(records.length);
    return ByteBuffer.allocate(headerOffset + header.length)
        .put(extended)
        .put(records)
        .put(headerOffset, header)
        .array();
  }

  /** The mode is the owner's alone, so that tar unpacks the folder as privately as calock does. */
  private static void complete(byte[] header, char type, boolean executable) {
    Ustar.MODE.put(header, OWNER_READ_WRITE | (executable ? Ustar.OWNER_EXECUTE : 0));
    Ustar.USER.put(header, 0);
    Ustar.GROUP.put(header, 0);
    header[Ustar.TYPE_OFFSET] = (byte) type;
    Ustar.MAGIC.put(header, Ustar.MAGIC_AND_VERSION.getBytes(US_ASCII));
    Ustar.CHECKSUM.put(header, Ustar.checksum(header));
  }
}
