package org.calibrationlock.calock.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.util.Optional;
import java.util.stream.Collectors;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Prompt;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreException;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.spec.Fingerprint;

/**
 * Decides whom an exchange accepts. The rules are the same on every route:
 *
 * <ul>
 *   <li>{@code -anypeer} accepts every key.
 *   <li>A fingerprint, or a name that is stored, accepts that one key.
 *   <li>With a new name, the user must confirm the peer, whose key is then stored under that name.
 *   <li>With no option, the user must confirm the peer, and nothing is stored.
 * </ul>
 *
 * <p>The routes differ in how the user confirms. By mail and live, two people compare a code. The
 * stage commands have no code, so they show the fingerprint and take no new name.
 *
 * @param named empty if neither {@code -peer} nor {@code -anypeer} was given
 * @param expected the one key that is accepted. For a name, {@link #lookUp} fills it in.
 */
public record PeerPolicy(Optional<NamedPeer> named, Optional<Fingerprint> expected) {
  /** Reads {@code -peer} and {@code -anypeer}. This needs no password. */
  public static PeerPolicy of(Arguments arguments) throws Failure {
    arguments.refuseTogether(Flag.PEER, Flag.ANYPEER);
    String text = arguments.value(Flag.PEER);
    if (text == null) {
      return new PeerPolicy(
          arguments.has(Flag.ANYPEER) ? Optional.of(NamedPeer.ANYONE) : Optional.empty(),
          Optional.empty());
    }
    NamedPeer peer = NamedPeer.parse(text);
    if (peer.name().isPresent() && Files.notExists(new Keystore(arguments).path())) {
      // No name can be stored yet, so a damaged fingerprint is refused before a keystore is made.
      FingerprintText.requireUsableAsNewName(text);
    }
    return new PeerPolicy(Optional.of(peer), peer.fingerprint());
  }

  /** Returns this policy for the keystore as it is now. */
  public PeerPolicy lookUp(Transaction entries) throws StoreException {
    return new PeerPolicy(
        named,
        name().isPresent()
            ? entries.findFingerprint(name().get())
            : named.flatMap(NamedPeer::fingerprint));
  }

  /** Like {@link #lookUp}, but also refuses a new name that could not be stored later. */
  public PeerPolicy lookUpAtStart(Transaction entries) throws Failure, StoreException {
    if (name().isPresent() && !entries.contains(name().get())) {
      FingerprintText.requireUsableAsNewName(name().get());
      entries.requireFree(name().get());
    }
    return lookUp(entries);
  }

  private Optional<String> name() {
    return named.flatMap(NamedPeer::name);
  }

  /** Returns the peer of a policy that is not {@linkplain #isUnnamed unnamed}. */
  public NamedPeer peer() {
    return named.orElseThrow();
  }

  public boolean isUnnamed() {
    return named.isEmpty();
  }

  public boolean isNewName() {
    return name().isPresent() && expected.isEmpty();
  }

  /** Returns whether only the user can tell if the peer is the right one. */
  public boolean needsConfirmation() {
    return isUnnamed() || isNewName();
  }

  /** Refuses to go on if the user must be asked, for the reason given, and cannot be. */
  public static void requireTerminal(String reason, String hint) throws Failure {
    if (!Prompt.isPossible()) {
      throw Failure.refused(reason + ", and there is no terminal to ask on", hint);
    }
  }

  /** Returns whether a key is expected, and this is another. */
  public boolean rejects(Fingerprint found) {
    return expected.isPresent() && !expected.get().equals(found);
  }

  /** Refuses a key that this policy {@link #rejects}. {@code source} says where it was found. */
  public void requireMatch(Fingerprint found, String source) throws Failure {
    if (rejects(found)) {
      String owner = name().isPresent() ? peer() + " has" : "-peer names";
      String ifKeyIsNew =
          "; if they have a new key, run calock -delete -alias %s and begin a new exchange"
              .formatted(Report.shellWord(name().orElse(""), "NAME"));
      throw Failure.refused(
          "%s comes from the key %s, and %s %s: their key has changed, or someone else wrote"
              .formatted(source, found, owner, expected.orElseThrow()),
          "ask them by phone or in person" + (name().isPresent() ? ifKeyIsNew : ""));
    }
  }

  /**
   * Stores a confirmed key under the name, if that is still free, and returns whether it did. In an
   * exchange that calock 0.2.0 began, the name may be a damaged fingerprint, which is never stored.
   */
  public boolean storeIfNew(Transaction entries, Fingerprint confirmed) throws StoreException {
    Optional<String> free =
        name()
            .filter(name -> !entries.contains(name) && !FingerprintText.resemblesFingerprint(name));
    if (free.isPresent()) {
      entries.addPeer(free.get(), confirmed);
    }
    return free.isPresent();
  }

  /** Reports that {@link #storeIfNew} stored the key, and warns if it has other aliases too. */
  public void reportStored(StoreFile store, Fingerprint key)
      throws IOException, GeneralSecurityException {
    Report.note("Stored the peer " + peer() + ", so you need no code for them again.");
    String others = otherAliasesOf(key, store);
    if (!others.isEmpty()) {
      Report.warn("the key of " + peer() + " is also stored as " + others);
    }
  }

  /** Lists a key's aliases for a message, leaving out this policy's own name. It may be empty. */
  public String otherAliasesOf(Fingerprint key, StoreFile store)
      throws IOException, GeneralSecurityException {
    return store.entries().stream()
        .filter(entry -> entry.fingerprint().equals(Optional.of(key)))
        .filter(entry -> !name().equals(Optional.of(entry.alias())))
        .map(entry -> "<" + entry.alias() + ">")
        .collect(Collectors.joining(", "));
  }
}
