package org.calibrationlock.internal.armor.mail;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.calibrationlock.internal.common.PassPrefix;
import org.jspecify.annotations.Nullable;

/**
 * Splits a text into the MIME parts of any mails in it. A text with no mail is a single part.
 *
 * <p>It builds no tree. A part starts after any header that describes one, and ends at a boundary
 * or at the next mail. So mailboxes, forwarded mails, files joined end to end and mails that were
 * cut short need no rules of their own.
 */
public final class MailSplitter {
  private static final int MAX_BOUNDARIES = 64;
  private static final int MAX_LINE_BYTES = 1000;

  /** A run of Base64 digits that is longer than any word. */
  private static final int LONG_RUN = 40;

  private static final Set<String> HTML_TYPES = Set.of("text/html", "application/xhtml+xml");
  private static final ByteSet PADDING = ByteSet.of("= \t");

  /** The transfer encoding of a part. */
  public enum Encoding {
    NONE,
    /** Not encoded, and not text. */
    BINARY,
    QUOTED_PRINTABLE,
    BASE64,
    UNKNOWN
  }

  /** A part, already decoded. It must be read to its end before the next one is asked for. */
  public record Part(Lookahead bytes, Encoding encoding, String mediaType) {
    /** Returns the text that a person would see. */
    public Lookahead text() throws IOException {
      return isHtml() || HtmlDecoder.starts(bytes) ? new Lookahead(new HtmlDecoder(bytes)) : bytes;
    }

    public boolean isHtml() {
      return HTML_TYPES.contains(mediaType);
    }

    public boolean isLabelledSmime() {
      return mediaType.endsWith("pkcs7-mime");
    }
  }

  private final Lookahead text;
  private final boolean html;
  private final Deque<String> boundaries = new ArrayDeque<>();

  /** The header that ended the last part, if one did. */
  private @Nullable MailHeader nextHeader;

  private long parsedUpTo;
  private boolean hasSeenHeader;

  /** Accepts UTF-8, UTF-16, UTF-32 or a code page. {@code html} is true if labelled so. */
  public MailSplitter(Lookahead saved, boolean html) throws IOException {
    this.text = WideTextDecoder.decodeIfWide(saved);
    this.html = html;
  }

  /** Returns whether a mail header has been found so far. */
  public boolean hasSeenHeader() {
    return hasSeenHeader;
  }

  /** Returns the next part, or null at the end. */
  public @Nullable Part next() throws IOException {
    if (text.peek(0) < 0) {
      return null;
    }
    MailHeader header = nextHeader == null ? headerAhead() : nextHeader;
    nextHeader = null;
    if (header == null || !header.describesPart()) {
      forgetClosedBoundary();
      PartLines lines = new PartLines(Encoding.NONE, html, "");
      return new Part(new Lookahead(lines), Encoding.NONE, html ? "text/html" : "");
    }
    hasSeenHeader = true;
    text.advance(header.length());
    HeaderValue type = header.contentType();
    addBoundary(type.parameter("boundary"));
    Encoding encoding = encodingOf(header);
    if (encoding == Encoding.NONE
        && (text.peek(0) == PassPrefix.MAGIC.charAt(0) || Smime.starts(text))) {
      encoding = Encoding.BINARY;
    }
    boolean htmlPart = HTML_TYPES.contains(type.token());
    Lookahead bytes = new Lookahead(new PartLines(encoding, htmlPart, header.lineEnd()));
    if (encoding == Encoding.QUOTED_PRINTABLE) {
      bytes = new Lookahead(new QuotedPrintableDecoder(bytes));
    } else if (encoding == Encoding.BASE64) {
      bytes = new Lookahead(new Base64Decoder(bytes));
    }
    return new Part(bytes, encoding, type.token());
  }

  private static Encoding encodingOf(MailHeader header) {
    return switch (header.transferEncoding()) {
      case "", "7bit", "8bit", "binary" -> Encoding.NONE;
      case "quoted-printable" -> Encoding.QUOTED_PRINTABLE;
      case "base64" -> Encoding.BASE64;
      default -> Encoding.UNKNOWN;
    };
  }

  private void addBoundary(String boundary) {
    if (!boundary.isBlank()) {
      boundaries.addFirst("--" + boundary.stripTrailing());
      if (boundaries.size() > MAX_BOUNDARIES) {
        boundaries.removeLast();
      }
    }
  }

  /** Returns the header that starts here, or null. Parses no line twice, to stay linear in time. */
  private @Nullable MailHeader headerAhead() throws IOException {
    if (text.position() < parsedUpTo || !MailHeader.mayStart(text)) {
      return null;
    }
    MailHeader header = new MailHeader(text);
    parsedUpTo = text.position() + header.scannedBytes();
    return header;
  }

  private void forgetClosedBoundary() throws IOException {
    if (isBoundary(0) && !boundaries.contains(peekLine(0))) {
      boundaries.remove(withoutClosingDashes(peekLine(0)));
    }
  }

  private boolean isBoundary(int offset) throws IOException {
    if (boundaries.isEmpty() || !text.matches(offset, "--")) {
      return false;
    }
    String line = peekLine(offset);
    return boundaries.contains(line) || boundaries.contains(withoutClosingDashes(line));
  }

  private static String withoutClosingDashes(String line) {
    return line.endsWith("--") ? line.substring(0, line.length() - 2) : line;
  }

  private String peekLine(int offset) throws IOException {
    return text.peekText(offset, endOfLine(offset) - offset).stripTrailing();
  }

  private int endOfLine(int offset) throws IOException {
    return text.endOfRun(ByteSet.WITHIN_LINE, offset, offset + MAX_LINE_BYTES);
  }

  private boolean atMailboxDivider() throws IOException {
    if (!text.matches(0, "From ")) {
      return false;
    }
    int end = endOfLine(0);
    return MailHeader.isField(text, end + text.lineEndLength(end));
  }

  /**
   * RFC 2045 lets Base64 hold stray characters. But where no boundary will end the part, a line of
   * words is more likely a mailing list's footer.
   */
  private boolean atEndOfBase64() throws IOException {
    int indent = text.endOfRun(ByteSet.BLANKS, 0, MAX_LINE_BYTES);
    int digits = text.endOfRun(ByteSet.BASE64, indent, MAX_LINE_BYTES);
    int end = text.endOfRun(PADDING, digits, MAX_LINE_BYTES);
    if (digits - indent >= LONG_RUN || text.lineEndLength(end) > 0 || text.peek(end) < 0) {
      return false;
    }
    return boundaries.isEmpty()
        || text.matches(0, "--")
        || atMailboxDivider()
        || MailHeader.mayStart(text);
  }

  /** Copies the undecoded lines of one part, and ends where the next part starts. */
  private final class PartLines extends DecodingStream {
    private final Encoding encoding;
    private final boolean plainText;
    private final String lineEnd;
    private boolean withinLine;

    /** {@code lineEnd} is the one that the part's header uses, or is empty if it has no header. */
    PartLines(Encoding encoding, boolean html, String lineEnd) {
      super(text);
      this.encoding = encoding;
      this.plainText = encoding == Encoding.NONE && !html;
      this.lineEnd = lineEnd;
      // With no header, the first line is the one that ended the last part, and must not end this.
      this.withinLine = lineEnd.isEmpty();
    }

    @Override
    boolean decodeNext(ByteBuffer output) throws IOException {
      if (text.peek(0) < 0 || (!withinLine && atNextPart())) {
        return false;
      }
      withinLine = text.peek(0) != '\n' && text.peek(0) != '\r';
      if (withinLine) {
        text.copyRun(ByteSet.WITHIN_LINE, output);
      } else if (!lineEnd.isEmpty() && text.matches(0, lineEnd) && isBoundary(lineEnd.length())) {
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
      if (isBoundary(0) || (!plainText && atMailboxDivider())) {
        return true;
      }
      // An encoded or HTML part may just quote a field, so only a whole mail's header ends it.
      MailHeader header = headerAhead();
      if (header != null && header.describesPart() && (plainText || header.startsMessage())) {
        nextHeader = header;
      }
      return nextHeader != null;
    }
  }
}
