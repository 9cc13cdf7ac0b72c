package org.calibrationlock.internal.armor;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.calibrationlock.internal.armor.mail.Cursor;
import org.calibrationlock.internal.armor.mail.Mail;
import org.calibrationlock.internal.armor.mail.Mail.Encoding;
import org.calibrationlock.internal.armor.mail.Smime;
import org.calibrationlock.internal.common.Spacing;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a file, and the parts of any mail in it, from one pass that is not quoted to the
 * next.
 */
final class Search {
  private static final int MAX_LEADING_CHARS = 4 << 20;
  private static final int MAX_DEPTH = 8;

  /** The file, and the encoded parts within each other that the search is now in. */
  private final Deque<Mail> open = new ArrayDeque<>();

  private @Nullable Cursor file;
  private @Nullable Cursor text;
  private Clue clue = Clue.NONE;
  private long leadingChars;
  private boolean found;
  private boolean binaryFile;
  private boolean lacksBeginLine;
  private int passes;
  private boolean lineStart;
  private boolean quoted;
  private boolean inQuotedPass;

  Search(Cursor file) {
    this.file = file;
  }

  /** Returns the first pass, or says why there is none. */
  Pass first() throws IOException {
    if (file != null && file.peek(0) < 0) {
      throw new Fault(
          "is not a CalibrationLock pass: it is empty", "check how it was saved or written");
    }
    Pass pass = next();
    if (pass == null) {
      throw clue.fault();
    }
    found = true;
    return pass;
  }

  /** Refuses the pass that was last returned, if it was recognised only by its first digits. */
  void requireBeginLine() throws Fault {
    if (lacksBeginLine) {
      throw Clue.NO_BEGIN.fault();
    }
  }

  /** Returns whether the file is a binary pass as it stands. */
  boolean isBinaryFile() {
    return binaryFile;
  }

  /** Returns the next pass, or null at the end. A binary pass must first be read to its end. */
  @Nullable Pass next() throws IOException {
    Pass pass = null;
    lacksBeginLine = false;
    while (pass == null && (file != null || !open.isEmpty())) {
      if (file != null) {
        Cursor whole = file;
        file = null;
        binaryFile = BinaryPass.starts(whole);
        pass = enter(whole, false);
      } else if (text != null) {
        pass = scan(text);
      } else {
        pass = nextPart();
      }
    }
    return pass;
  }

  /** Returns how many passes have gone by, with the quoted ones and those that are only named. */
  int passes() {
    return passes;
  }

  private @Nullable Pass enter(Cursor bytes, boolean html) throws IOException {
    if (BinaryPass.starts(bytes) || (open.isEmpty() && isCutInMagic(bytes))) {
      passes++;
      return new BinaryPass(bytes);
    }
    if (isMangled(bytes)) {
      throw new Fault(
          "is a binary pass that was mangled by a text transfer or a PowerShell redirect (>)",
          "have it written again with -rfc, which survives both, or with -out in place of >");
    }
    if (open.size() > MAX_DEPTH) {
      throw new Fault(
          "has mails encoded within each other over the limit of " + MAX_DEPTH + " deep",
          "save the innermost mail, or the pass, in a file of its own");
    }
    note(Clue.ofFile(bytes));
    open.push(new Mail(bytes, html));
    // The signed content comes first. What follows it is then searched as text.
    return Smime.isSigned(bytes) ? enter(Smime.signedContent(bytes), false) : null;
  }

  private static boolean isCutInMagic(Cursor bytes) throws IOException {
    return BinaryPass.MAGIC.startsWith(bytes.peekText(0, BinaryPass.MAGIC.length()));
  }

  /** Looks for the magic after a change of line ends, of encoding or of its high bit. */
  private static boolean isMangled(Cursor bytes) throws IOException {
    String start = bytes.peekText(0, 64).replace("\0", "");
    return start.contains("CLK")
        && Pattern.compile("(?s).{0,8}CLK[\r\n]{1,3}(\u001a|\\z)").matcher(start).lookingAt();
  }

  private @Nullable Pass nextPart() throws IOException {
    Mail.Part part = open.element().next();
    if (part == null) {
      open.pop();
      return null;
    }
    if (part.isLabelledSmime() && !Smime.isSigned(part.bytes())) {
      note(Clue.SMIME);
    }
    if (part.encoding() != Encoding.NONE && part.encoding() != Encoding.UNKNOWN) {
      return enter(part.bytes(), part.isHtml());
    }
    note(part.encoding() == Encoding.UNKNOWN ? Clue.UNKNOWN_ENCODING : null);
    text = part.text();
    lineStart = true;
    quoted = false;
    return null;
  }

  private @Nullable Pass scan(Cursor part) throws IOException {
    for (int c = part.peekChar(0); c >= 0; c = part.peekChar(0)) {
      countLeading();
      if (isUnmarkedPass(part, c)) {
        passes++;
        lacksBeginLine = true;
        lineStart = false;
        return new ArmoredPass(part);
      }
      part.advance(part.charWidth(0));
      if (c == '\n' || c == '\r') {
        lineStart = true;
        quoted = false;
      } else if (Markers.isDash(c)) {
        if (beginsPass(part)) {
          return new ArmoredPass(part);
        }
      } else if (lineStart && c == '>') {
        quoted = true;
      } else if (!Spacing.is(c)) {
        lineStart = false;
      }
    }
    text = null;
    return null;
  }

  /** Passing over a pass that has lost its BEGIN marker could give the user the wrong one. */
  private boolean isUnmarkedPass(Cursor part, int c) throws IOException {
    if (c == 'C' && (part.has(0, "CLK\r\n\u001a") || part.has(0, "CLK\n\u001a"))) {
      throw found
          ? Fault.severalPasses("a binary one follows the first")
          : Clue.BINARY_IN_TEXT.fault();
    }
    // A reply may wrap the long lines of a quoted pass so that they lose their ">".
    if (!lineStart || quoted || inQuotedPass) {
      return false;
    }
    if (part.has(0, Markers.TWICE_ENCODED)) {
      note(Clue.ENCODED_AGAIN);
    }
    if (part.has(0, "-----BEGIN PGP MESSAGE-")) {
      note(Clue.OPENPGP);
    }
    return part.has(0, Markers.FIRST_DIGITS);
  }

  /** Takes a cursor that is past a dash. A marker inside a line may be one that a letter names. */
  private boolean beginsPass(Cursor part) throws IOException {
    if (!Markers.skipBegin(part)) {
      if (Markers.match(part, 0, Markers.END) >= 0) {
        inQuotedPass = false;
        note(Clue.NO_BEGIN);
      }
      return false;
    }
    passes++;
    boolean begins = !quoted && (lineStart || Markers.match(part, 0, Markers.FIRST_DIGITS) >= 0);
    note(quoted ? Clue.QUOTED : Clue.MARKER_ALONE);
    inQuotedPass = quoted;
    lineStart = false;
    return begins;
  }

  /** A mail may have large attachments. Any other text is soon known to be the wrong file. */
  private void countLeading() throws Fault {
    if (++leadingChars == MAX_LEADING_CHARS + ArmorWriter.BEGIN.length()
        && !found
        && !open.getLast().hasHeader()) {
      throw clue != Clue.NONE
          ? clue.fault()
          : new Fault(
              "is not a CalibrationLock pass: it is not binary, and has no BEGIN line within the limit of 4 MiB of text",
              clue.fault().hint());
    }
  }

  private void note(@Nullable Clue seen) {
    if (seen != null && seen.compareTo(clue) > 0) {
      clue = seen;
    }
  }
}
