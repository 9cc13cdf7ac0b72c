package org.calibrationlock.internal.armor.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Set;

/** Converts HTML to the text that a mail program shows, with {@code >} before quoted lines. */
final class HtmlDecoder extends DecodingStream {
  private static final int MAX_NAME_BYTES = 16;
  private static final int MAX_LEADING_SPACES = 64 << 10;
  private static final String SPACES = " \t\f\r\n";
  private static final String CDATA_START = "<![CDATA[";
  private static final String CDATA_END = "]]>";
  private static final ByteSet SPACE = ByteSet.of(SPACES);
  private static final ByteSet LITERAL = ByteSet.allBut("<&]\r\n");
  private static final ByteSet LETTER = ByteSet.of(ByteSet.LETTERS);
  private static final ByteSet NAME = ByteSet.allBut(SPACES + "/>");

  /** The elements that start a new line. */
  private static final Set<String> BLOCKS =
      names(
          """
          address article aside blockquote body br center dd details div dl dt fieldset figure
          footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section table tr ul""");

  /** The elements whose content is not shown, and may hold any character. */
  private static final Set<String> HIDDEN = names("script style template title");

  /** The other elements by which a page is recognised. */
  private static final Set<String> OTHERS =
      names(
          """
          a b base code em font head html i iframe img kbd link meta o:p samp small span strong
          tbody td textarea tt u""");

  private int openQuotes;

  HtmlDecoder(Lookahead input) {
    super(input);
  }

  private static Set<String> names(String list) {
    return Set.of(list.split("\\s", -1));
  }

  /** Returns whether a text starts as HTML does. A chat's {@code <bob>} does not count. */
  static boolean starts(Lookahead text) throws IOException {
    int first = text.endOfRun(SPACE, 0, MAX_LEADING_SPACES);
    if (text.peek(first) != '<') {
      return false;
    }
    String name = name(text, first + 1);
    return name.startsWith("!")
        || name.startsWith("?xml")
        || BLOCKS.contains(name)
        || HIDDEN.contains(name)
        || OTHERS.contains(name);
  }

  private static String name(Lookahead text, int offset) throws IOException {
    int end = text.endOfRun(NAME, offset, offset + MAX_NAME_BYTES);
    return text.peekText(offset, end - offset).toLowerCase(Locale.ROOT);
  }

  @Override
  boolean decodeNext(ByteBuffer output) throws IOException {
    int first = input.peek(0);
    switch (first) {
      case '<' -> readMarkup(output);
      case '&' -> write(HtmlEntities.read(input), output);
      case ']' -> {
        if (!skip(CDATA_END)) {
          output.put((byte) input.read());
        }
      }
      case '\r', '\n' -> write(Character.toString(input.read()), output);
      default -> input.copyRun(LITERAL, output);
    }
    return first >= 0;
  }

  private void readMarkup(ByteBuffer output) throws IOException {
    int second = input.peek(1);
    int nameStart = second == '/' ? 2 : 1;
    if (input.endOfRun(LETTER, nameStart, nameStart + 1) > nameStart) {
      readTag(name(input, nameStart), second == '/', output);
    } else if (input.matches(0, "<!--")) {
      skipComment();
    } else if (second != '!' && second != '?' && second != '/') {
      output.put((byte) input.read());
    } else if (!skip(CDATA_START)) {
      skipPast('>');
    }
  }

  private void readTag(String name, boolean closing, ByteBuffer output) throws IOException {
    boolean selfClosing = skipTag();
    if (name.equals("blockquote")) {
      openQuotes = Math.max(0, openQuotes + (closing ? -1 : 1));
    }
    if (BLOCKS.contains(name)) {
      newLine(output);
    } else if (HIDDEN.contains(name) && !closing && !selfClosing) {
      while (input.peek(0) >= 0 && !(input.matches(0, "</") && name(input, 2).equals(name))) {
        input.advance(1);
      }
    }
  }

  /** Moves past a tag, and returns whether it ends in {@code />}. */
  private boolean skipTag() throws IOException {
    int previous = 0;
    for (int c = input.read(); c >= 0 && c != '>'; c = input.read()) {
      if (c == '=') {
        skipAttributeValue();
      }
      previous = c;
    }
    return previous == '/';
  }

  /** A quotation mark is special only as the first character of a value. */
  private void skipAttributeValue() throws IOException {
    while (SPACES.indexOf(input.peek(0)) >= 0) {
      input.advance(1);
    }
    if (input.peek(0) == '"' || input.peek(0) == '\'') {
      skipPast(input.read());
      return;
    }
    for (int c = input.peek(0); c >= 0 && c != '>' && SPACES.indexOf(c) < 0; c = input.peek(0)) {
      input.advance(1);
    }
  }

  private void skipComment() throws IOException {
    // The opening dashes stay, because "<!-->" is a whole comment.
    input.advance(2);
    while (input.peek(0) >= 0 && !skip("-->") && !skip("--!>")) {
      input.advance(1);
    }
  }

  private void skipPast(int last) throws IOException {
    int c = input.read();
    while (c >= 0 && c != last) {
      c = input.read();
    }
  }

  private boolean skip(String text) throws IOException {
    boolean found = input.matches(0, text);
    input.advance(found ? text.length() : 0);
    return found;
  }

  private void write(String text, ByteBuffer output) {
    if (text.equals("\n") || text.equals("\r")) {
      newLine(output);
    } else {
      output.put(text.getBytes(UTF_8));
    }
  }

  private void newLine(ByteBuffer output) {
    output.put((byte) '\n');
    if (openQuotes > 0) {
      output.put((byte) '>');
    }
  }
}
