package org.calibrationlock.text;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A run of lines in the form {@code Name: value}, which has been looked at and not yet read. */
final class MailHeader {
  private static final int MAX_BYTES = 256 << 10;
  private static final int MAX_NAME_BYTES = 76;
  private static final String TYPE = "content-type";
  private static final String ENCODING = "content-transfer-encoding";
  private static final Set<String> OF_A_MESSAGE = Set.of("from", "mime-version", "received");
  private static final ByteSet NAME = ByteSet.of(ByteSet.LETTERS + "0123456789-_.");
  private static final Pattern BOUNDARY =
      Pattern.compile("(?i)boundary\\s*+=\\s*+(?:\"([^\"]{1,200})\"|([^\\s;\"]{1,200}))");

  private final Map<String, StringBuilder> fields = new HashMap<>();
  private int length;
  private boolean closed;
  private boolean ofMessage;

  /** Looks at the fields that start at the cursor. */
  MailHeader(Cursor text) throws IOException {
    StringBuilder value = null;
    while (length < MAX_BYTES && !closed) {
      int indent = text.span(ByteSet.BLANKS, length, MAX_BYTES);
      int end = text.span(ByteSet.WITHIN_LINE, indent, MAX_BYTES);
      int colon = colon(text, length);
      if (text.lineEnd(end) == 0 || (colon < 0 && indent == length && end > length)) {
        return;
      }
      closed = indent == end;
      if (colon >= 0) {
        value = field(text.peekText(length, colon - length).toLowerCase(Locale.ROOT));
        indent = colon + 1;
      }
      if (value != null) {
        value.append(text.peekText(indent, end - indent));
      }
      length = end + text.lineEnd(end);
    }
  }

  /** Returns the offset of the colon if a field starts at {@code offset}, and else -1. */
  static int colon(Cursor text, int offset) throws IOException {
    int end = text.span(NAME, offset, offset + MAX_NAME_BYTES);
    return end > offset && text.peek(end) == ':' ? end : -1;
  }

  private @Nullable StringBuilder field(String name) {
    ofMessage |= OF_A_MESSAGE.contains(name);
    if (!name.equals(TYPE) && !name.equals(ENCODING)) {
      return null;
    }
    StringBuilder value = new StringBuilder();
    fields.put(name, value);
    return value;
  }

  /** Returns how many bytes the lines take, with the empty one that ends them. */
  int length() {
    return length;
  }

  /** Returns whether this is a whole header that says how to read what follows. */
  boolean describesPart() {
    return closed && !fields.isEmpty();
  }

  /** Returns whether it has a field that only a whole mail has. */
  boolean startsMessage() {
    return ofMessage;
  }

  /** Returns the transfer encoding in lower case, or an empty string. */
  String encoding() {
    return firstWord(ENCODING);
  }

  boolean isHtml() {
    return firstWord(TYPE).equals("text/html");
  }

  /** Returns what divides the parts, if there are several. */
  @Nullable String boundary() {
    Matcher found = BOUNDARY.matcher(value(TYPE));
    return found.find() ? found.group(found.group(1) == null ? 2 : 1) : null;
  }

  private String firstWord(String field) {
    String words = value(field).replace('"', ' ').strip().toLowerCase(Locale.ROOT);
    return words.split("[\\s;(]", 2)[0];
  }

  private String value(String field) {
    StringBuilder value = fields.get(field);
    return value == null ? "" : value.toString();
  }
}
