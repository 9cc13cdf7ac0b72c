package org.calibrationlock.internal.armor.mail;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** HTML's character references. Of the named ones, it knows those that can occur in armor. */
final class HtmlEntities {
  private static final int MAX_BYTES = 64;
  private static final ByteSet NAME = ByteSet.of(ByteSet.LETTERS + "0123456789");
  private static final ByteSet DECIMAL = ByteSet.of("0123456789");
  private static final ByteSet HEX = ByteSet.of("0123456789abcdefABCDEF");
  private static final List<String> SEMICOLON_OPTIONAL = List.of("nbsp", "shy", "gt");
  private static final Map<String, String> NAMED = named();

  private HtmlEntities() {}

  private static Map<String, String> named() {
    Map<String, String> named =
        new HashMap<>(
            Map.of(
                "gt", ">", "plus", "+", "sol", "/", "equals", "=", "fjlig", "fj", "newline", "\n"));
    for (String dash : List.of("dash", "hyphen", "ndash", "mdash", "horbar", "minus")) {
      named.put(dash, "-");
    }
    String invisible =
        """
        tab nbsp nonbreakingspace shy ensp emsp emsp13 emsp14 numsp puncsp thinsp thinspace hairsp
        verythinspace mediumspace thickspace zerowidthspace negativeverythinspace negativethinspace
        negativemediumspace negativethickspace zwnj zwj lrm rlm nobreak af applyfunction it
        invisibletimes ic invisiblecomma""";
    for (String space : invisible.split("\\s", -1)) {
      named.put(space, " ");
    }
    return Map.copyOf(named);
  }

  /** Reads the reference at an ampersand and returns its text. Leaves an unknown one as it is. */
  static String read(Lookahead html) throws IOException {
    html.advance(1);
    return html.peek(0) == '#' ? readNumeric(html) : readNamed(html);
  }

  private static String readNamed(Lookahead html) throws IOException {
    int end = html.endOfRun(NAME, 0, MAX_BYTES);
    String name = html.peekText(0, end).toLowerCase(Locale.ROOT);
    if (html.peek(end) == ';' && NAMED.containsKey(name)) {
      html.advance(end + 1);
      return NAMED.get(name);
    }
    for (String prefix : SEMICOLON_OPTIONAL) {
      if (name.startsWith(prefix)) {
        html.advance(prefix.length());
        return NAMED.getOrDefault(prefix, "");
      }
    }
    return "&";
  }

  private static String readNumeric(Lookahead html) throws IOException {
    boolean hex = html.peek(1) == 'x' || html.peek(1) == 'X';
    int start = hex ? 2 : 1;
    int end = html.endOfRun(hex ? HEX : DECIMAL, start, MAX_BYTES);
    try {
      String text =
          Character.toString(Integer.parseInt(html.peekText(start, end - start), hex ? 16 : 10));
      html.advance(html.peek(end) == ';' ? end + 1 : end);
      return text;
    } catch (IllegalArgumentException notACharacter) {
      return "&";
    }
  }
}
