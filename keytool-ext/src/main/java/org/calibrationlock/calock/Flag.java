package org.calibrationlock.calock;

/** An option. The names are keytool's wherever keytool has one. */
enum Flag {
  IN("in", "FILE", "the input (default: standard input)"),
  OUT("out", "FILE", "the output (default: standard output)"),
  FILE("file", "FILE", "the .key file"),
  FORCE("force", "", "replace an output that exists"),
  RFC("rfc", "", "write the pass as text, which survives mail and chat"),
  OWN("own", "", "a file for yourself: one key, no exchange"),
  LEVEL("level", "N", "3 to 10 (default: 8); it sets the size of a pass, not its security"),
  DETACH("detach", "", "leave the box behind, so that the pass stays small"),
  BOX("box", "PASS1", "take the box from pass 1, after -detach"),
  FOR("for", "PASS1|ID", "the pass 1 that you sent, or the id that -lock printed"),
  PEER("peer", "ALIAS|FP", "the other side: a trusted peer, or a fingerprint"),
  ANYPEER("anypeer", "", "accept whoever answered; safe against listeners only"),
  TEXTBOOK("textbook", "", "the paper's scheme alone, with NO SECRECY; needed at every stage"),
  FINGERPRINT("fingerprint", "FP", "the 64 hex digits that the peer's -printfingerprint shows"),
  DESTALIAS("destalias", "NAME", "the new alias"),
  NEW("new", "PASSWORD", "the new password (default: ask)"),
  NEW_ENV("new:env", "NAME", "take the new password from an environment variable"),
  NEW_FILE("new:file", "FILE", "take the new password from the first line of a file"),
  KEYALG("keyalg", "NAME", "as in keytool; must be CalibrationLock"),
  KEYSIZE("keysize", "BITS", "as in keytool; must be 256"),
  ALIAS("alias", "NAME", "the entry (default: mykey)"),
  KEYSTORE("keystore", "FILE", "the keystore (default: .calock.p12 in your home folder)"),
  STORETYPE("storetype", "TYPE", "as in keytool; must be PKCS12"),
  STOREPASS("storepass", "PASSWORD", "its password, visible to other users (default: ask)"),
  STOREPASS_ENV("storepass:env", "NAME", "take the password from an environment variable"),
  STOREPASS_FILE("storepass:file", "FILE", "take the password from the first line of a file"),
  VERBOSE("v", "", "more detail, and a stack trace on failure"),
  HELP("help", "", "this text");

  final String word;
  final String valueName;
  final String description;

  Flag(String word, String valueName, String description) {
    this.word = word;
    this.valueName = valueName;
    this.description = description;
  }

  boolean takesValue() {
    return !valueName.isEmpty();
  }

  @Override
  public String toString() {
    return "-" + word;
  }
}
