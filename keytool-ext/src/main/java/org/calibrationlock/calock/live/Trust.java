package org.calibrationlock.calock.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.store.Entries;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.store.NamedPeer;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Prompt;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.live.Partner;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.transaction.Transactions;
import org.jspecify.annotations.Nullable;

/** Who this side is, and whom it accepts. All that can be wrong with those fails at the start. */
final class Trust implements AutoCloseable {
  /** The keystore, which stays open so that a new peer can be stored with no second password. */
  private record Kept(Keystore keystore, LockStore store) {}

  private final Role role;
  private final Optional<NamedPeer> peer;
  private final Optional<Fingerprint> expected;
  private final RotationKey key;
  private final @Nullable Kept kept;

  private Trust(
      Role role,
      Optional<NamedPeer> peer,
      Optional<Fingerprint> expected,
      RotationKey key,
      @Nullable Kept kept) {
    this.role = role;
    this.peer = peer;
    this.expected = expected;
    this.key = key;
    this.kept = kept;
  }

  /** Returns the keystore's path, if the options ask for a lasting key. */
  static List<Path> files(Arguments arguments) throws Failure {
    return needsKeystore(arguments) ? List.of(new Keystore(arguments).path()) : List.of();
  }

  private static boolean needsKeystore(Arguments arguments) {
    return arguments.has(Flag.PEER) || arguments.has(Flag.ALIAS) || arguments.has(Flag.KEYSTORE);
  }

  static Trust of(Arguments arguments, Role role) throws IOException, GeneralSecurityException {
    Optional<NamedPeer> peer = NamedPeer.of(arguments);
    if (peer.isEmpty()) {
      requireTerminal(role.other() + " is not named");
    }
    if (!needsKeystore(arguments)) {
      return new Trust(
          role, peer, Optional.empty(), RotationKey.generate(new SecureRandom()), null);
    }
    Keystore keystore = new Keystore(arguments);
    if (peer.flatMap(NamedPeer::name).isPresent() && Files.notExists(keystore.path())) {
      requireTerminal(peer.get() + " is not stored yet");
    }
    LockStore store = keystore.openWithKey();
    try {
      Optional<Fingerprint> expected =
          peer.isEmpty() ? Optional.empty() : Transactions.of(store).read(peer.get()::expected);
      if (expected.isEmpty() && peer.flatMap(NamedPeer::name).isPresent()) {
        requireTerminal(peer.get() + " is not stored yet");
        keystore.requireChangeable(store);
      }
      // This refuses an explicit key, which cannot run Sealed mode.
      Entries.fingerprintOf(store, keystore.alias());
      return new Trust(
          role, peer, expected, store.key(keystore.alias()), new Kept(keystore, store));
    } catch (Throwable e) {
      store.close();
      throw e;
    }
  }

  private static void requireTerminal(String why) throws Failure {
    if (!Prompt.isPossible()) {
      throw Failure.refused(
          why + ", so a code must be compared, and there is no terminal to ask on",
          "give -peer with a stored peer or a fingerprint, or -anypeer to accept whoever it is");
    }
  }

  RotationKey key() {
    return key;
  }

  boolean isLasting() {
    return kept != null;
  }

  boolean namesPeer() {
    return peer.isPresent() && !peer.get().isAnyone();
  }

  boolean mustAsk() {
    return expected.isEmpty() && (peer.isEmpty() || namesPeer());
  }

  /** Refuses another key than the one that {@code -peer} stands for. */
  void requireExpected(Partner partner) throws Failure {
    if (expected.isEmpty() || expected.get().equals(partner.fingerprint())) {
      return;
    }
    if (!partner.lasting()) {
      throw Failure.refused(
          role.other() + " has a throw-away key, and -peer expects " + peer.orElseThrow(),
          "if that is the right person, they add -alias mykey to use the key that you know");
    }
    peer.orElseThrow().requireMatch(expected, partner.fingerprint(), "the connection");
  }

  /** Stores a new name. The file has crossed by now, so a failure here is only a warning. */
  void remember(Partner partner) {
    if (kept == null || !namesPeer() || expected.isPresent()) {
      return;
    }
    NamedPeer named = peer.orElseThrow();
    if (!partner.lasting()) {
      Report.note(
          named
              + " is not stored, since "
              + role.other()
              + " used a throw-away key. With -alias mykey they would use a lasting one.");
      return;
    }
    try {
      if (kept.keystore()
          .transact(kept.store(), store -> named.remember(store, partner.fingerprint()))) {
        named.reportStored(kept.store(), partner.fingerprint());
      } else {
        Report.warn("another command stored " + named + " meanwhile, and that entry is kept");
      }
    } catch (IOException | GeneralSecurityException e) {
      Report.warn(
          named + ", whose key is " + partner.fingerprint() + ", is not stored: " + e.getMessage());
    }
  }

  @Override
  public void close() {
    key.destroy();
    if (kept != null) {
      kept.store().close();
    }
  }
}
