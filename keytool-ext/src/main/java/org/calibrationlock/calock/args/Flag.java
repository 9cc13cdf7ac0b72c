package org.calibrationlock.calock.args;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The command-line options. Each has keytool's name where keytool has the same option. */
public enum Flag {
  IN("in", Value.FILE, "FILE", "the input (default: standard input)"),
  OUT("out", Value.FILE, "FILE", "the output (default: standard output)"),
  TO("to", Value.FILE, "FILE", "a file of the receivers' public keys; may be repeated"),
  FILE("file", Value.FILE, "FILE", "the key file"),
  FORCE("force", "replace an output that exists"),
  UNPACK("unpack", "unpack a folder, into the new one that -out names"),
  RFC("rfc", "write encrypted output as text, which survives mail and chat"),
  OWN("own", "a file for yourself: one key, no exchange"),
  LEVEL(
      "level",
      Value.CHOICE,
      "N",
      "3 to 10 (default: 8); it sets the size of a pass, not its security",
      "3",
      "4",
      "5",
      "6",
      "7",
      "8",
      "9",
      "10"),
  DETACH("detach", "leave the encrypted file out, so that the pass stays small"),
  BOX("box", Value.FILE, "PASS1", "where pass 1 is, which holds the encrypted file"),
  FOR("for", Value.FILE, "PASS1|ID", "the exchange: your own copy of its pass 1, or its id"),
  PEER("peer", Value.TEXT, "NAME|FP", "the other side: your name for them, or their fingerprint"),
  ANYPEER(
      "anypeer",
      "accept anyone as the other side, or as the file's writer; safe against eavesdroppers only"),
  CODE(
      "code",
      Value.TEXT,
      "CODE",
      "the code that the other person reads out; never one from your own output"),
  LISTEN(
      "listen",
      Value.TEXT,
      "[HOST:]PORT",
      "live: wait for the other side (default HOST: every address)"),
  CONNECT("connect", Value.TEXT, "HOST:PORT", "live: reach the side that listens"),
  RELAY(
      "relay",
      Value.TEXT,
      "HOST[:PORT][/ROOM]",
      "live: meet the other side at a relay (default: port 4001, a new room)"),
  TIMEOUT(
      "timeout",
      Value.TEXT,
      "SECONDS",
      "live: the longest stall (default: 600; 0: for ever); if given, also the wait at a relay"),
  TEXTBOOK("textbook", "the paper's scheme alone, with NO SECRECY; needed at every stage"),
  FINGERPRINT(
      "fingerprint", Value.TEXT, "FP", "the 64 hex digits that the peer's -printfingerprint shows"),
  DESTALIAS("destalias", Value.TEXT, "NAME", "the new alias"),
  NEW("new", Value.TEXT, "PASSWORD", "the new password (default: ask)"),
  NEW_ENV("new:env", Value.VARIABLE, "NAME", "take the new password from an environment variable"),
  NEW_FILE("new:file", Value.FILE, "FILE", "take the new password from the first line of a file"),
  KEYALG(
      "keyalg", Value.CHOICE, "NAME", "as in keytool; must be CalibrationLock", "CalibrationLock"),
  KEYSIZE("keysize", Value.CHOICE, "BITS", "as in keytool; must be 256", "256"),
  ALIAS(
      "alias",
      Value.TEXT,
      "NAME",
      "the name of a key or other entry (default: mykey; -decrypt finds the key itself)"),
  KEYSTORE(
      "keystore",
      Value.FILE,
      "FILE",
      "the file that holds your keys (default: .calock.p12 in your home folder)"),
  STORETYPE("storetype", Value.CHOICE, "TYPE", "as in keytool; must be PKCS12", "PKCS12"),
  STOREPASS(
      "storepass", Value.TEXT, "PASSWORD", "its password, visible to other users (default: ask)"),
  STOREPASS_ENV(
      "storepass:env", Value.VARIABLE, "NAME", "take the password from an environment variable"),
  STOREPASS_FILE(
      "storepass:file", Value.FILE, "FILE", "take the password from the first line of a file"),
  VERBOSE("v", "more detail, and a stack trace on failure"),
  HELP("help", "this text");

  /** The kind of value that an option takes, which tells a shell how to complete it. */
  public enum Value {
    NONE,
    FILE,
    /** One of {@link Flag#choices}. */
    CHOICE,
    /** The name of an environment variable. */
    VARIABLE,
    /** Free text, which a shell cannot complete. */
    TEXT
  }

  private final String word;
  private final Value value;
  private final String valueName;
  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> choices;

  Flag(String word, String description) {
    this(word, Value.NONE, "", description);
  }

  Flag(String word, Value value, String valueName, String description, String... choices) {
    this.word = word;
    this.value = value;
    this.valueName = valueName;
    this.description = description;
    this.choices = List.of(choices);
  }

  /** Every command accepts these, as in keytool, so that a script can pass one set to all. */
  public static Set<Flag> keystoreFlags() {
    return EnumSet.of(KEYSTORE, STORETYPE, STOREPASS, STOREPASS_ENV, STOREPASS_FILE);
  }

  public String word() {
    return word;
  }

  public Value value() {
    return value;
  }

  public String valueName() {
    return valueName;
  }

  public String description() {
    return description;
  }

  public List<String> choices() {
    return choices;
  }

  public boolean isRepeatable() {
    return this == TO;
  }

  public boolean takesValue() {
    return value != Value.NONE;
  }

  @Override
  public String toString() {
    return "-" + word;
  }
}
