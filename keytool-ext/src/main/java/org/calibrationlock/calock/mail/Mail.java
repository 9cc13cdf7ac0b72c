package org.calibrationlock.calock.mail;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStoreException;
import java.util.List;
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
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.store.EntryInfo;
import org.calibrationlock.internal.store.EntryKind;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;

/** What the four steps share: their keystore, their pass, and the checks of both. */
final class Mail {
  final Arguments arguments;
  final Keystore keystore;

  Mail(Arguments arguments) throws Failure {
    this.arguments = arguments;
    keystore = new Keystore(arguments);
  }

  /** Returns the peer of a first step, which must be named. */
  NamedPeer peer() throws Failure {
    return NamedPeer.of(arguments)
        .orElseThrow(
            () ->
                Failure.usage(
                    arguments.command() + " needs -peer NAME, -peer FINGERPRINT or -anypeer",
                    "a name is any that you choose for the other person, as in -peer "
                        + (arguments.command().word().equals("send") ? "bob" : "alice")));
  }

  /** Reads the latch of {@code -in}, which must be that pass of an exchange by mail. */
  PassInput read(int number) throws IOException {
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      PassInput pass = new PassInput(source, number);
      requireFit(pass, number);
      if (number == 1) {
        requireBox(pass);
      }
      // Whoever writes a binary pass to a pipe may be waiting for the answer.
      if (source.size() >= 0 || pass.isArmored()) {
        pass.skipRest();
      }
      return pass;
    }
  }

  /**
   * A thief of this side's key can forge a pass of another kind, so no hint leads to opening one.
   */
  private void requireFit(PassInput pass, int number) throws Failure {
    if (!pass.info().isOneTime()) {
      throw Failure.refused(
          pass.name()
              + " is no part of an exchange that -send began: the other side used the stage commands, or it is a forgery",
          "ask them, by phone or in person, to begin again with calock -send");
    }
    PassChecks.requireNumber(pass, arguments, number);
  }

  static void requireBox(PassInput pass) throws IOException {
    if (!pass.hasBox()) {
      throw Failure.refused(
          pass.name() + " has no box: it was cut short", "have the whole of pass 1 sent again");
    }
  }

  /** A reply is armored if the pass before it was, since it will travel the same way. */
  StageOutput passOutput(boolean afterArmor) throws Failure {
    return StageOutput.ofPass(
        arguments, Mode.SEALED, inputs(), afterArmor || arguments.has(Flag.RFC));
  }

  List<Path> inputs() throws Failure {
    return StageOutput.inputs(arguments, keystore.path());
  }

  /** Returns the key that the options name, with a new seed. The caller destroys it. */
  OneTimeKey newOneTimeKey(StoreFile store) throws IOException, GeneralSecurityException {
    RotationKey key = store.key(keystore.alias());
    try {
      if (key.isExplicit()) {
        throw Failure.trouble(
            "<" + keystore.alias() + "> is an explicit key, which serves Textbook mode only",
            "choose another key with -alias, or make one with calock -genseckey");
      }
      return OneTimeKey.generate(key);
    } finally {
      key.destroy();
    }
  }

  /** Returns the key of a pending exchange, with its seed. The caller destroys it. */
  OneTimeKey oneTimeKeyOf(Exchange exchange, StoreFile store, Exchanges exchanges)
      throws IOException, GeneralSecurityException {
    RotationKey key = keyOf(exchange, store);
    try {
      return exchanges.oneTimeKey(exchange, key);
    } finally {
      key.destroy();
    }
  }

  /** Returns the key that an exchange began with, under whatever alias it has now. */
  private RotationKey keyOf(Exchange exchange, StoreFile store)
      throws IOException, GeneralSecurityException {
    Predicate<EntryInfo> isIt =
        entry ->
            entry.kind() == EntryKind.SEEDED_KEY
                && entry.fingerprint().equals(Optional.of(exchange.key()));
    String alias = keystore.alias();
    boolean named = arguments.has(Flag.ALIAS);
    // The usual alias comes first, since each entry of an older store costs a derivation.
    if ((named || store.read(entries -> entries.contains(alias)))
        && isIt.test(store.entry(alias))) {
      return store.key(alias);
    }
    Optional<EntryInfo> moved =
        named ? Optional.empty() : store.entries().stream().filter(isIt).findAny();
    if (moved.isPresent()) {
      return store.key(moved.get().alias());
    }
    throw named
        ? Failure.trouble(
            "this exchange began with another key than <" + keystore.alias() + ">",
            "leave out -alias")
        : Failure.trouble(
            "the key that this exchange began with, " + exchange.key() + ", has been deleted",
            "copy that key back with keytool -importkeystore, or begin a new exchange");
  }

  /**
   * The other side's key must be the recorded one, and the one that is stored under the name now.
   */
  static void requirePeersKey(
      Exchange exchange, Fingerprint found, PassInput pass, Transaction store)
      throws Failure, KeyStoreException {
    NamedPeer peer = exchange.peer();
    peer.requireMatch(exchange.expected(), found, pass.name());
    peer.requireMatch(peer.expected(store), found, pass.name());
  }

  static void requireSamePeer(Exchange exchange, NamedPeer named, PassInput pass) throws Failure {
    if (!exchange.peer().equals(named)) {
      throw Failure.refused(
          "%s belongs to the exchange %s (%s), and you named %s"
              .formatted(pass.name(), exchange.direction(), exchange.file(), named),
          "name the peer as you did when it began, but only if that is who you expect this pass from");
    }
  }

  /** Runs stage 2 or 3 on a latch alone. */
  static byte[] nextLatch(PassInput pass, OneTimeKey key, StageSpec stage) throws IOException {
    try (InputStream next = LockStreams.input(pass.latch(), key, stage)) {
      return next.readAllBytes();
    } catch (IOException e) {
      throw explained(e, pass.name(), "nothing has changed; have it sent again");
    }
  }

  /** Names the pass in a stage's refusal of it. Any other failure stays as it is. */
  static IOException explained(IOException failure, String name, String hint) {
    return failure.getCause() instanceof BadPaddingException refusal
        ? Failure.refused(name + " was altered or damaged: " + refusal.getMessage(), hint)
        : failure;
  }

  static Failure receivedAlready(Exchange exchange, ExchangeState.Received received) {
    return Failure.refused(
        "this exchange was received at %s, into %s".formatted(received.at(), exchange.file()),
        "its seed is erased, so it cannot be opened again; for another copy, ask for a new -send");
  }
}
