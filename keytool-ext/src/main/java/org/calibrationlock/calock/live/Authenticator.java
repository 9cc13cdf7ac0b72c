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
import org.calibrationlock.calock.peers.NamedPeer;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.store.EntryText;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Prompt;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.live.Partner;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.RotationKey;
import org.jspecify.annotations.Nullable;

/**
 * Who this side is, and whom it accepts. All that can be wrong with those fails at the start. A
 * listener may then wait for days, so each connection gets its own {@link Snapshot}.
 */
final class Authenticator implements AutoCloseable {
  /** The keystore, which stays open so that it can be used again with no second password. */
  private record Kept(Keystore keystore, StoreFile store) {}

  private final Role role;
  private final Optional<NamedPeer> peer;
  private final @Nullable Kept kept;
  private volatile boolean codeConfirmed;

  private Authenticator(Role role, Optional<NamedPeer> peer, @Nullable Kept kept) {
    this.role = role;
    this.peer = peer;
    this.kept = kept;
  }

  /** Returns the keystore's path, if the options ask for a lasting key. */
  static List<Path> keystoreFiles(Arguments arguments) throws Failure {
    return needsKeystore(arguments) ? List.of(new Keystore(arguments).path()) : List.of();
  }

  private static boolean needsKeystore(Arguments arguments) {
    return arguments.has(Flag.PEER) || arguments.has(Flag.ALIAS) || arguments.has(Flag.KEYSTORE);
  }

  static Authenticator of(Arguments arguments, Role role)
      throws IOException, GeneralSecurityException {
    Optional<NamedPeer> peer = NamedPeer.of(arguments);
    if (peer.isEmpty()) {
      requireTerminal(role.other() + " is not named");
    }
    if (!needsKeystore(arguments)) {
      return new Authenticator(role, peer, null);
    }
    Keystore keystore = new Keystore(arguments);
    if (peer.flatMap(NamedPeer::name).isPresent() && Files.notExists(keystore.path())) {
      requireTerminal(peer.get() + " is not stored yet");
    }
    StoreFile store = keystore.openWithKey();
    try {
      Authenticator authenticator = new Authenticator(role, peer, new Kept(keystore, store));
      try (Snapshot snapshot = authenticator.snapshot()) {
        if (snapshot.mustAsk() && authenticator.namesPeer()) {
          keystore.requireChangeable(store);
        }
      }
      return authenticator;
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

  /** Reads this side's key and the peer's from the keystore as it is now. */
  Snapshot snapshot() throws Failure {
    if (kept == null) {
      return new Snapshot(RotationKey.generate(new SecureRandom()), Optional.empty());
    }
    StoreFile store = kept.store();
    try {
      Optional<Fingerprint> expected = store.read(peer.orElse(NamedPeer.ANYONE)::expectedAtStart);
      if (expected.isEmpty() && namesPeer()) {
        requireTerminal(peer.orElseThrow() + " is not stored yet");
      }
      // This refuses an explicit key, which cannot run Sealed mode.
      EntryText.fingerprintOf(store, kept.keystore().alias());
      return new Snapshot(store.key(kept.keystore().alias()), expected);
    } catch (IOException e) {
      throw Failure.cannotRead("the keystore " + kept.keystore().path(), e);
    } catch (GeneralSecurityException e) {
      throw Failure.of(e);
    }
  }

  boolean hasLastingKey() {
    return kept != null;
  }

  boolean namesPeer() {
    return peer.isPresent() && !peer.get().isAnyone();
  }

  /** Records that the user confirmed the code. Only then may a new name be stored. */
  void codeWasConfirmed() {
    codeConfirmed = true;
  }

  /** Stores a new name. The file has crossed by now, so a failure here is only a warning. */
  void remember(Partner partner) {
    if (kept == null || !namesPeer() || !codeConfirmed) {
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
    if (kept != null) {
      kept.store().close();
    }
  }

  /** The key and the expected peer for one connection. Close it once the handshake is over. */
  final class Snapshot implements AutoCloseable {
    private final RotationKey key;
    private final Optional<Fingerprint> expected;

    private Snapshot(RotationKey key, Optional<Fingerprint> expected) {
      this.key = key;
      this.expected = expected;
    }

    RotationKey key() {
      return key;
    }

    /** Returns whether only a compared code can tell who the other side is. */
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

    /**
     * Refuses an accepted partner if the keystore has changed since, so that it would not be
     * accepted now. The other side can hold a handshake open for minutes.
     */
    void requireStillValid(Partner partner) throws Failure {
      try (Snapshot now = snapshot()) {
        now.requireExpected(partner);
        if ((now.mustAsk() && !mustAsk()) || (hasLastingKey() && !now.key.equals(key))) {
          throw Failure.refused(
              "your key or the peer's was deleted or replaced during the handshake",
              "run both commands again");
        }
      }
    }

    @Override
    public void close() {
      key.destroy();
    }
  }
}
