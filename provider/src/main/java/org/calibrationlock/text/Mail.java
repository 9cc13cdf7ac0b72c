package org.calibrationlock.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a saved text into the parts of any mails in it. A text with no mail is one part.
 *
 * <p>It builds no tree. A part starts after any header that describes one, and ends at a boundary
 * or at the next mail. So mailboxes, forwarded mails, files joined end to end and mails that were
 * cut short need no rules of their own.
 */
public final class Mail {
  private static final int MAX_BOUNDARIES = 64;
  private static final int MAX_LINE_BYTES = 1000;
  private static final ByteSet PADDING = ByteSet.of("= \t");

  /** How a part was sent. */
  public enum Encoding {
    NONE,
    QUOTED_PRINTABLE,
    BASE64,
    UNKNOWN
  }

  /** A part with its transfer encoding undone. It must be read to its end before the next. */
  public record Part(Cursor bytes, Encoding encoding, boolean html) {
    /** Returns the text that a person would see. */
    public Cursor text() throws IOException {
      return html || HtmlText.starts(bytes) ? new Cursor(new HtmlText(bytes)) : bytes;
    }
  }

  private final Cursor text;
  private final boolean html;
  private final Deque<String> boundaries = new ArrayDeque<>();
  private @Nullable MailHeader header;
  private long noHeaderBefore;
  private boolean hasHeader;

  /** Takes a file in UTF-8, UTF-16, UTF-32 or a code page, which may be known to be HTML. */
  public Mail(Cursor saved, boolean html) throws IOException {
    this.text = WideText.narrow(saved);
    this.html = html;
  }

  /** Returns whether any of the text so far was really a mail. */
  public boolean hasHeader() {
    return hasHeader;
  }

  /** Returns the next part, or null at the end. */
  public @Nullable Part next() throws IOException {
    if (text.peek(0) < 0) {
      return null;
    }
    MailHeader found = header == null ? headerAhead() : header;
    header = null;
    if (found == null || !found.describesPart()) {
      return new Part(new Cursor(new Lines(Encoding.NONE, html, true)), Encoding.NONE, html);
    }
    hasHeader = true;
    text.advance(found.length());
    remember(found.boundary());
    Encoding encoding = encodingOf(found);
    Cursor lines = new Cursor(new Lines(encoding, found.isHtml(), false));
    return new Part(decoded(lines, encoding), encoding, found.isHtml());
  }

  private static Encoding encodingOf(MailHeader header) {
    return switch (header.encoding()) {
      case "", "7bit", "8bit", "binary" -> Encoding.NONE;
      case "quoted-printable" -> Encoding.QUOTED_PRINTABLE;
      case "base64" -> Encoding.BASE64;
      default -> Encoding.UNKNOWN;
    };
  }

  private static Cursor decoded(Cursor lines, Encoding encoding) {
    return switch (encoding) {
      case QUOTED_PRINTABLE -> new Cursor(new QuotedPrintable(lines));
      case BASE64 -> new Cursor(new Base64Part(lines));
      case NONE, UNKNOWN -> lines;
    };
  }

  private void remember(@Nullable String boundary) {
    if (boundary != null) {
      boundaries.addFirst("--" + boundary.stripTrailing());
      if (boundaries.size() > MAX_BOUNDARIES) {
        boundaries.removeLast();
      }
    }
  }

  /** Looks at each run of fields once, or a long one would take quadratic time. */
  private @Nullable MailHeader headerAhead() throws IOException {
    if (text.position() < noHeaderBefore || MailHeader.colon(text, 0) < 0) {
      return null;
    }
    MailHeader found = new MailHeader(text);
    noHeaderBefore = text.position() + found.length();
    return found;
  }

  private boolean atBoundary() throws IOException {
    if (boundaries.isEmpty() || !text.has(0, "--")) {
      return false;
    }
    String line = text.peekText(0, lineLength()).stripTrailing();
    return boundaries.contains(line)
        || (line.endsWith("--") && boundaries.contains(line.substring(0, line.length() - 2)));
  }

  private boolean atMailboxDivider() throws IOException {
    if (!text.has(0, "From ")) {
      return false;
    }
    int end = lineLength();
    return MailHeader.colon(text, end + text.lineEnd(end)) >= 0;
  }

  private boolean atBase64Line() throws IOException {
    int indent = text.span(ByteSet.BLANKS, 0, MAX_LINE_BYTES);
    int digits = text.span(ByteSet.BASE64, indent, MAX_LINE_BYTES);
    int end = text.span(PADDING, digits, MAX_LINE_BYTES);
    return end == MAX_LINE_BYTES || text.lineEnd(end) > 0 || text.peek(end) < 0;
  }

  private int lineLength() throws IOException {
    return text.span(ByteSet.WITHIN_LINE, 0, MAX_LINE_BYTES);
  }

  /** The lines of one part, as they stand in the file. */
  private final class Lines extends Decoder {
    private final Encoding encoding;
    private final boolean plain;
    private boolean withinLine;

    /** With no header, the first line is the one that ended the last part, and so ends no other. */
    Lines(Encoding encoding, boolean html, boolean headless) {
      super(text);
      this.encoding = encoding;
      this.plain = encoding == Encoding.NONE && !html;
      this.withinLine = headless;
    }

    @Override
    boolean step(ByteBuffer output) throws IOException {
      if (text.peek(0) < 0 || (!withinLine && atNextPart())) {
        return false;
      }
      withinLine = text.peek(0) != '\n' && text.peek(0) != '\r';
      if (withinLine) {
        text.move(ByteSet.WITHIN_LINE, output);
      } else {
        output.put((byte) text.read());
      }
      return true;
    }

    private boolean atNextPart() throws IOException {
      if (encoding == Encoding.BASE64) {
        return !atBase64Line();
      }
      if (atBoundary() || (!plain && atMailboxDivider())) {
        return true;
      }
      // A mail that merely speaks of a Content-Type must not lose its own encoding.
      MailHeader found = headerAhead();
      if (found != null && found.describesPart() && (plain || found.startsMessage())) {
        header = found;
      }
      return header != null;
    }
  }
}
