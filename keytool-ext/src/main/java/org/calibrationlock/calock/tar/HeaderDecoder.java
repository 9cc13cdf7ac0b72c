package org.calibrationlock.calock.tar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.calock.terminal.Failure;
import org.jspecify.annotations.Nullable;

/** Reads an entry from its ustar header and its extended records, and refuses all else. */
final class HeaderDecoder {
  private static final Set<String> KNOWN_KEYS = Set.of("path", "linkpath", "size", "mtime");

  /** How GNU tar, star and Solaris tar mark a file whose content leaves out its holes. */
  private static final Pattern SPARSE_KEY =
      Pattern.compile("GNU\\.sparse|SCHILY\\.realsize|SUN\\.holesdata");

  private static final Pattern RECORD_START = Pattern.compile("([0-9]{1,9}) ([^=\\n\\x00]+)=");
  private static final Pattern SIZE = Pattern.compile("[0-9]{1,18}");
  private static final Pattern TIME = Pattern.compile("(-?[0-9]{1,18})(\\.[0-9]*)?");

  private final byte[] header;

  /** The values of the known keys, with one character for each byte. */
  private final Map<String, String> extended = new HashMap<>();

  private HeaderDecoder(byte[] header) {
    this.header = header;
  }

  /** Also true of GNU tar's own format, which {@link #fault} explains better. */
  static boolean resemblesTar(byte[] header) {
    return magic(header).startsWith("ustar");
  }

  private static String magic(byte[] header) {
    return new String(header, Ustar.MAGIC.offset(), Ustar.MAGIC.length(), ISO_8859_1);
  }

  /** Returns what makes this block no ustar header, or null if it is one. */
  static @Nullable String fault(byte[] header) {
    if (!magic(header).equals(Ustar.MAGIC_AND_VERSION)) {
      return "has a header that is not in the POSIX format, which tar --format=pax writes";
    }
    return Ustar.CHECKSUM.number(header) == Ustar.checksum(header)
        ? null
        : "has a header with a wrong checksum";
  }

  /** Returns the name in a header, however damaged, for an error message. */
  static String nameIn(byte[] header) {
    return new String(new HeaderDecoder(header).nameBytes(), UTF_8);
  }

  /** The records are the content of the extended header before this one, or else empty. */
  static TarEntry decode(byte[] header, byte[] records) throws Failure {
    HeaderDecoder decoder = new HeaderDecoder(header);
    decoder.readRecords(new String(records, ISO_8859_1));
    return decoder.entry();
  }

  private void readRecords(String records) throws Failure {
    Matcher start = RECORD_START.matcher(records);
    int at = 0;
    while (at < records.length()) {
      int end =
          start.region(at, records.length()).lookingAt()
              ? at + Integer.parseInt(start.group(1))
              : at;
      if (end == at || end <= start.end() || !records.startsWith("\n", end - 1)) {
        throw refusal("has a malformed extended header");
      }
      String key = start.group(2);
      if (SPARSE_KEY.matcher(key).lookingAt()) {
        throw refusal("is a sparse file");
      }
      // Programs differ on which of two values counts, so two could show different archives.
      if (KNOWN_KEYS.contains(key)
          && extended.put(key, records.substring(start.end(), end - 1)) != null) {
        throw refusal("has more than one " + key + " in its extended header");
      }
      at = end;
    }
  }

  private TarEntry entry() throws Failure {
    TarEntry.Kind kind = kind();
    String name = name(kind);
    long size = size();
    if (size != 0 && kind != TarEntry.Kind.FILE) {
      throw refusal("has a size of " + size + ", and only a file may have content");
    }
    long mode = number(Ustar.MODE, "mode");
    boolean executable = kind != TarEntry.Kind.FILE || (mode & Ustar.OWNER_EXECUTE) != 0;
    String target = "";
    if (kind == TarEntry.Kind.LINK) {
      target = text(bytes("linkpath", Ustar.LINK_TARGET.text(header)), "link target");
    }
    return new TarEntry(kind, name, size, modifiedSeconds(), executable, target);
  }

  private TarEntry.Kind kind() throws Failure {
    int type = Byte.toUnsignedInt(header[Ustar.TYPE_OFFSET]);
    return switch (type) {
      case '0' -> TarEntry.Kind.FILE;
      case '2' -> TarEntry.Kind.LINK;
      case '5' -> TarEntry.Kind.FOLDER;
      default ->
          throw refusal(
              "is " + describe(type) + ", and only folders, files and symbolic links are allowed");
    };
  }

  private static String describe(int type) {
    return switch (type) {
      case '1' -> "a hard link";
      case '3', '4' -> "a device";
      case '6' -> "a pipe";
      case 'S' -> "a sparse file";
      case 'g' -> "a global header";
      default ->
          "of type " + (type > ' ' && type <= '~' ? "'" + (char) type + "'" : "byte " + type);
    };
  }

  private String name(TarEntry.Kind kind) throws Failure {
    String name = text(nameBytes(), "name");
    if (name.startsWith("/")) {
      throw refusal("has an absolute name");
    }
    if (name.endsWith("/")) {
      if (kind != TarEntry.Kind.FOLDER) {
        throw refusal("is not a folder, but its name ends in a slash");
      }
      name = name.substring(0, name.length() - 1);
    }
    for (String part : name.split("/", -1)) {
      if (part.isEmpty() || part.equals(".") || part.equals("..")) {
        throw refusal(
            "has " + (part.isEmpty() ? "an empty part" : Refusals.quote(part)) + " in its name");
      }
    }
    return name;
  }

  private byte[] nameBytes() {
    byte[] prefix = Ustar.PREFIX.text(header);
    byte[] name = Ustar.NAME.text(header);
    if (prefix.length > 0) {
      ByteBuffer joined = ByteBuffer.allocate(prefix.length + 1 + name.length);
      name = joined.put(prefix).put((byte) '/').put(name).array();
    }
    return bytes("path", name);
  }

  private byte[] bytes(String key, byte[] otherwise) {
    String value = extended.get(key);
    return value == null ? otherwise : value.getBytes(ISO_8859_1);
  }

  private String text(byte[] bytes, String what) throws Failure {
    if (bytes.length == 0 || bytes.length > TarEntry.MAX_NAME_BYTES) {
      throw refusal(
          "has a "
              + what
              + " of "
              + bytes.length
              + " bytes, and 1 to "
              + TarEntry.MAX_NAME_BYTES
              + " are allowed");
    }
    String text = new String(bytes, UTF_8);
    // Decoding replaces whatever is invalid, so only strict UTF-8 gives the same bytes back.
    if (!Arrays.equals(text.getBytes(UTF_8), bytes)) {
      throw refusal("has a " + what + " that is not UTF-8");
    }
    if (text.indexOf('\0') >= 0) {
      throw refusal("has a NUL in its " + what);
    }
    return text;
  }

  private long size() throws Failure {
    String size = extended.get("size");
    return size == null
        ? number(Ustar.SIZE, "size")
        : Long.parseLong(match(SIZE, size, "size").group());
  }

  /** Rounds down to a whole second. */
  private long modifiedSeconds() throws Failure {
    String text = extended.get("mtime");
    if (text == null) {
      return number(Ustar.MODIFIED, "time");
    }
    long seconds = Long.parseLong(match(TIME, text, "time").group(1));
    boolean isNegativeFraction = text.startsWith("-") && !text.matches("-[0-9]+(\\.0*)?");
    return isNegativeFraction ? Math.max(seconds - 1, -TarEntry.MAX_NUMBER) : seconds;
  }

  private Matcher match(Pattern pattern, String text, String what) throws Failure {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw refusal("has an invalid " + what);
    }
    return matcher;
  }

  private long number(Ustar.Field field, String what) throws Failure {
    long number = field.number(header);
    if (number < 0) {
      throw refusal("has an invalid " + what);
    }
    return number;
  }

  private Failure refusal(String problem) {
    return Refusals.ofEntry(new String(nameBytes(), UTF_8), problem);
  }
}
