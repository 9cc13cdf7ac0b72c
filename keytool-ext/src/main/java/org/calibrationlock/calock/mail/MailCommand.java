package org.calibrationlock.calock.mail;

import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.util.Optional;
import java.util.function.Predicate;
import javax.crypto.BadPaddingException;
import org.calibrationlock.LockStreams;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.exchanges.ExchangeState;
import org.calibrationlock.calock.exchanges.Exchanges;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.PassChecks;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.peers.NamedPeer;
import org.calibrationlock.calock.peers.PeerPolicy;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.EntryInfo;
import org.calibrationlock.internal.store.EntryKind;
import org.calibrationlock.internal.store.StoreException;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;

/** What the four commands by mail share: their options, their pass, their keys and their checks. */
final class MailCommand {
  final Arguments arguments;
  final Keystore keystore;

  MailCommand(Arguments arguments) throws Failure {
    this.arguments = arguments;
    keystore = new Keystore(arguments);
  }

  /** Returns the policy of a side's first step, where the peer must be named. */
  PeerPolicy namedPeerPolicy(String exampleName) throws Failure {
    PeerPolicy policy = PeerPolicy.of(arguments);
    if (policy.isUnnamed()) {
      throw Failure.usage(
          arguments.command() + " needs -peer NAME, -peer FINGERPRINT or -anypeer",
          "NAME is whatever you choose to call the other person, as in -peer " + exampleName);
    }
    return policy;
  }

  /** Reads the latch from {@code -in}, which must be that pass of an exchange by mail. */
  PassInput readPass(int number) throws IOException {
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      PassInput pass = new PassInput(source, number);
      if (!pass.info().isOneTime()) {
        // The hint must not suggest the stage commands: whoever stole this side's key could have
        // forged a pass for them.
        throw Failure.refused(
            pass.name()
                + " is no part of an exchange that -send began: the other side began with -lock or -encrypt, or it is a forgery",
            "ask them, by phone or in person, to begin again with calock -send");
      }
      PassChecks.requireNumber(pass, arguments, number);
      if (number == 1) {
        requireBox(pass);
      }
      pass.skipRestUnlessPiped(source);
      return pass;
    }
  }

  static void requireBox(PassInput pass) throws IOException {
    if (!pass.hasBox()) {
      throw Failure.refused(
          pass.name() + " was cut short: the encrypted file is missing",
          "have the whole of pass 1 sent again");
    }
  }

  /** A reply to an armored pass is armored too, since it will travel the same way. */
  StageOutput passOutput(boolean repliesToArmor) throws Failure {
    return StageOutput.ofPass(arguments, Mode.SEALED, repliesToArmor || arguments.has(Flag.RFC));
  }

  /** Returns the key that {@code -alias} names, with a new seed. The caller destroys it. */
  OneTimeKey newOneTimeKey(Transaction entries) throws Failure, StoreException {
    RotationKey key = entries.key(keystore.alias());
    try {
      if (key.isExplicit()) {
        throw Failure.trouble(
            "<" + keystore.alias() + "> is an explicit key, for the paper's scheme only",
            "choose another key with -alias, or make one with calock -genseckey");
      }
      return OneTimeKey.generate(key);
    } finally {
      key.destroy();
    }
  }

  /** Returns the key of a pending exchange, with its stored seed. The caller destroys it. */
  OneTimeKey oneTimeKeyOf(Exchange exchange, Transaction entries, Exchanges exchanges)
      throws IOException, GeneralSecurityException {
    RotationKey key = entries.key(aliasOf(exchange.ownKey(), entries));
    try {
      return exchanges.oneTimeKey(exchange, key);
    } finally {
      key.destroy();
    }
  }

  /** Finds the key that an exchange began with, which may have been renamed since. */
  private String aliasOf(Fingerprint key, Transaction entries) throws Failure, StoreException {
    Predicate<EntryInfo> isThatKey =
        entry ->
            entry.kind() == EntryKind.SEEDED_KEY && entry.fingerprint().equals(Optional.of(key));
    String alias = keystore.alias();
    boolean aliasGiven = arguments.has(Flag.ALIAS);
    // Try the usual alias first: in an older store, each entry read costs a key derivation.
    if ((aliasGiven || entries.contains(alias)) && isThatKey.test(entries.entry(alias))) {
      return alias;
    }
    if (aliasGiven) {
      throw Failure.trouble(
          "this exchange began with another key than <" + alias + ">", "leave out -alias");
    }
    Optional<EntryInfo> renamed = entries.entries().stream().filter(isThatKey).findAny();
    if (renamed.isEmpty()) {
      throw Failure.trouble(
          "the key that this exchange began with, " + key + ", has been deleted",
          "copy that key back with keytool -importkeystore, or begin a new exchange");
    }
    return renamed.get().alias();
  }

  /** The key in a pass must be the one expected when the exchange began, and the one stored now. */
  static void requirePeersKey(Exchange exchange, PassInput pass, Transaction entries)
      throws Failure, StoreException {
    Fingerprint found = exchange.role().other().keyIn(pass.info());
    exchange.policy().requireMatch(found, pass.name());
    exchange.policy().lookUp(entries).requireMatch(found, pass.name());
  }

  static void requireSamePeer(Exchange exchange, NamedPeer named, PassInput pass) throws Failure {
    if (!exchange.peer().equals(named)) {
      throw Failure.refused(
          "%s belongs to the exchange %s (%s), and you named %s"
              .formatted(pass.name(), exchange.direction(), exchange.file(), named),
          "name the peer as you did when it began, but only if that is who you expect this pass from");
    }
  }

  /** Runs stage 2 or 3 on a latch without its box, and returns the next latch. */
  static byte[] nextLatch(PassInput pass, OneTimeKey key, StageSpec stage) throws IOException {
    try (InputStream next = LockStreams.input(pass.latch(), key, stage)) {
      return next.readAllBytes();
    } catch (IOException e) {
      throw explainIfDamaged(e, pass.name(), "nothing has changed; have it sent again");
    }
  }

  /** If a stage refused its input, says which file that was. Other failures stay as they are. */
  static IOException explainIfDamaged(IOException failure, String name, String hint) {
    return failure.getCause() instanceof BadPaddingException refusal
        ? Failure.refused(name + " was altered or damaged: " + refusal.getMessage(), hint)
        : failure;
  }

  static Failure alreadyReceived(Exchange exchange, ExchangeState.Received received) {
    return Failure.refused(
        "this exchange was received at %s, into %s".formatted(received.at(), exchange.file()),
        "a file can be received only once; for another copy, ask for a new -send");
  }

  /**
   * Says whom to send the pass to, and what they run. No suggested command holds a code, since the
   * user might forward it by the same mail as the pass.
   */
  static void reportWhatToSend(
      StageOutput output, int pass, Exchange exchange, String theirCommand, String theirOutput) {
    // Named by role, since the line may be forwarded, and "your name" would then mislead.
    String ourName = exchange.role() == Role.SENDER ? "SENDERS-NAME" : "RECEIVERS-NAME";
    Report.note(
        output.sendInstruction(
            pass, exchange.peer().name().isPresent() ? exchange.peer() : exchange.role().other()),
        "  calock %s -peer %s -in %s -out %s"
            .formatted(theirCommand, ourName, output.sentFile(pass), theirOutput));
  }

  /** Suggests this side's last step, with {@code -for} if the peer alone does not identify it. */
  String suggest(String command, Exchange exchange, boolean othersPending, String in, String out) {
    String store = arguments.value(Flag.KEYSTORE);
    return "  calock %s%s %s%s -in %s -out %s"
        .formatted(
            command,
            store == null ? "" : " -keystore " + Report.shellWord(store, "KEYSTORE"),
            exchange.peer().asOption(),
            othersPending || exchange.peer().isAnyone() ? " -for " + exchange.id() : "",
            in,
            out);
  }
}
