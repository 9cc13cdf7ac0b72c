package org.calibrationlock.internal.armor.mail;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The value of a MIME field, such as {@code text/html (a comment); charset="utf-8"}: RFC 2045. */
final class HeaderValue {
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  private final String token;
  private final Map<String, String> parameters = new HashMap<>();

  HeaderValue(String unfolded) {
    List<String> items = split(unfolded);
    token = items.get(0).toLowerCase(Locale.ROOT);
    for (String item : items.subList(1, items.size())) {
      int equals = item.indexOf('=');
      if (equals > 0) {
        parameters.putIfAbsent(
            item.substring(0, equals).toLowerCase(Locale.ROOT), item.substring(equals + 1));
      }
    }
  }

  /** Splits at semicolons. Drops comments, quotation marks, and spaces that are not quoted. */
  private static List<String> split(String value) {
    List<String> items = new ArrayList<>();
    StringBuilder item = new StringBuilder();
    int at = 0;
    while (at < value.length()) {
      char c = value.charAt(at++);
      switch (c) {
        case '"' -> at = copyQuoted(value, at, item);
        case '(' -> at = skipComment(value, at);
        case ' ', '\t' -> {}
        case ';' -> {
          items.add(item.toString());
          item.setLength(0);
        }
        default -> item.append(c);
      }
    }
    items.add(item.toString());
    return items;
  }

  private static int copyQuoted(String value, int start, StringBuilder item) {
    int at = start;
    while (at < value.length() && value.charAt(at) != '"') {
      if (value.charAt(at) == '\\' && at + 1 < value.length()) {
        at++;
      }
      item.append(value.charAt(at++));
    }
    return at + 1;
  }

  private static int skipComment(String value, int start) {
    int at = start;
    int depth = 1;
    while (depth > 0 && at < value.length()) {
      switch (value.charAt(at++)) {
        case '\\' -> at++;
        case '(' -> depth++;
        case ')' -> depth--;
        default -> {}
      }
    }
    return at;
  }

  /** Returns the media type or the transfer encoding, in lower case. */
  String token() {
    return token;
  }

  /** Returns a parameter, or an empty string. RFC 2231 lets it be encoded, and cut in sections. */
  String parameter(String name) {
    String whole = section(name, true);
    if (!whole.isEmpty()) {
      return whole;
    }
    StringBuilder joined = new StringBuilder();
    for (int number = 0; number < parameters.size(); number++) {
      joined.append(section(name + "*" + number, number == 0));
    }
    return joined.toString();
  }

  private String section(String name, boolean first) {
    String encoded = parameters.get(name + "*");
    if (encoded == null) {
      return parameters.getOrDefault(name, "");
    }
    // Only the first section starts with charset'language'.
    String text = first ? encoded.replaceFirst("^[^']*+'[^']*+'", "") : encoded;
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    Character.toString(HexFormat.fromHexDigits(escape.group(1)))));
  }
}
