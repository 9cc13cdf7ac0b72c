package org.calibrationlock.calock;

import static org.calibrationlock.calock.Flag.ALIAS;
import static org.calibrationlock.calock.Flag.ANYPEER;
import static org.calibrationlock.calock.Flag.BOX;
import static org.calibrationlock.calock.Flag.DESTALIAS;
import static org.calibrationlock.calock.Flag.DETACH;
import static org.calibrationlock.calock.Flag.FILE;
import static org.calibrationlock.calock.Flag.FINGERPRINT;
import static org.calibrationlock.calock.Flag.FOR;
import static org.calibrationlock.calock.Flag.FORCE;
import static org.calibrationlock.calock.Flag.IN;
import static org.calibrationlock.calock.Flag.KEYALG;
import static org.calibrationlock.calock.Flag.KEYSIZE;
import static org.calibrationlock.calock.Flag.KEYSTORE;
import static org.calibrationlock.calock.Flag.LEVEL;
import static org.calibrationlock.calock.Flag.NEW;
import static org.calibrationlock.calock.Flag.NEW_ENV;
import static org.calibrationlock.calock.Flag.NEW_FILE;
import static org.calibrationlock.calock.Flag.OUT;
import static org.calibrationlock.calock.Flag.OWN;
import static org.calibrationlock.calock.Flag.PEER;
import static org.calibrationlock.calock.Flag.RFC;
import static org.calibrationlock.calock.Flag.STOREPASS;
import static org.calibrationlock.calock.Flag.STOREPASS_ENV;
import static org.calibrationlock.calock.Flag.STOREPASS_FILE;
import static org.calibrationlock.calock.Flag.STORETYPE;
import static org.calibrationlock.calock.Flag.TEXTBOOK;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A command, with its line of usage and the options that it takes. */
enum Command {
  GENSECKEY("", "make a key, and the keystore if there is none", ALIAS, KEYALG, KEYSIZE),
  PRINTFINGERPRINT("", "print the fingerprint that others know your key by", ALIAS),
  IMPORTPEER(
      "-alias NAME -fingerprint FP", "remember someone else's fingerprint", ALIAS, FINGERPRINT),
  LIST("", "list the keystore, or the entry that -alias names", ALIAS),
  DELETE("-alias NAME", "delete an entry for good", ALIAS),
  CHANGEALIAS("-destalias NAME", "rename an entry", ALIAS, DESTALIAS),
  STOREPASSWD("", "change the password of the keystore and of every entry", NEW, NEW_ENV, NEW_FILE),
  IMPORTKEY("-file FILE", "store a .key file of the paper's program, for -textbook", ALIAS, FILE),
  EXPORTKEY("-file FILE", "write such a key back to a .key file", ALIAS, FILE, FORCE),
  LOCK(
      "-in FILE -out PASS1",
      "stage 1, by the sender; with -own, lock a file for yourself",
      ALIAS,
      IN,
      OUT,
      FORCE,
      RFC,
      TEXTBOOK,
      OWN,
      LEVEL),
  ADDLOCK(
      "-in PASS1 -out PASS2",
      "stage 2, by the receiver",
      ALIAS,
      IN,
      OUT,
      FORCE,
      RFC,
      TEXTBOOK,
      DETACH),
  REMOVELOCK(
      "-in PASS2 -out PASS3 -for PASS1|ID",
      "stage 3, by the sender: release the file to the receiver",
      ALIAS,
      IN,
      OUT,
      FORCE,
      RFC,
      TEXTBOOK,
      FOR,
      PEER,
      ANYPEER),
  OPEN(
      "-in PASS3 -out FILE",
      "stage 4, by the receiver; with -own, open your own file",
      ALIAS,
      IN,
      OUT,
      FORCE,
      RFC,
      TEXTBOOK,
      OWN,
      BOX,
      PEER,
      ANYPEER),
  PRINTPASS("-in PASS", "say what a pass is, who is in it, and what comes next", IN),
  DEMO("[-in FILE]", "run all four stages here, with throw-away keys", IN, LEVEL),
  CALCRYPT(
      "LEVEL BASE TEXT... | FILE.cry",
      "stand in for the paper's CalCrypt.py, with NO SECRECY",
      FORCE),
  VERSION("", "print the version"),
  HELP("", "print this text; with a command, list its options");

  final String usage;
  final String summary;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Flag> ownFlags;

  Command(String usage, String summary, Flag... ownFlags) {
    this.usage = usage;
    this.summary = summary;
    this.ownFlags = List.of(ownFlags);
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  Set<Flag> flags() {
    Set<Flag> flags = EnumSet.of(Flag.VERBOSE, Flag.HELP);
    flags.addAll(ownFlags);
    if (this == STOREPASSWD || flags.contains(ALIAS)) {
      flags.addAll(storeFlags());
    }
    return flags;
  }

  /** Every command accepts these, as in keytool, so that a script can pass one set to all. */
  static Set<Flag> storeFlags() {
    return EnumSet.of(KEYSTORE, STORETYPE, STOREPASS, STOREPASS_ENV, STOREPASS_FILE);
  }

  @Override
  public String toString() {
    return "-" + word();
  }
}
