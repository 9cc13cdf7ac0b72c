package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.flip;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.overwrite;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.set;
import static org.calibrationlock.conformance.vectors.Bytes.tail;
import static org.calibrationlock.conformance.vectors.OnePassCheck.CHECK_BYTES;
import static org.calibrationlock.conformance.vectors.OnePassCheck.SLOTS_OFFSET;
import static org.calibrationlock.conformance.vectors.OnePassCheck.SLOT_BYTES;
import static org.calibrationlock.conformance.vectors.OnePassScript.USUAL;
import static org.calibrationlock.conformance.vectors.Party.ALICE;
import static org.calibrationlock.conformance.vectors.Party.BOB;
import static org.calibrationlock.conformance.vectors.Party.CAROL;
import static org.calibrationlock.conformance.vectors.Script.MESSAGE;
import static org.calibrationlock.conformance.vectors.SeededHpke.BASE_MODE;
import static org.calibrationlock.conformance.vectors.SeededHpke.HONEST;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import org.calibrationlock.conformance.vectors.Draft.Entry;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.spec.Mode;

/** Suite 8: writing it and reading it. */
final class OnePassVectors {
  private static final byte[] NONE = {};

  // Where the fields start in a pass for one receiver.
  private static final int COUNT = SLOTS_OFFSET - 1;
  private static final int SEALED_KEY = SLOTS_OFFSET + 32;
  private static final int CHECK = SLOTS_OFFSET + SLOT_BYTES;
  private static final int BOX = CHECK + CHECK_BYTES;

  private final Draft draft =
      new Draft("one_pass", "OnePass", "one_pass", "Suite 8: one pass, to public keys.");

  // Three receivers in the order of their slots. The middle one reads, unless a case says so.
  private final List<Party> team = OnePassScript.inOrder(ALICE, BOB, CAROL);
  private final Party reader = team.get(1);
  private final byte[] before = USUAL.slot(team.get(0));
  private final byte[] mine = USUAL.slot(reader);
  private final byte[] after = USUAL.slot(team.get(2));
  private final byte[] toOne = USUAL.pass(mine);
  private final byte[] toThree = USUAL.pass(before, mine, after);

  OnePassVectors() throws GeneralSecurityException, IOException {}

  Draft onePass(Recorded recorded) throws GeneralSecurityException, IOException {
    addRecorded(recorded);
    messages();
    receivers();
    headers();
    order();
    ownSlot();
    otherSlots();
    boxes();
    otherSuites();
    return draft;
  }

  private void addRecorded(Recorded recorded) throws GeneralSecurityException, IOException {
    for (JsonFields each : recorded.read("one-pass.json")) {
      List<JsonFields> receivers = each.objects("receivers");
      for (int i = 0; i < receivers.size(); i++) {
        draft
            .add(
                Flaw.RECORDED,
                "%s bytes, receiver %s of %s"
                    .formatted(each.bytes("message").length, i + 1, receivers.size()),
                Draft.SECOND_IMPLEMENTATION,
                Mode.SEALED.transformation(),
                "decrypt")
            .with("privateKey", receivers.get(i).text("privateKey"))
            .with("aad", each.text("aad"))
            .with("input", each.text("pass"))
            .gives(each.bytes("message"));
      }
    }
  }

  private void messages() throws GeneralSecurityException, IOException {
    bothWays(Flaw.BASIC, "nine bytes", MESSAGE, NONE);
    bothWays(Flaw.CHUNK_BOUNDARY, "no bytes", NONE, NONE);
    bothWays(Flaw.CHUNK_BOUNDARY, "one full chunk", seeded(Box.CHUNK_BYTES, 0), NONE);
    byte[] bound = bothWays(Flaw.ASSOCIATED_DATA, "one zero byte", MESSAGE, new byte[1]);
    unauthentic(Flaw.ASSOCIATED_DATA, "it is left out", bound);
    unauthentic(Flaw.ASSOCIATED_DATA, "it is added", toOne).with("aad", new byte[1]);
  }

  private byte[] bothWays(Flaw flaw, String comment, byte[] message, byte[] associatedData)
      throws GeneralSecurityException, IOException {
    byte[] pass = join(cut(toOne, BOX), USUAL.box(message, associatedData));
    encrypt(flaw, comment, message, List.of(reader), List.of(reader))
        .with("aad", associatedData)
        .with("random", OnePassScript.RANDOM)
        .withHash("output", OnePassCheck.withoutRandomValues(pass));
    decrypt(flaw, comment, pass).with("aad", associatedData).gives(message);
    return pass;
  }

  private void receivers() throws GeneralSecurityException, IOException {
    encrypt(
        Flaw.SLOT_ORDER,
        "three keys, in descending order",
        MESSAGE,
        List.of(team.get(2), reader, team.get(0)),
        team);
    encrypt(Flaw.SLOT_ORDER, "one key twice", MESSAGE, List.of(reader, reader), List.of(reader));
    for (int i = 0; i < team.size(); i++) {
      decrypt(Flaw.BASIC, "receiver " + (i + 1) + " of 3", toThree)
          .with("privateKey", team.get(i).encodedPrivateKey())
          .gives(MESSAGE);
    }
    unauthentic(Flaw.NOT_A_RECEIVER, "one slot, for another key", USUAL.pass(before));
    unauthentic(Flaw.NOT_A_RECEIVER, "slots on both sides of its own", USUAL.pass(before, after));
    unauthentic(
        Flaw.NOT_A_RECEIVER,
        "a slot that would open, under a fingerprint with another last bit",
        USUAL.pass(flip(mine, 31, 1)));
    unauthentic(
        Flaw.NOT_A_RECEIVER,
        "its own slot, just past the count",
        join(USUAL.front(before), tail(toOne, SLOTS_OFFSET)));

    // The other slots hold only zeros. Their fingerprints start with each byte but 255.
    byte[][] slots = new byte[255][];
    Arrays.setAll(slots, i -> set(new byte[SLOT_BYTES], 0, i));
    slots[Byte.toUnsignedInt(mine[0])] = mine;
    decrypt(Flaw.OWN_SLOT_ALONE, "255 slots, and no other would open", USUAL.pass(slots))
        .gives(MESSAGE);
  }

  private void headers() throws GeneralSecurityException, IOException {
    for (int[] field : new int[][] {{8, 2}, {9, 9}, {10, 2}, {10, 4}, {10, 10}}) {
      OnePassScript script = USUAL.withByte(field[0], field[1]);
      malformed(
          Flaw.BAD_HEADER,
          "byte %s is %s, and right in all else".formatted(field[0], field[1]),
          script.pass(script.slot(reader)));
    }
    for (int number = 2; number <= 3; number++) {
      malformed(
          Flaw.WRONG_PASS,
          "pass number " + number + ", and right in all else",
          USUAL.withPassNumber(number).pass(mine));
    }
    for (int length : new int[] {0, COUNT - 1, COUNT, SLOTS_OFFSET, CHECK - 1, CHECK, BOX - 1}) {
      malformed(Flaw.TRUNCATED, "cut to " + length + " bytes", cut(toOne, length));
    }
    malformed(Flaw.TRUNCATED, "a count of 2, and one slot", set(toOne, COUNT, 2));
    malformed(Flaw.TRUNCATED, "a count of 255, and one slot", set(toOne, COUNT, 255));
  }

  private void order() throws GeneralSecurityException, IOException {
    malformed(
        Flaw.NO_SLOTS, "a count of 0", join(cut(toOne, COUNT), new byte[1], tail(toOne, CHECK)));
    malformed(Flaw.SLOT_ORDER, "two slots, descending", USUAL.pass(mine, before));
    malformed(Flaw.SLOT_ORDER, "the last two of three swapped", USUAL.pass(before, after, mine));
    malformed(Flaw.SLOT_ORDER, "its own slot twice", USUAL.pass(mine, mine));
    malformed(Flaw.SLOT_ORDER, "a later slot twice", USUAL.pass(mine, after, after));
    malformed(
        Flaw.SLOT_ORDER,
        "one fingerprint twice, with sealed keys that ascend",
        USUAL.pass(mine, set(after, 32, 0), set(after, 32, 1)));
    byte[] low = set(after, 31, 0x7F);
    byte[] high = set(after, 31, 0x80);
    decrypt(Flaw.SLOT_ORDER, "fingerprints that end in 7f and then 80", USUAL.pass(mine, low, high))
        .gives(MESSAGE);
    malformed(
        Flaw.SLOT_ORDER, "fingerprints that end in 80 and then 7f", USUAL.pass(mine, high, low));
  }

  /** Each of these has the right check for its front. */
  private void ownSlot() throws GeneralSecurityException, IOException {
    badSlot("one bit of the ML-KEM ciphertext", flip(mine, 32, 1));
    badSlot("one bit of the X25519 share", flip(mine, 32 + 1088, 1));
    badSlot("the last bit of the tag", flip(mine, SLOT_BYTES - 1, 1));
    badSlot("sealed for another exchange", USUAL.withByte(42, USUAL.exchange[42] ^ 1).slot(reader));
    badSlot("sealed to another key", overwrite(before, 0, reader.fingerprint()));
    byte[] bound = join(USUAL.exchange, reader.fingerprint());
    badSlot("the info leaves out the fingerprint", slotWith(USUAL.exchange, "slot", BASE_MODE));
    badSlot("the info of a challenge", slotWith(bound, "challenge", BASE_MODE));
    badSlot("PSK mode", slotWith(bound, "slot", new byte[32]));
    unauthentic(Flaw.ALTERED_SLOT, "one bit of the nonce", flip(toOne, 11, 1));
    unauthentic(
        Flaw.LOW_ORDER_SHARE,
        "the slot has the X25519 share 0",
        USUAL.pass(USUAL.slot(reader, SeededHpke.ofLowOrder(new byte[32]))));
    decrypt(
            Flaw.UNUSUAL_POINT,
            "the slot was made with the top bit of its share set",
            USUAL.pass(USUAL.slot(reader, SeededHpke.HIGH_BIT)))
        .gives(MESSAGE);
  }

  private byte[] slotWith(byte[] bound, String name, byte[] psk) throws GeneralSecurityException {
    byte[] sealed = HONEST.append(bound, name, reader.publicKey(), psk, USUAL.boxKey);
    return join(reader.fingerprint(), tail(sealed, bound.length));
  }

  private void badSlot(String comment, byte[] slot) throws GeneralSecurityException, IOException {
    unauthentic(Flaw.ALTERED_SLOT, comment, USUAL.pass(slot));
  }

  /** In each of these the reader's own slot and the box are right. */
  private void otherSlots() throws GeneralSecurityException, IOException {
    int check = SLOTS_OFFSET + 3 * SLOT_BYTES;
    Flaw flaw = Flaw.SLOTS_CHECK;
    unauthentic(
        flaw, "one bit of another receiver's fingerprint", flip(toThree, SEALED_KEY - 1, 1));
    unauthentic(flaw, "the last bit of the last slot", flip(toThree, check - 1, 1));
    unauthentic(flaw, "a slot taken out", join(USUAL.front(before, mine), tail(toThree, check)));
    unauthentic(flaw, "a slot put in", join(USUAL.front(mine, after), tail(toOne, CHECK)));
    unauthentic(flaw, "the first bit of the check", flip(toOne, CHECK, 0x80));
    unauthentic(flaw, "the last bit of the check", flip(toOne, BOX - 1, 1));
    unauthentic(
        flaw,
        "a check under another box key",
        join(USUAL.withBoxKey(new byte[32]).checked(USUAL.front(mine)), tail(toOne, BOX)));
  }

  private void boxes() throws GeneralSecurityException, IOException {
    for (int length : new int[] {0, Box.HEAD_BYTES - 1, Box.HEAD_BYTES, Box.HEAD_BYTES + 15}) {
      unauthentic(Flaw.TRUNCATED, "a box cut to " + length + " bytes", cut(toOne, BOX + length));
    }
    unauthentic(Flaw.WRONG_COMMITMENT, "one bit of the salt", flip(toOne, BOX, 1));
    unauthentic(
        Flaw.WRONG_COMMITMENT,
        "the last bit of the commitment",
        flip(toOne, BOX + Box.HEAD_BYTES - 1, 1));
    OnePassScript other = USUAL.withBoxKey(seeded(32, 83));
    unauthentic(
        Flaw.WRONG_COMMITMENT,
        "the writer gave this receiver another box key, and the check for it",
        join(other.checked(USUAL.front(before, other.slot(reader))), tail(toOne, BOX)));
    unauthentic(Flaw.ALTERED_CHUNK, "the last bit of the tag", flip(toOne, toOne.length - 1, 1));
    unauthentic(Flaw.ALTERED_CHUNK, "a byte added", join(toOne, new byte[1]));
    byte[] full = join(cut(toOne, BOX), USUAL.box(new byte[Box.CHUNK_BYTES], NONE));
    unauthentic(
            Flaw.ENDS_ON_FULL_CHUNK,
            "the empty last chunk is missing",
            cut(full, full.length - Box.TAG_BYTES))
        .with("authenticBytes", Box.CHUNK_BYTES);
  }

  /** A private key opens suite 8 alone, even where its seeded key would open the pass. */
  private void otherSuites() throws GeneralSecurityException, IOException {
    Party plain = reader.withoutSeed();
    Flaw flaw = Flaw.PRIVATE_KEY_ELSEWHERE;
    Draft scratch = Recipe.scratch();
    malformed(flaw, "an own message", plain.stage(scratch, "lockOwn").at(3, 0).run(MESSAGE));
    malformed(
        flaw,
        "a compact own message",
        plain.stage(scratch, "lockCompact").with("random", seeded(56, 0)).run(MESSAGE));
    malformed(flaw, "pass 3 of suite 1", new Script(team.get(0).withoutSeed(), plain).pass3());
    OnePassScript compact = USUAL.withByte(OneTimeVectors.SUITE, 6);
    malformed(flaw, "suite 6, and suite 8 in all else", compact.pass(compact.slot(reader)));
  }

  private Entry add(Flaw flaw, String comment, String stage) {
    return draft.add(flaw, comment, Draft.GENERATOR, Mode.SEALED.transformation(), stage);
  }

  private Entry encrypt(
      Flaw flaw, String comment, byte[] message, List<Party> given, List<Party> slots) {
    return add(flaw, comment, "encrypt")
        .withEach("publicKeys", given, Party::encodedPublicKey)
        .withEach("privateKeys", slots, Party::encodedPrivateKey)
        .withEach("fingerprints", slots, Party::fingerprint)
        .with("input", message);
  }

  private Entry decrypt(Flaw flaw, String comment, byte[] pass) {
    return add(flaw, comment, "decrypt")
        .with("privateKey", reader.encodedPrivateKey())
        .with("input", pass);
  }

  private void malformed(Flaw flaw, String comment, byte[] pass) {
    decrypt(flaw, comment, pass).fails("malformed");
  }

  private Entry unauthentic(Flaw flaw, String comment, byte[] pass) {
    return decrypt(flaw, comment, pass).fails("unauthentic");
  }
}
