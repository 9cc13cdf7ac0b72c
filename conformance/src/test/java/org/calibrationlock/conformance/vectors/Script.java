package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.tail;
import static org.calibrationlock.conformance.vectors.SeededHpke.BASE_MODE;
import static org.calibrationlock.conformance.vectors.SeededHpke.HONEST;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.calibrationlock.internal.cipher.primitives.Sha256;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;

/**
 * One exchange of suite 1 or 7, the same in every run. Its HPKE values are made here, from the
 * format, so that a case can make them again around one fault, and leave nothing else to refuse.
 */
final class Script {
  static final byte[] MESSAGE = Bytes.seeded(9, 0);

  final Party sender;
  final Party receiver;
  final LatchLayout layout;
  final byte[] exchange;
  final byte[] latch1;
  final byte[] box;
  final byte[] proof;
  final byte[] oneTimeProof;
  final byte[] secret;
  final byte[] boxKey;

  /** Latches 2 and 3, up to their HPKE values. */
  final byte[] start2;

  final byte[] start3;
  final byte[] latch2;
  final byte[] latch3;

  /** Locks {@link #MESSAGE} at level 3. */
  Script(Party sender, Party receiver) throws GeneralSecurityException {
    this(sender, receiver, sender.stage(Recipe.scratch(), "lock").at(3, 1).run(MESSAGE));
  }

  Script(Party sender, Party receiver, byte[] pass1) throws GeneralSecurityException {
    Header header = Header.parse(pass1);
    this.sender = sender;
    this.receiver = receiver;
    layout = LatchLayout.of(header);
    exchange = header.exchange();
    latch1 = cut(pass1, layout.frontLength());
    box = tail(pass1, latch1.length);

    byte[] context = join(exchange, sender.publicKey(), mark());
    proof = receiver.derive("proof", context);
    oneTimeProof = isOneTime() ? receiver.derive("one-time proof", context) : new byte[0];
    secret = sender.working().secretSigns(header.level(), exchange).bytes();
    boxKey = sender.derive("box", exchange);

    start2 = cut(receiver.stage(Recipe.scratch(), "addLock").run(latch1), layout.hpkeOffset());
    latch2 = challenged(start2);
    start3 = cut(removeLock(Recipe.scratch()).run(latch2), layout.hpkeOffset());
    latch3 = released(start3, HONEST, proof, oneTimeProof, secret);
  }

  private boolean isOneTime() {
    return sender.seed().isPresent();
  }

  /** Returns the tag, or the one-time public key. */
  byte[] mark() {
    return Arrays.copyOfRange(latch1, layout.tagOffset(), layout.termsOffset());
  }

  byte[] pass1() {
    return join(latch1, box);
  }

  byte[] pass3() {
    return join(latch3, box);
  }

  Recipe addLock(Draft draft) {
    return receiver.stage(draft, "addLock");
  }

  Recipe removeLock(Draft draft) {
    return sender.stage(draft, "removeLock").naming(latch1);
  }

  Recipe open(Draft draft) {
    return receiver.stage(draft, "open");
  }

  /** Finishes any start of a latch 2 with challenges that the sender can open. */
  byte[] challenged(byte[] start) throws GeneralSecurityException {
    return challenged(start, HONEST, HONEST);
  }

  byte[] challenged(byte[] start, SeededHpke first, SeededHpke second)
      throws GeneralSecurityException {
    byte[] half = first.append(start, "challenge", sender.publicKey(), BASE_MODE, proof);
    return isOneTime()
        ? second.append(half, "one-time challenge", mark(), BASE_MODE, oneTimeProof)
        : half;
  }

  /** Finishes any start of a latch 3 with a release, under the hash of these parts. */
  byte[] released(byte[] start, SeededHpke hpke, byte[]... psk) throws GeneralSecurityException {
    return hpke.append(start, "release", receiver.publicKey(), Sha256.hash(psk), boxKey);
  }

  /** Returns a pass 3 that would be right, but for how its release was encapsulated. */
  byte[] pass3By(SeededHpke hpke) throws GeneralSecurityException {
    return join(released(start3, hpke, proof, oneTimeProof, secret), box);
  }

  /** Adds a valid case of stage 2 or 3. */
  static Draft.Entry answers(Recipe recipe, Flaw flaw, String comment, byte[] input)
      throws GeneralSecurityException {
    return recipe.add(flaw, comment, input).gives(StageCheck.withoutHpkeValues(recipe.run(input)));
  }

  /** Adds a valid case of stage 2 or 3 on a latch alone, which the other side must then finish. */
  void finishes(Recipe recipe, Flaw flaw, String comment, byte[] latch)
      throws GeneralSecurityException {
    answers(recipe, flaw, comment, latch)
        .withAll((recipe.stage().equals("addLock") ? sender : receiver).asOther())
        .with("box", box)
        .with("message", MESSAGE);
  }
}
