package org.calibrationlock.calock.stages;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.peers.PeerPolicy;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.store.EntryText;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Prompt;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Peer;

/** Applies the {@link PeerPolicy} to stage 3 or 4, where the user confirms a fingerprint. */
final class StagePeer {
  private final Arguments arguments;
  private final Role peerRole;
  private final PeerPolicy policy;

  StagePeer(Arguments arguments, Role peerRole) throws Failure {
    arguments.refuseTogether(Flag.PEER, Flag.ANYPEER, Flag.TEXTBOOK);
    this.arguments = arguments;
    this.peerRole = peerRole;
    policy = PeerPolicy.of(arguments);
  }

  /** A Textbook pass carries no keys, so there is no peer to check. */
  private boolean acceptsAnyone() {
    return arguments.has(Flag.ANYPEER) || arguments.has(Flag.TEXTBOOK);
  }

  /** Fails before the password is asked for, if the user would have to confirm and cannot. */
  void requireCanConfirm() throws Failure {
    if (!acceptsAnyone() && policy.isUnnamed()) {
      PeerPolicy.requireTerminal(
          peerRole + " is not named",
          "give -peer with their alias or fingerprint, or -anypeer to accept whoever it is");
    }
  }

  /** Returns the peer that the stage must verify, or refuses the key that the pass claims. */
  Peer accept(PassInput pass, StoreFile store) throws IOException, GeneralSecurityException {
    if (acceptsAnyone()) {
      return Peer.anyone();
    }
    Fingerprint found = peerRole.keyIn(pass.info());
    PeerPolicy current = store.read(policy::lookUpAtStart);
    if (current.isUnnamed()) {
      confirm(found, policy.otherAliasesOf(found, store));
    } else if (current.isNewName()) {
      // A stage cannot store a new name. Asking for its entry fails as any unknown alias does.
      return Peer.withFingerprint(EntryText.fingerprintOf(store, arguments.required(Flag.PEER)));
    } else if (current.rejects(found)) {
      throw Failure.refused(
          "%s in %s has fingerprint %s, and -peer expects %s"
              .formatted(peerRole, pass.name(), found, current.expected().orElseThrow()),
          "someone else may have made this pass; ask %s for their fingerprint by phone or in person"
              .formatted(peerRole));
    }
    return Peer.withFingerprint(found);
  }

  /** Asks even about a stored peer, since a file meant for one of them must not go to another. */
  private void confirm(Fingerprint found, String aliases) throws IOException {
    boolean releasing = peerRole == Role.RECEIVER;
    List<String> question =
        List.of(
            (releasing ? "The receiver" : "The sender") + " has the fingerprint",
            "  " + found,
            aliases.isEmpty()
                ? "which is not in your keystore. Compare it with theirs, by phone or in person."
                : "which your keystore knows as " + aliases + ".",
            releasing
                ? "Release the file to them? This cannot be taken back. [no]: "
                : "Accept the file as theirs? [no]: ");
    if (!Prompt.confirm(question)) {
      throw Failure.refused(
          peerRole + " was not accepted",
          "nothing was written; answer yes once the fingerprints agree");
    }
  }
}
