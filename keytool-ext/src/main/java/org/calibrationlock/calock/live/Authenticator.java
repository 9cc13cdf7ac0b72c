package org.calibrationlock.calock.live;

import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.peers.NamedPeer;
import org.calibrationlock.calock.peers.PeerPolicy;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.store.EntryText;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.live.Partner;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.RotationKey;
import org.jspecify.annotations.Nullable;

/**
 * This side's key, and the {@link PeerPolicy} as a live exchange applies it. A listener may wait
 * for days, so each connection takes its own {@link Snapshot} of the keystore.
 */
final class Authenticator implements AutoCloseable {
  /** Stays open, so that it can be read and changed later without a second password prompt. */
  private record OpenKeystore(Keystore options, StoreFile store) {}

  private final Role role;
  private final PeerPolicy policy;

  /** Null if this side uses a throw-away key. */
  private final @Nullable OpenKeystore keystore;

  private volatile boolean codeConfirmed;

  private Authenticator(Role role, PeerPolicy policy, @Nullable OpenKeystore keystore) {
    this.role = role;
    this.policy = policy;
    this.keystore = keystore;
  }

  /** Checks the options and the keystore, so that a mistake in them fails before any connection. */
  static Authenticator of(Arguments arguments, Role role)
      throws IOException, GeneralSecurityException {
    PeerPolicy policy = PeerPolicy.of(arguments);
    if (policy.isUnnamed()
        || (policy.isNewName() && Files.notExists(new Keystore(arguments).path()))) {
      requireCanCompareCode(policy, role);
    }
    if (!arguments.has(Flag.PEER) && !arguments.has(Flag.ALIAS) && !arguments.has(Flag.KEYSTORE)) {
      return new Authenticator(role, policy, null);
    }
    Keystore options = new Keystore(arguments);
    StoreFile store = options.openWithKey();
    Authenticator authenticator = new Authenticator(role, policy, new OpenKeystore(options, store));
    try (Snapshot trial = authenticator.snapshot()) {
      if (trial.current.isNewName()) {
        options.requireChangeable(store);
      }
      return authenticator;
    } catch (Throwable e) {
      store.close();
      throw e;
    }
  }

  private static void requireCanCompareCode(PeerPolicy policy, Role role) throws Failure {
    PeerPolicy.requireTerminal(
        (policy.isUnnamed() ? role.other() + " is not named" : policy.peer() + " is not stored yet")
            + ", so a code must be compared",
        "give -peer with a stored peer or a fingerprint, or "
            + (role == Role.SENDER ? "with -connect, " : "")
            + "-anypeer to accept whoever it is");
  }

  /** Reads this side's key and the peer's from the keystore as it is now. */
  Snapshot snapshot() throws Failure {
    if (keystore == null) {
      return new Snapshot(RotationKey.generate(new SecureRandom()), policy);
    }
    StoreFile store = keystore.store();
    String alias = keystore.options().alias();
    try {
      PeerPolicy current = store.read(policy::lookUpAtStart);
      if (current.isNewName()) {
        requireCanCompareCode(current, role);
      }
      // This refuses an explicit key, which has no fingerprint and cannot run Sealed mode.
      EntryText.fingerprintOf(store, alias);
      return new Snapshot(store.key(alias), current);
    } catch (IOException e) {
      throw Failure.cannotRead("the keystore " + keystore.options().path(), e);
    } catch (GeneralSecurityException e) {
      throw Failure.of(e);
    }
  }

  boolean hasLastingKey() {
    return keystore != null;
  }

  /** Returns whether {@code -peer} was given. */
  boolean namesPeer() {
    return !policy.isUnnamed() && !policy.peer().isAnyone();
  }

  /** Records that the user confirmed the code. Only then may a new name be stored. */
  void codeWasConfirmed() {
    codeConfirmed = true;
  }

  /** Stores a new peer. The file has been transferred by now, so a failure is only a warning. */
  void remember(Partner partner) {
    if (keystore == null || !namesPeer() || !codeConfirmed) {
      return;
    }
    NamedPeer peer = policy.peer();
    Fingerprint key = partner.fingerprint();
    if (!partner.lasting()) {
      Report.note(
          "%s is not stored, since %s used a throw-away key. With -alias mykey they would use the key in their keystore."
              .formatted(peer, role.other()));
      return;
    }
    try {
      if (keystore
          .options()
          .transact(keystore.store(), entries -> policy.storeIfNew(entries, key))) {
        policy.reportStored(keystore.store(), key);
      } else {
        Report.warn("another command stored " + peer + " meanwhile, and that entry is kept");
      }
    } catch (IOException | GeneralSecurityException e) {
      Report.warn(peer + ", whose key is " + key + ", is not stored: " + e.getMessage());
    }
  }

  @Override
  public void close() {
    if (keystore != null) {
      keystore.store().close();
    }
  }

  /** This side's key and the expected peer, for one connection. Close it after the handshake. */
  final class Snapshot implements AutoCloseable {
    private final RotationKey key;
    private final PeerPolicy current;

    private Snapshot(RotationKey key, PeerPolicy current) {
      this.key = key;
      this.current = current;
    }

    RotationKey key() {
      return key;
    }

    /** Returns whether the user must compare the code. */
    boolean mustAsk() {
      return current.needsConfirmation();
    }

    /** Refuses any other key than the one that {@code -peer} stands for. */
    void requireExpected(Partner partner) throws Failure {
      if (current.rejects(partner.fingerprint()) && !partner.lasting()) {
        throw Failure.refused(
            role.other() + " has a throw-away key, and -peer expects " + current.peer(),
            "if that is the right person, they add -alias mykey to use the key that you know");
      }
      current.requireMatch(partner.fingerprint(), "the connection");
    }

    /**
     * Refuses an accepted partner if the keystore has changed so that it would not be accepted now.
     * The other side can hold a handshake open for minutes.
     */
    void requireStillValid(Partner partner) throws Failure {
      try (Snapshot now = snapshot()) {
        now.requireExpected(partner);
        if ((now.mustAsk() && !mustAsk()) || (hasLastingKey() && !now.key.equals(key))) {
          throw Failure.refused(
              "your key or the peer's was deleted or replaced while the connection was being made",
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
