package org.calibrationlock.calock.stages;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Optional;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.peers.NamedPeer;
import org.calibrationlock.calock.store.EntryText;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Prompt;
import org.calibrationlock.internal.store.EntryInfo;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Peer;

/** Decides whom stage 3 or 4 accepts: the peer that an option names, or one the user confirms. */
final class PeerChoice {
  private final Arguments arguments;
  private final boolean releasing;
  private final Optional<NamedPeer> named;

  private PeerChoice(Arguments arguments, boolean releasing) throws Failure {
    arguments.refuseTogether(Flag.PEER, Flag.ANYPEER, Flag.TEXTBOOK);
    this.arguments = arguments;
    this.releasing = releasing;
    named = NamedPeer.of(arguments);
  }

  static PeerChoice ofReceiver(Arguments arguments) throws Failure {
    return new PeerChoice(arguments, true);
  }

  static PeerChoice ofSender(Arguments arguments) throws Failure {
    return new PeerChoice(arguments, false);
  }

  private boolean acceptsAnyone() {
    return arguments.has(Flag.ANYPEER) || arguments.has(Flag.TEXTBOOK);
  }

  private String role() {
    return releasing ? "receiver" : "sender";
  }

  /** Refuses early if the question will have to be asked, and cannot be. */
  void requirePossible() throws Failure {
    if (!acceptsAnyone() && !arguments.has(Flag.PEER) && !Prompt.isPossible()) {
      throw Failure.refused(
          "the " + role() + " is not named, and there is no terminal to ask on",
          "give -peer with their alias or fingerprint, or -anypeer to accept whoever it is");
    }
  }

  Peer decide(PassInput pass, StoreFile store) throws IOException, GeneralSecurityException {
    if (acceptsAnyone()) {
      return Peer.anyone();
    }
    Fingerprint found = (releasing ? pass.info().receiver() : pass.info().sender()).orElseThrow();
    if (named.isEmpty()) {
      confirm(found, store);
      return Peer.withFingerprint(found);
    }
    Optional<Fingerprint> known = store.read(named.get()::expectedAtStart);
    Fingerprint expected =
        known.isPresent()
            ? known.get()
            : EntryText.fingerprintOf(store, arguments.required(Flag.PEER));
    if (!expected.equals(found)) {
      throw Failure.refused(
          "the "
              + role()
              + " in "
              + pass.name()
              + " has fingerprint "
              + found
              + ", and -peer expects "
              + expected,
          "someone else may have made this pass; ask the "
              + role()
              + " for their fingerprint by phone or in person");
    }
    return Peer.withFingerprint(expected);
  }

  /** Asks even about a trusted peer: a file meant for one of them must not go to another. */
  private void confirm(Fingerprint found, StoreFile store)
      throws IOException, GeneralSecurityException {
    List<String> aliases =
        store.entries().stream()
            .filter(entry -> entry.fingerprint().filter(found::equals).isPresent())
            .map(EntryInfo::alias)
            .toList();
    boolean yes =
        Prompt.confirm(
            List.of(
                "The " + role() + " has the fingerprint",
                "  " + found,
                aliases.isEmpty()
                    ? "which is not in your keystore. Compare it with theirs, by phone or in person."
                    : "which your keystore knows as <" + String.join(">, <", aliases) + ">.",
                releasing
                    ? "Release the file to them? This cannot be taken back. [no]: "
                    : "Accept the file as theirs? [no]: "));
    if (!yes) {
      throw Failure.refused(
          "the " + role() + " was not accepted",
          "nothing was written; answer yes once the fingerprints agree");
    }
  }
}
