package org.calibrationlock.internal.armor.mail;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code Name: value} lines of a mail (RFC 5322). Parsing them consumes nothing. */
final class MailHeader {
  private static final int MAX_BYTES = 256 << 10;
  private static final int MAX_NAME_BYTES = 998;
  private static final String TYPE = "content-type";
  private static final String ENCODING = "content-transfer-encoding";
  private static final Set<String> MESSAGE_FIELDS = Set.of("from", "mime-version", "received");
  private static final ByteSet USUAL_NAME = ByteSet.of(ByteSet.LETTERS + "0123456789-_.");
  private static final ByteSet LEGAL_NAME =
      ByteSet.of(ByteSet.BASE64_DIGITS + "!\"#$%&'()*,-.;<=>?@[\\]^_`{|}~");

  private final Map<String, StringBuilder> fields = new HashMap<>();
  private int scanned;
  private int length;
  private String lineEnd = "";
  private boolean ofMessage;

  MailHeader(Lookahead text) throws IOException {
    StringBuilder value = null;
    while (scanned < MAX_BYTES) {
      int start = scanned;
      int indent = text.endOfRun(ByteSet.BLANKS, start, MAX_BYTES);
      int end = text.endOfRun(ByteSet.WITHIN_LINE, indent, MAX_BYTES);
      int colon = colon(text, start, LEGAL_NAME);
      if (text.lineEndLength(end) == 0 || (colon < 0 && indent == start && end > start)) {
        return;
      }
      scanned = end + text.lineEndLength(end);
      // A line of spaces is legal folding. It ends the header only if no empty line does.
      if (end == indent) {
        length = scanned;
        lineEnd = text.peekText(end, scanned - end);
      }
      if (end == start) {
        return;
      }
      if (colon >= 0) {
        value = startField(text.peekText(start, colon - start).strip().toLowerCase(Locale.ROOT));
        start = colon + 1;
      }
      if (value != null) {
        value.append(text.peekText(start, end - start));
      }
    }
  }

  /**
   * Returns whether a header may start here. This sees every line of a file, so it gives up at the
   * first unusual character. A header with such a name is found from its next field.
   */
  static boolean mayStart(Lookahead text) throws IOException {
    return colon(text, 0, USUAL_NAME) >= 0;
  }

  static boolean isField(Lookahead text, int offset) throws IOException {
    return colon(text, offset, LEGAL_NAME) >= 0;
  }

  /** Returns the offset of the colon if a field starts at {@code offset}, and otherwise -1. */
  private static int colon(Lookahead text, int offset, ByteSet name) throws IOException {
    int nameEnd = text.endOfRun(name, offset, offset + MAX_NAME_BYTES);
    if (nameEnd == offset) {
      return -1;
    }
    int colon = text.endOfRun(ByteSet.BLANKS, nameEnd, offset + MAX_NAME_BYTES);
    return text.peek(colon) == ':' ? colon : -1;
  }

  /** Returns where to collect a field's value, or null if the value is of no interest. */
  private @Nullable StringBuilder startField(String name) {
    ofMessage |= MESSAGE_FIELDS.contains(name);
    if (!name.equals(TYPE) && !name.equals(ENCODING)) {
      return null;
    }
    StringBuilder value = new StringBuilder();
    fields.put(name, value);
    return value;
  }

  /** Returns how many bytes were parsed, whether or not they proved to be a header. */
  int scannedBytes() {
    return scanned;
  }

  /** Returns the size of the header in bytes, including the empty line that ends it. */
  int length() {
    return length;
  }

  /** Returns the line end that this mail uses. */
  String lineEnd() {
    return lineEnd;
  }

  /** Returns whether this is a complete header that says how to read what follows. */
  boolean describesPart() {
    return length > 0 && !fields.isEmpty();
  }

  /** Returns whether it has a field that only a whole mail has, and a part of one does not. */
  boolean startsMessage() {
    return ofMessage;
  }

  HeaderValue contentType() {
    return value(TYPE);
  }

  /** Returns the transfer encoding in lower case, or an empty string. */
  String transferEncoding() {
    return value(ENCODING).token();
  }

  private HeaderValue value(String field) {
    StringBuilder value = fields.get(field);
    return new HeaderValue(value == null ? "" : value.toString());
  }
}
