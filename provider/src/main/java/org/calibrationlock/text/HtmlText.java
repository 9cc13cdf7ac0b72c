package org.calibrationlock.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The text of an HTML page, as a mail program shows it: with {@code >} before quoted lines. */
final class HtmlText extends Decoder {
  private static final int MAX_NAME_BYTES = 12;
  private static final int MAX_LEADING_BLANKS = 64;
  private static final ByteSet LITERAL = ByteSet.allBut("<&\r\n");
  private static final ByteSet NAME = ByteSet.of(ByteSet.LETTERS + "0123456789!#");
  private static final ByteSet SPACE = ByteSet.of(" \t\r\n");
  private static final Set<String> FIRST_TAGS =
      Set.of("!doctype", "html", "head", "meta", "body", "div", "p", "pre", "span", "blockquote");
  private static final Set<String> LINE_TAGS =
      Set.of("br", "p", "div", "pre", "tr", "li", "blockquote");
  private static final Map<String, Integer> ENTITIES =
      Map.ofEntries(
          Map.entry("gt", (int) '>'),
          Map.entry("plus", (int) '+'),
          Map.entry("sol", (int) '/'),
          Map.entry("equals", (int) '='),
          Map.entry("ndash", (int) '-'),
          Map.entry("mdash", (int) '-'),
          Map.entry("nbsp", (int) ' '),
          Map.entry("shy", (int) ' '),
          Map.entry("zwnj", (int) ' '),
          Map.entry("lrm", (int) ' '),
          Map.entry("rlm", (int) ' '));

  private int openQuotes;

  HtmlText(Cursor input) {
    super(input);
  }

  /** Returns whether a text that nothing labels starts as HTML does. */
  static boolean starts(Cursor text) throws IOException {
    int first = text.span(SPACE, 0, MAX_LEADING_BLANKS);
    if (text.peek(first) != '<') {
      return false;
    }
    String tag = name(text, first + 1);
    return FIRST_TAGS.contains(tag) && " >\r\n".indexOf(text.peek(first + 1 + tag.length())) >= 0;
  }

  private static String name(Cursor text, int offset) throws IOException {
    int end = text.span(NAME, offset, offset + MAX_NAME_BYTES);
    return text.peekText(offset, end - offset).toLowerCase(Locale.ROOT);
  }

  @Override
  boolean step(ByteBuffer output) throws IOException {
    int first = input.peek(0);
    switch (first) {
      case '<' -> tag(output);
      case '&' -> entity(output);
      case '\r', '\n' -> {
        input.advance(1);
        newLine(output);
      }
      default -> input.move(LITERAL, output);
    }
    return first >= 0;
  }

  private void tag(ByteBuffer output) throws IOException {
    boolean closing = input.peek(1) == '/';
    String name = name(input, closing ? 2 : 1);
    int b = input.read();
    if (name.isEmpty()) {
      output.put((byte) b);
      return;
    }
    while (b >= 0 && b != '>') {
      b = input.read();
    }
    if (name.equals("blockquote")) {
      openQuotes = Math.max(0, openQuotes + (closing ? -1 : 1));
    }
    if (LINE_TAGS.contains(name)) {
      newLine(output);
    }
  }

  private void newLine(ByteBuffer output) {
    output.put((byte) '\n');
    if (openQuotes > 0) {
      output.put((byte) '>');
    }
  }

  private void entity(ByteBuffer output) throws IOException {
    String name = name(input, 1);
    int c = input.peek(1 + name.length()) == ';' ? character(name) : -1;
    if (Character.isValidCodePoint(c)) {
      output.put(Character.toString(c).getBytes(UTF_8));
      input.advance(name.length() + 2);
    } else {
      output.put((byte) input.read());
    }
  }

  private static int character(String entity) {
    if (!entity.startsWith("#")) {
      return ENTITIES.getOrDefault(entity, -1);
    }
    boolean hex = entity.startsWith("#x");
    try {
      return Integer.parseInt(entity.substring(hex ? 2 : 1), hex ? 16 : 10);
    } catch (NumberFormatException e) {
      return -1;
    }
  }
}
