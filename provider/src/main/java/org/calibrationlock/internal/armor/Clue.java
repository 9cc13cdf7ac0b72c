package org.calibrationlock.internal.armor;

import java.io.IOException;
import org.calibrationlock.internal.armor.mail.Cursor;
import org.calibrationlock.internal.armor.mail.Smime;
import org.jspecify.annotations.Nullable;

/** Why a file that seems to hold no pass may have been meant to. A later clue tells more. */
enum Clue {
  NONE(
      "is not a CalibrationLock pass: it is not binary, and has no BEGIN line",
      "a pass is what calock wrote for the other side; a .cry file goes to -calcrypt"),
  UNKNOWN_ENCODING(
      "is a mail with a transfer encoding other than quoted-printable or Base64",
      "save the pass from the mail program, as text or as its attachment"),
  ARCHIVE(
      "has no pass in view, and is or holds a compressed file or a document",
      "unpack the pass, or save it as plain text"),
  OUTLOOK(
      "is a mail in Outlook's own format (.msg or winmail.dat)",
      "save the mail as text or as .eml, or save its attachment"),
  ENCODED_AGAIN(
      "holds armor that is encoded in Base64 once more, with no mail header that says so",
      "save the whole mail with its header, or save its attachment"),
  NO_BEGIN(
      "holds part of an armored pass, whose BEGIN line is missing or damaged", Fault.SAVE_AGAIN),
  BINARY_IN_TEXT(
      "has a binary pass in the midst of other data",
      "save the pass alone, or have it written with -rfc, which survives mail"),
  MARKER_ALONE(
      "has a BEGIN marker inside a line, and no pass right after it: other text or markup stands between its lines",
      "copy the pass alone, with nothing added to its lines"),
  QUOTED(
      "holds a pass only as a quotation, with > before its lines",
      "save it from the mail that first brought it, not from a reply"),
  OPENPGP(
      "holds an OpenPGP message, which is encrypted or signed, and no pass outside it",
      "open it in the mail program or with gpg, and save the pass from there"),
  SMIME(
      "is wrapped in S/MIME: it is encrypted, or signed in a form that only a mail program opens",
      "open it in the mail program, and save the pass from there, as text or as its attachment");

  private final String predicate;
  private final String hint;

  Clue(String predicate, String hint) {
    this.predicate = predicate;
    this.hint = hint;
  }

  /** Returns what the first bytes of a file tell. */
  static @Nullable Clue ofFile(Cursor file) throws IOException {
    if (file.has(0, "\u00d0\u00cf\u0011\u00e0") || file.has(0, "x\u009f>\"")) {
      return OUTLOOK;
    }
    if (Smime.starts(file) ? !Smime.isSigned(file) : Smime.startsAsText(file)) {
      return SMIME;
    }
    boolean packed = file.has(0, "PK\u0003\u0004") || file.has(0, "\u001f\u008b");
    return packed || file.has(0, "%PDF-") ? ARCHIVE : null;
  }

  Fault fault() {
    return new Fault(predicate, hint);
  }
}
