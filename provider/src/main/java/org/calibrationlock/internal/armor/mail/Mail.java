package org.calibrationlock.internal.armor.mail;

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

  /** A run of Base64 digits that is longer than any word. */
  private static final int LONG_RUN = 40;

  private static final ByteSet PADDING = ByteSet.of("= \t");

  /** How a part was sent. */
  public enum Encoding {
    NONE,
    /** Not encoded, and not text. */
    BINARY,
    QUOTED_PRINTABLE,
    BASE64,
    UNKNOWN
  }

  /** A part with its transfer encoding undone. It must be read to its end before the next. */
  public record Part(Cursor bytes, Encoding encoding, String mediaType) {
    /** Returns the text that a person would see. */
    public Cursor text() throws IOException {
      return isHtml() || HtmlText.starts(bytes) ? new Cursor(new HtmlText(bytes)) : bytes;
    }

    public boolean isHtml() {
      return Mail.isHtml(mediaType);
    }

    public boolean isLabelledSmime() {
      return mediaType.endsWith("pkcs7-mime");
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
      forgetClosedBoundary();
      Lines lines = new Lines(Encoding.NONE, html, "");
      return new Part(new Cursor(lines), Encoding.NONE, html ? "text/html" : "");
    }
    hasHeader = true;
    text.advance(found.length());
    HeaderValue type = found.contentType();
    remember(type.parameter("boundary"));
    Encoding encoding = encodingOf(found);
    if (encoding == Encoding.NONE && (text.peek(0) == 0x89 || Smime.starts(text))) {
      encoding = Encoding.BINARY;
    }
    Cursor lines = new Cursor(new Lines(encoding, isHtml(type.token()), found.lineEnd()));
    return new Part(decoded(lines, encoding), encoding, type.token());
  }

  private static boolean isHtml(String mediaType) {
    return mediaType.equals("text/html") || mediaType.equals("application/xhtml+xml");
  }

  private static Encoding encodingOf(MailHeader header) {
    return switch (header.transferEncoding()) {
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
      case NONE, BINARY, UNKNOWN -> lines;
    };
  }

  private void remember(String boundary) {
    if (!boundary.isBlank()) {
      boundaries.addFirst("--" + boundary.stripTrailing());
      if (boundaries.size() > MAX_BOUNDARIES) {
        boundaries.removeLast();
      }
    }
  }

  /** Looks at each run of fields once, or a long one would take quadratic time. */
  private @Nullable MailHeader headerAhead() throws IOException {
    if (text.position() < noHeaderBefore || !MailHeader.mayStart(text)) {
      return null;
    }
    MailHeader found = new MailHeader(text);
    noHeaderBefore = text.position() + found.scannedBytes();
    return found;
  }

  private void forgetClosedBoundary() throws IOException {
    if (isBoundary(0) && !boundaries.contains(line(0))) {
      boundaries.remove(withoutClosingDashes(line(0)));
    }
  }

  private boolean isBoundary(int offset) throws IOException {
    if (boundaries.isEmpty() || !text.has(offset, "--")) {
      return false;
    }
    String line = line(offset);
    return boundaries.contains(line) || boundaries.contains(withoutClosingDashes(line));
  }

  private static String withoutClosingDashes(String line) {
    return line.endsWith("--") ? line.substring(0, line.length() - 2) : line;
  }

  private String line(int offset) throws IOException {
    return text.peekText(offset, lineEnd(offset) - offset).stripTrailing();
  }

  private int lineEnd(int offset) throws IOException {
    return text.span(ByteSet.WITHIN_LINE, offset, offset + MAX_LINE_BYTES);
  }

  private boolean atMailboxDivider() throws IOException {
    if (!text.has(0, "From ")) {
      return false;
    }
    int end = lineEnd(0);
    return MailHeader.isField(text, end + text.lineEnd(end));
  }

  /**
   * RFC 2045 lets Base64 hold stray characters. But where no boundary will end the part, a line of
   * words is more likely a mailing list's footer.
   */
  private boolean atEndOfBase64() throws IOException {
    int indent = text.span(ByteSet.BLANKS, 0, MAX_LINE_BYTES);
    int digits = text.span(ByteSet.BASE64, indent, MAX_LINE_BYTES);
    int end = text.span(PADDING, digits, MAX_LINE_BYTES);
    if (digits - indent >= LONG_RUN || text.lineEnd(end) > 0 || text.peek(end) < 0) {
      return false;
    }
    return boundaries.isEmpty()
        || text.has(0, "--")
        || atMailboxDivider()
        || MailHeader.mayStart(text);
  }

  /** The lines of one part, as they stand in the file. */
  private final class Lines extends Decoder {
    private final Encoding encoding;
    private final boolean plain;
    private final String lineEnd;
    private boolean withinLine;

    /** {@code lineEnd} is the one that the part's header uses, or is empty if it has no header. */
    Lines(Encoding encoding, boolean html, String lineEnd) {
      super(text);
      this.encoding = encoding;
      this.plain = encoding == Encoding.NONE && !html;
      this.lineEnd = lineEnd;
      // With no header, the first line is the one that ended the last part, and must not end this.
      this.withinLine = lineEnd.isEmpty();
    }

    @Override
    boolean step(ByteBuffer output) throws IOException {
      if (text.peek(0) < 0 || (!withinLine && atNextPart())) {
        return false;
      }
      withinLine = text.peek(0) != '\n' && text.peek(0) != '\r';
      if (withinLine) {
        text.move(ByteSet.WITHIN_LINE, output);
      } else if (!lineEnd.isEmpty() && text.has(0, lineEnd) && isBoundary(lineEnd.length())) {
        // The line end before a boundary belongs to the boundary, and would spoil a binary pass.
        text.advance(lineEnd.length());
      } else {
        output.put((byte) text.read());
      }
      return true;
    }

    private boolean atNextPart() throws IOException {
      if (encoding == Encoding.BASE64) {
        return atEndOfBase64();
      }
      if (encoding == Encoding.BINARY) {
        return isBoundary(0);
      }
      if (isBoundary(0) || (!plain && atMailboxDivider())) {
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
