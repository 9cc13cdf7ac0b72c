package org.calibrationlock.internal.armor;

import static org.calibrationlock.internal.common.PassPrefix.MAGIC;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.calibrationlock.internal.armor.ArmorReader.PassFormat;
import org.calibrationlock.internal.armor.mail.Lookahead;
import org.calibrationlock.internal.armor.mail.MailSplitter;
import org.calibrationlock.internal.armor.mail.MailSplitter.Encoding;
import org.calibrationlock.internal.armor.mail.Smime;
import org.calibrationlock.internal.common.Spacing;
import org.jspecify.annotations.Nullable;

/** Finds each pass in a file, and in the parts of any mail in it. Quoted passes are skipped. */
final class PassScanner {
  private static final int MAX_LEADING_CHARS = 4 << 20;
  private static final int MAX_DEPTH = 8;

  private final Lookahead file;
  private final PassFormat format;

  /** The file, and the nested encoded parts that the scan is inside. The innermost comes first. */
  private final Deque<MailSplitter> nesting = new ArrayDeque<>();

  /** The text that is being scanned, or null between two parts. */
  private @Nullable Lookahead currentText;

  /** What to report if no pass is found. */
  private ArmorProblem bestGuess = ArmorProblem.NO_PASS;

  private long scannedChars;
  private int passesSeen;
  private boolean foundFirst;
  private boolean binaryFile;
  private boolean atLineStart;
  private boolean inQuotedLine;
  private boolean inQuotedPass;

  PassScanner(Lookahead file, PassFormat format) {
    this.file = file;
    this.format = format;
  }

  /** Returns the first pass, or throws an exception that says why there is none. */
  FoundPass first() throws IOException {
    if (file.peek(0) < 0) {
      throw ArmorProblem.EMPTY.exception();
    }
    // A file that ends inside the magic counts as binary, so that it is reported as cut short.
    binaryFile = MAGIC.startsWith(file.peekText(0, MAGIC.length()));
    FoundPass pass = binaryFile ? binaryPass(file) : enter(file, false);
    if (pass == null) {
      pass = next();
    }
    if (pass == null) {
      throw bestGuess.exception();
    }
    foundFirst = true;
    return pass;
  }

  /** Returns the next pass, or null at the end. A binary pass must first be read to its end. */
  @Nullable FoundPass next() throws IOException {
    FoundPass pass = null;
    while (pass == null && !nesting.isEmpty()) {
      pass = currentText == null ? openNextPart() : scan(currentText);
    }
    return pass;
  }

  boolean isBinaryFile() {
    return binaryFile;
  }

  /** Returns the count so far, including quoted passes and BEGIN markers in prose. */
  int passesSeen() {
    return passesSeen;
  }

  /** Returns {@code bytes} if they are a binary pass. Otherwise the scan moves into them. */
  private @Nullable FoundPass enter(Lookahead bytes, boolean html) throws IOException {
    if (bytes.matches(0, MAGIC)) {
      return binaryPass(bytes);
    }
    if (startsWithMangledMagic(bytes)) {
      throw ArmorProblem.MANGLED.exception();
    }
    if (nesting.size() > MAX_DEPTH) {
      throw ArmorProblem.NESTED_TOO_DEEP.exception(MAX_DEPTH + " deep");
    }
    guess(problemOfFileType(bytes));
    nesting.push(new MailSplitter(bytes, html));
    // The signed content comes first. What follows it is then scanned as text.
    return Smime.isSigned(bytes) ? enter(Smime.signedContent(bytes), false) : null;
  }

  private FoundPass binaryPass(Lookahead bytes) throws IOException {
    passesSeen++;
    return new BinaryPass(bytes, format);
  }

  /** Detects the magic after its line ends, its encoding or its high bit were changed. */
  private static boolean startsWithMangledMagic(Lookahead bytes) throws IOException {
    String start = bytes.peekText(0, 64).replace("\0", "");
    return start.contains("CLK")
        && Pattern.compile("(?s).{0,8}CLK[\r\n]{1,3}(\u001a|\\z)").matcher(start).lookingAt();
  }

  /** Recognises, by their first bytes, the types of file that may hide a pass. */
  private static ArmorProblem problemOfFileType(Lookahead bytes) throws IOException {
    if (bytes.matches(0, "\u00d0\u00cf\u0011\u00e0") || bytes.matches(0, "x\u009f>\"")) {
      return ArmorProblem.OUTLOOK;
    }
    if (Smime.starts(bytes) ? !Smime.isSigned(bytes) : Smime.startsAsText(bytes)) {
      return ArmorProblem.SMIME;
    }
    boolean zipOrGzip = bytes.matches(0, "PK\u0003\u0004") || bytes.matches(0, "\u001f\u008b");
    return zipOrGzip || bytes.matches(0, "%PDF-") ? ArmorProblem.ARCHIVE : ArmorProblem.NO_PASS;
  }

  /** Moves to the next part, and returns it if it is a binary pass. */
  private @Nullable FoundPass openNextPart() throws IOException {
    MailSplitter.Part part = nesting.element().next();
    if (part == null) {
      nesting.pop();
      return null;
    }
    if (part.isLabelledSmime() && !Smime.isSigned(part.bytes())) {
      guess(ArmorProblem.SMIME);
    }
    if (part.encoding() == Encoding.UNKNOWN) {
      guess(ArmorProblem.UNKNOWN_ENCODING);
    } else if (part.encoding() != Encoding.NONE) {
      return enter(part.bytes(), part.isHtml());
    }
    currentText = part.text();
    atLineStart = true;
    inQuotedLine = false;
    return null;
  }

  /** Returns the next armored pass in a text, or null at its end. */
  private @Nullable FoundPass scan(Lookahead text) throws IOException {
    for (int c = text.peekChar(0); c >= 0; c = text.peekChar(0)) {
      limitLeadingText();
      if (c == 'C') {
        refuseBinaryInText(text);
      }
      if (atLineStart && startsPassWithoutBeginLine(text)) {
        passesSeen++;
        atLineStart = false;
        return new ArmoredPass(text, false);
      }
      text.advance(text.charWidth(0));
      if (c == '\n' || c == '\r') {
        atLineStart = true;
        inQuotedLine = false;
      } else if (Markers.isDash(c)) {
        if (readMarker(text)) {
          return new ArmoredPass(text, true);
        }
      } else if (atLineStart && c == '>') {
        inQuotedLine = true;
      } else if (!Spacing.is(c)) {
        atLineStart = false;
      }
    }
    currentText = null;
    return null;
  }

  private void refuseBinaryInText(Lookahead text) throws IOException {
    if (text.matches(0, "CLK\r\n\u001a") || text.matches(0, "CLK\n\u001a")) {
      throw foundFirst
          ? ArmorProblem.SEVERAL_PASSES.exception("a binary one follows the first")
          : ArmorProblem.BINARY_IN_TEXT.exception();
    }
  }

  /** If a pass that lost its BEGIN line went unnoticed, the user could be given the wrong one. */
  private boolean startsPassWithoutBeginLine(Lookahead line) throws IOException {
    // A reply may wrap the long lines of a quoted pass so that they lose their ">".
    if (inQuotedLine || inQuotedPass) {
      return false;
    }
    if (line.matches(0, Markers.BEGIN_IN_BASE64)) {
      guess(ArmorProblem.ENCODED_TWICE);
    }
    if (line.matches(0, "-----BEGIN PGP MESSAGE-")) {
      guess(ArmorProblem.OPENPGP);
    }
    return line.matches(0, Markers.MAGIC_IN_BASE64);
  }

  /** Called after each dash. Returns whether a BEGIN marker followed, and a pass starts here. */
  private boolean readMarker(Lookahead text) throws IOException {
    if (!Markers.skipBegin(text)) {
      if (Markers.match(text, 0, Markers.END) >= 0) {
        inQuotedPass = false;
        guess(ArmorProblem.NO_BEGIN_LINE);
      }
      return false;
    }
    passesSeen++;
    // Inside a line, the marker may be prose: "copy everything from -----BEGIN ...".
    boolean startsPass =
        !inQuotedLine && (atLineStart || Markers.match(text, 0, Markers.MAGIC_IN_BASE64) >= 0);
    guess(inQuotedLine ? ArmorProblem.QUOTED : ArmorProblem.MARKER_ALONE);
    inQuotedPass = inQuotedLine;
    atLineStart = false;
    return startsPass;
  }

  /** Gives up early on a large wrong file. A mail is exempt, as it may have large attachments. */
  private void limitLeadingText() throws ArmorException {
    if (++scannedChars == MAX_LEADING_CHARS + ArmorWriter.BEGIN.length()
        && !foundFirst
        && !nesting.getLast().hasSeenHeader()) {
      throw bestGuess.exception(
          bestGuess == ArmorProblem.NO_PASS ? " within the limit of 4 MiB of text" : "");
    }
  }

  private void guess(ArmorProblem problem) {
    if (problem.compareTo(bestGuess) > 0) {
      bestGuess = problem;
    }
  }
}
