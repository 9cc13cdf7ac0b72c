package org.calibrationlock.calock.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStoreException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.EntryInfo;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.spec.Fingerprint;

/**
 * The other side as the user named it: by a name, which need not be stored yet, by a fingerprint,
 * or with neither, as anyone.
 *
 * @param name in lower case, like every alias
 */
public record NamedPeer(Optional<String> name, Optional<Fingerprint> fingerprint) {
  public static final NamedPeer ANYONE = new NamedPeer(Optional.empty(), Optional.empty());

  /** Reads {@code -peer} or {@code -anypeer}, if one is given. */
  public static Optional<NamedPeer> of(Arguments arguments) throws Failure {
    arguments.refuseTogether(Flag.PEER, Flag.ANYPEER);
    String text = arguments.value(Flag.PEER);
    if (text == null) {
      return arguments.has(Flag.ANYPEER) ? Optional.of(ANYONE) : Optional.empty();
    }
    NamedPeer peer = parse(text);
    if (peer.name.isPresent() && Files.notExists(new Keystore(arguments).path())) {
      // No name can be stored yet, so a damaged fingerprint is refused before a keystore is made.
      FingerprintText.requireUsableAsNewName(text);
    }
    return Optional.of(peer);
  }

  /** Reads a fingerprint as {@code -importpeer} does, and takes any other text for a name. */
  public static NamedPeer parse(String text) {
    return FingerprintText.tryParse(text).map(NamedPeer::of).orElseGet(() -> of(text));
  }

  public static NamedPeer of(String name) {
    return new NamedPeer(Optional.of(name.toLowerCase(Locale.ENGLISH)), Optional.empty());
  }

  public static NamedPeer of(Fingerprint fingerprint) {
    return new NamedPeer(Optional.empty(), Optional.of(fingerprint));
  }

  public boolean isAnyone() {
    return equals(ANYONE);
  }

  /** Returns the fingerprint that was given, or that is stored under the name now. */
  public Optional<Fingerprint> expected(Transaction store) throws KeyStoreException {
    return name.isEmpty() ? fingerprint : store.findFingerprint(name.get());
  }

  /**
   * Like {@link #expected}, for the start of an exchange: it also refuses a new name that could not
   * be stored at the end.
   */
  public Optional<Fingerprint> expectedAtStart(Transaction store)
      throws Failure, KeyStoreException {
    if (name.isPresent() && !store.contains(name.get())) {
      FingerprintText.requireUsableAsNewName(name.get());
      store.requireFree(name.get());
    }
    return expected(store);
  }

  /** Returns whether only a code can tell who this is. */
  public boolean isStranger(Transaction store) throws KeyStoreException {
    return !isAnyone() && expected(store).isEmpty();
  }

  /** Refuses another key than the expected one. {@code source} is where it was found. */
  public void requireMatch(Optional<Fingerprint> expected, Fingerprint found, String source)
      throws Failure {
    if (expected.isPresent() && !expected.get().equals(found)) {
      throw Failure.refused(
          source
              + " comes from the key "
              + found
              + ", and "
              + (name.isPresent() ? this + " has " : "-peer names ")
              + expected.get()
              + ": their key has changed, or someone else wrote",
          "ask them by phone or in person"
              + name.map(
                      alias ->
                          "; if they have a new key, run calock -delete -alias "
                              + Report.shellWord(alias, "NAME")
                              + " and begin a new exchange")
                  .orElse(""));
    }
  }

  /**
   * Stores the key under the name, if that is new, and returns whether it did. An exchange that
   * calock 0.2.0 began may have a damaged fingerprint as its name, which is never stored.
   */
  public boolean remember(Transaction store, Fingerprint found) throws KeyStoreException {
    if (name.isEmpty()
        || store.contains(name.get())
        || FingerprintText.resemblesFingerprint(name.get())) {
      return false;
    }
    store.addPeer(name.get(), found);
    return true;
  }

  /** Says that {@link #remember} stored the key, and what other names it has. */
  public void reportStored(StoreFile store, Fingerprint found)
      throws IOException, GeneralSecurityException {
    Report.note("Stored the peer " + this + ", so you need no code for them again.");
    List<String> others =
        store.entries().stream()
            .filter(entry -> entry.fingerprint().equals(Optional.of(found)))
            .map(EntryInfo::alias)
            .filter(alias -> !name.equals(Optional.of(alias)))
            .toList();
    if (!others.isEmpty()) {
      Report.warn(
          "the key of " + this + " is also stored as <" + String.join(">, <", others) + ">");
    }
  }

  /** Returns the option that names this peer, for a suggested command. */
  public String option() {
    if (fingerprint.isPresent()) {
      return "-peer " + HexFormat.of().formatHex(fingerprint.get().toBytes());
    }
    return name.map(alias -> "-peer " + Report.shellWord(alias, "NAME")).orElse("-anypeer");
  }

  @Override
  public String toString() {
    return name.map(alias -> "<" + alias + ">")
        .or(() -> fingerprint.map(Fingerprint::toString))
        .orElse("any peer");
  }
}
