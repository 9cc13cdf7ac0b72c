package org.calibrationlock.internal.armor;

/** Why a file was refused. calock chooses its hint by this. */
public enum ArmorProblem {
  EMPTY("is not a CalibrationLock pass: it is empty"),
  MANGLED("is a binary pass that was mangled by a text transfer or a PowerShell redirect (>)"),
  NESTED_TOO_DEEP("has mails encoded within each other over the limit of "),
  TOO_MUCH_OTHER_DATA("has other data beside a pass that is over the limit of 256 MiB"),
  SEVERAL_PASSES("holds more than one pass: "),
  NUMBER_MISSING("holds no pass "),
  GAP_TOO_LONG("has a text pass with a gap over the limit of 4 MiB"),
  CUT_SHORT("has a text pass that is cut short: its END line is missing or damaged"),
  DAMAGED("has a damaged text pass: "),
  QUOTED_PRINTABLE(
      "has a text pass that is still in a mail's quoted-printable encoding, with no header that says so"),

  // The rest are guesses at why no pass was found. If several apply, the last is reported.
  NO_PASS("is not a CalibrationLock pass: it does not start like one, and has no BEGIN line"),
  UNKNOWN_ENCODING("is a mail with a transfer encoding other than quoted-printable or Base64"),
  ARCHIVE("has no pass in view, and is or holds a compressed file or a document"),
  OUTLOOK("is a mail in Outlook's own format (.msg or winmail.dat)"),
  ENCODED_TWICE(
      "holds a text pass that is encoded in Base64 once more, with no mail header that says so"),
  NO_BEGIN_LINE("holds part of a text pass, whose BEGIN line is missing or damaged"),
  BINARY_IN_TEXT("has a binary pass in the midst of other data"),
  MARKER_ALONE(
      "has a BEGIN marker inside a line, and no pass right after it: other text or markup stands between its lines"),
  QUOTED("holds a pass only as a quotation, with > before its lines"),
  OPENPGP("holds an OpenPGP message, which is encrypted or signed, and no pass outside it"),
  SMIME(
      "is wrapped in S/MIME: it is encrypted, or signed in a form that only a mail program opens");

  private final String text;

  ArmorProblem(String text) {
    this.text = text;
  }

  ArmorException exception() {
    return exception("");
  }

  ArmorException exception(String detail) {
    return new ArmorException(this, text + detail);
  }
}
