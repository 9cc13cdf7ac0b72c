package org.calibrationlock.calock;

import static org.calibrationlock.calock.args.Flag.ALIAS;
import static org.calibrationlock.calock.args.Flag.ANYPEER;
import static org.calibrationlock.calock.args.Flag.BOX;
import static org.calibrationlock.calock.args.Flag.CODE;
import static org.calibrationlock.calock.args.Flag.CONNECT;
import static org.calibrationlock.calock.args.Flag.DESTALIAS;
import static org.calibrationlock.calock.args.Flag.DETACH;
import static org.calibrationlock.calock.args.Flag.FILE;
import static org.calibrationlock.calock.args.Flag.FINGERPRINT;
import static org.calibrationlock.calock.args.Flag.FOR;
import static org.calibrationlock.calock.args.Flag.FORCE;
import static org.calibrationlock.calock.args.Flag.IN;
import static org.calibrationlock.calock.args.Flag.KEYALG;
import static org.calibrationlock.calock.args.Flag.KEYSIZE;
import static org.calibrationlock.calock.args.Flag.LEVEL;
import static org.calibrationlock.calock.args.Flag.LISTEN;
import static org.calibrationlock.calock.args.Flag.NEW;
import static org.calibrationlock.calock.args.Flag.NEW_ENV;
import static org.calibrationlock.calock.args.Flag.NEW_FILE;
import static org.calibrationlock.calock.args.Flag.OUT;
import static org.calibrationlock.calock.args.Flag.OWN;
import static org.calibrationlock.calock.args.Flag.PEER;
import static org.calibrationlock.calock.args.Flag.RELAY;
import static org.calibrationlock.calock.args.Flag.RFC;
import static org.calibrationlock.calock.args.Flag.TEXTBOOK;
import static org.calibrationlock.calock.args.Flag.TIMEOUT;
import static org.calibrationlock.calock.args.Flag.TO;
import static org.calibrationlock.calock.args.Flag.UNPACK;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.calibrationlock.calock.args.ArgumentParser;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.CommandGroup;
import org.calibrationlock.calock.args.CommandSyntax;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.encrypt.DecryptCommand;
import org.calibrationlock.calock.encrypt.EncryptCommand;
import org.calibrationlock.calock.files.NamedStreams;
import org.calibrationlock.calock.keys.ChangeAlias;
import org.calibrationlock.calock.keys.Delete;
import org.calibrationlock.calock.keys.ExportPublicKey;
import org.calibrationlock.calock.keys.GenSecKey;
import org.calibrationlock.calock.keys.ImportPeer;
import org.calibrationlock.calock.keys.ListEntries;
import org.calibrationlock.calock.keys.PrintFingerprint;
import org.calibrationlock.calock.keys.StorePasswd;
import org.calibrationlock.calock.mail.Answer;
import org.calibrationlock.calock.mail.Release;
import org.calibrationlock.calock.paper.CalCryptCommand;
import org.calibrationlock.calock.paper.ExportKey;
import org.calibrationlock.calock.paper.ImportKey;
import org.calibrationlock.calock.stages.AddLockCommand;
import org.calibrationlock.calock.stages.Demo;
import org.calibrationlock.calock.stages.LockCommand;
import org.calibrationlock.calock.stages.OpenCommand;
import org.calibrationlock.calock.stages.PrintPass;
import org.calibrationlock.calock.stages.RemoveLockCommand;
import org.calibrationlock.calock.terminal.Failure;

/** The table of commands. Each row gives a command's method, usage, summary and options. */
public enum Command implements CommandSyntax {
  ENCRYPT(
      EncryptCommand::run,
      "[-to KEYFILE]... -in FILE -out ENCRYPTED",
      "encrypt a file or folder, for yourself or to public keys",
      exchangeFlags(TO)),
  DECRYPT(
      DecryptCommand::run,
      "-in ENCRYPTED -out FILE",
      "decrypt what -encrypt wrote",
      exchangeFlags(UNPACK, ANYPEER)),
  SEND(
      LiveOrMail::send,
      "-peer NAME -in FILE -out PASS1",
      "send a file or folder: live, or as step 1 by mail",
      exchangeFlags(PEER, ANYPEER, LISTEN, CONNECT, RELAY, TIMEOUT)),
  ANSWER(
      Answer::run,
      "-peer NAME -in PASS1 -out PASS2",
      "step 2 by mail: the receiver answers the first mail",
      exchangeFlags(PEER, ANYPEER)),
  RELEASE(
      Release::run,
      "-peer NAME -in PASS2 -out PASS3",
      "step 3 by mail: the sender lets the receiver open the file",
      exchangeFlags(FOR, PEER, ANYPEER, CODE)),
  RECEIVE(
      LiveOrMail::receive,
      "-peer NAME -in PASS3 -out FILE",
      "receive a file or folder: live, or as step 4 by mail",
      exchangeFlags(UNPACK, BOX, FOR, PEER, ANYPEER, CODE, LISTEN, CONNECT, RELAY, TIMEOUT)),
  GENSECKEY(
      GenSecKey::run, "", "make a key, and the keystore if there is none", ALIAS, KEYALG, KEYSIZE),
  PRINTFINGERPRINT(
      PrintFingerprint::run,
      "[-file KEYFILE]",
      "print your key's fingerprint, or those in a key file",
      ALIAS,
      FILE),
  EXPORTPUBLICKEY(
      ExportPublicKey::run,
      "[-file KEYFILE]",
      "write your public key, so that others can encrypt to you",
      ALIAS,
      FILE,
      FORCE),
  IMPORTPEER(
      ImportPeer::run,
      "-alias NAME -fingerprint FP",
      "remember someone else's fingerprint",
      ALIAS,
      FINGERPRINT),
  LIST(ListEntries::run, "", "list your keys, known people and exchanges by mail", ALIAS),
  DELETE(Delete::run, "-alias NAME", "delete an entry for good, or cancel an exchange", ALIAS),
  CHANGEALIAS(ChangeAlias::run, "-destalias NAME", "rename an entry", ALIAS, DESTALIAS),
  STOREPASSWD(
      StorePasswd::run,
      "",
      "change the password of the keystore and of every entry",
      NEW,
      NEW_ENV,
      NEW_FILE),
  IMPORTKEY(
      ImportKey::run,
      "-file FILE",
      "store a .key file of the paper's program, for -textbook",
      ALIAS,
      FILE),
  EXPORTKEY(
      ExportKey::run, "-file FILE", "write such a key back to a .key file", ALIAS, FILE, FORCE),
  LOCK(
      LockCommand::run,
      "-in FILE -out PASS1",
      "stage 1, by the sender; with -own, a file for yourself",
      exchangeFlags(TEXTBOOK, OWN, LEVEL)),
  ADDLOCK(
      AddLockCommand::run,
      "-in PASS1 -out PASS2",
      "stage 2, by the receiver",
      exchangeFlags(TEXTBOOK, DETACH)),
  REMOVELOCK(
      RemoveLockCommand::run,
      "-in PASS2 -out PASS3 -for PASS1|ID",
      "stage 3, by the sender: release the file to the receiver",
      exchangeFlags(TEXTBOOK, FOR, PEER, ANYPEER)),
  OPEN(
      OpenCommand::run,
      "-in PASS3 -out FILE",
      "stage 4, by the receiver; with -own, open your own file",
      exchangeFlags(TEXTBOOK, OWN, BOX, PEER, ANYPEER)),
  PRINTPASS(
      PrintPass::run, "-in PASS", "say what a pass is, who is in it, and what comes next", IN),
  DEMO(Demo::run, "[-in FILE]", "run a whole exchange here, with throw-away keys", IN, LEVEL),
  CALCRYPT(
      CalCryptCommand::run,
      "LEVEL BASE TEXT... | FILE.cry",
      "stand in for the paper's CalCrypt.py, with NO SECRECY",
      FORCE),
  VERSION(Help::printVersion, "", "print the version"),
  HELP(Help::print, "", "print this text, or after a command its examples");

  /** The work of a command: parse, check, run, report. */
  private interface Action {
    void run(Arguments arguments) throws IOException, GeneralSecurityException;
  }

  private final String usage;
  private final String summary;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  private final Action action;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Flag> ownFlags;

  Command(Action action, String usage, String summary, Flag... ownFlags) {
    this.action = action;
    this.usage = usage;
    this.summary = summary;
    this.ownFlags = List.of(ownFlags);
  }

  /** Returns the options that every step of an exchange takes, and the given ones. */
  private static Flag[] exchangeFlags(Flag... more) {
    Set<Flag> flags = EnumSet.of(ALIAS, IN, OUT, FORCE, RFC);
    flags.addAll(List.of(more));
    return flags.toArray(new Flag[0]);
  }

  /** Parses a command line, which must name one of these commands. */
  public static Arguments parse(List<String> words) throws Failure {
    return ArgumentParser.parse(List.of(values()), words);
  }

  /** Runs the command that {@link #parse} found, or shows its help if that is asked for. */
  static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    if (arguments.has(Flag.HELP)) {
      Help.print(arguments);
      return;
    }
    Command command = (Command) arguments.command();
    NamedStreams.check(arguments, command.readsStandardInput(arguments));
    command.action.run(arguments);
  }

  private boolean readsStandardInput(Arguments arguments) {
    // These two need no input, so they read standard input only when asked to.
    if (this == DEMO || (this == RECEIVE && LiveOrMail.isLive(arguments))) {
      return "-".equals(arguments.value(IN));
    }
    return arguments.has(IN) ? "-".equals(arguments.value(IN)) : ownFlags.contains(IN);
  }

  @Override
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public CommandGroup group() {
    return switch (this) {
      case ENCRYPT, DECRYPT, SEND, ANSWER, RELEASE, RECEIVE, EXPORTPUBLICKEY, LIST ->
          CommandGroup.EVERYDAY;
      case GENSECKEY, PRINTFINGERPRINT, IMPORTPEER, DELETE, CHANGEALIAS, STOREPASSWD ->
          CommandGroup.KEYS;
      case LOCK, ADDLOCK, REMOVELOCK, OPEN -> CommandGroup.STAGES;
      case PRINTPASS, DEMO, VERSION, HELP -> CommandGroup.ABOUT;
      case CALCRYPT, IMPORTKEY, EXPORTKEY -> CommandGroup.PAPER;
    };
  }

  @Override
  public String examples() {
    return Examples.of(this);
  }

  @Override
  public Set<Flag> flags() {
    Set<Flag> flags = this == HELP ? EnumSet.of(Flag.VERBOSE) : EnumSet.of(Flag.VERBOSE, Flag.HELP);
    flags.addAll(ownFlags);
    if (this == STOREPASSWD || flags.contains(ALIAS)) {
      flags.addAll(Flag.keystoreFlags());
    }
    return flags;
  }

  @Override
  public boolean takesOperands() {
    return this == CALCRYPT;
  }

  /** Someone who mistypes -encrypt must not be led to the one command that gives no secrecy. */
  @Override
  public boolean mayBeSuggested() {
    return this != CALCRYPT;
  }

  @Override
  public String toString() {
    return "-" + word();
  }
}
