package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.flip;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.set;
import static org.calibrationlock.conformance.vectors.Bytes.tail;
import static org.calibrationlock.conformance.vectors.Recipe.ALICE;
import static org.calibrationlock.conformance.vectors.Recipe.BOB;
import static org.calibrationlock.conformance.vectors.SealedVectors.stage;
import static org.calibrationlock.internal.cipher.primitives.Box.CHUNK_BYTES;
import static org.calibrationlock.internal.cipher.primitives.Box.HEAD_BYTES;
import static org.calibrationlock.internal.cipher.primitives.Box.SEALED_CHUNK_BYTES;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.calibrationlock.spec.Mode;

/** One-key messages, and through them the box. */
final class OwnVectors {
  private static final int BOX = SealedVectors.RECEIVER;
  private static final int CHUNKS = BOX + HEAD_BYTES;
  private static final byte[] MESSAGE = seeded(9, 0);

  private OwnVectors() {}

  static Draft own(Recorded recorded) throws GeneralSecurityException {
    Draft draft = new Draft("own", "Own", "stage", "Sealed messages that one key locks and opens.");
    recorded.addOwn(draft);
    Recipe open = stage(draft, "openOwn", ALICE);
    byte[] own = stage(draft, "lockOwn", ALICE).at(3, 0).valid(Flaw.BASIC, "level 3", MESSAGE);
    byte[] pass1 = stage(draft, "lock", ALICE).at(3, 0).run(MESSAGE);
    open.add(Flaw.BASIC, "level 3", own).gives(MESSAGE);
    open.malformedLatches(own);
    open.malformed(Flaw.OWN_AND_EXCHANGE, "pass 1 of an exchange", pass1);
    open.unauthentic(Flaw.OWN_AND_EXCHANGE, "pass 1 of an exchange with suite 5", set(pass1, 9, 5));
    open.malformed(
        Flaw.WRONG_MODE,
        "a Textbook pass",
        new Recipe(draft, Mode.TEXTBOOK_SPREAD_PADDING, "lockOwn", ALICE).at(3, 0).run(MESSAGE));
    stage(draft, "openOwn", BOB).unauthentic(Flaw.WRONG_KEY, "another key", own);
    open.unauthentic(Flaw.ALTERED_LATCH, "one bit of the nonce", flip(own, SealedVectors.NONCE, 1));
    open.unauthentic(
        Flaw.ALTERED_LATCH, "one bit of the public key", flip(own, SealedVectors.SENDER + 600, 1));
    open.unauthentic(Flaw.ALTERED_LATCH, "one bit of the tag", flip(own, SealedVectors.TAG, 1));
    open.unauthentic(Flaw.ALTERED_LATCH, "the last sign", flip(own, SealedVectors.SIGNS, 2));
    open.unauthentic(Flaw.ALTERED_LATCH, "another calibration", SealedVectors.otherTerms(own));
    return draft;
  }

  static Draft box() throws GeneralSecurityException {
    Draft draft =
        new Draft(
            "box",
            "Box",
            "stage",
            "The box, behind the latch of an own message at level 3. It starts at byte 1298.");
    Recipe lock = stage(draft, "lockOwn", ALICE).at(3, 0);
    Recipe open = stage(draft, "openOwn", ALICE);
    for (int length : new int[] {0, 1, CHUNK_BYTES}) {
      open.add(
              Flaw.CHUNK_BOUNDARY,
              length + " bytes",
              lock.valid(Flaw.CHUNK_BOUNDARY, length + " bytes", new byte[length]))
          .gives(new byte[length]);
    }
    open.add(Flaw.CHUNK_BOUNDARY, "a byte short of a chunk", lock.run(new byte[CHUNK_BYTES - 1]))
        .gives(new byte[CHUNK_BYTES - 1]);

    byte[] small = lock.run(MESSAGE);
    open.unauthentic(Flaw.WRONG_COMMITMENT, "one bit of the salt", flip(small, BOX, 1));
    open.unauthentic(
        Flaw.WRONG_COMMITMENT, "the first bit of the commitment", flip(small, BOX + 24, 0x80));
    open.unauthentic(
        Flaw.WRONG_COMMITMENT, "the last bit of the commitment", flip(small, CHUNKS - 1, 1));
    open.with("aad", new byte[1])
        .unauthentic(Flaw.ASSOCIATED_DATA, "associated data where there was none", small);
    open.unauthentic(Flaw.ALTERED_CHUNK, "one bit of the ciphertext", flip(small, CHUNKS, 1));
    open.unauthentic(
        Flaw.ALTERED_CHUNK, "the last bit of the tag", flip(small, small.length - 1, 1));
    open.unauthentic(Flaw.TRUNCATED, "a byte added", join(small, new byte[1]));
    for (int length :
        new int[] {
          0, 24, HEAD_BYTES - 1, HEAD_BYTES, HEAD_BYTES + 15, HEAD_BYTES + 16, HEAD_BYTES + 24
        }) {
      open.unauthentic(
          Flaw.TRUNCATED, "a box cut to " + length + " bytes", cut(small, BOX + length));
    }
    chunkOrder(open, lock);
    return draft;
  }

  private static void chunkOrder(Recipe open, Recipe lock) throws GeneralSecurityException {
    byte[] message = seeded(2 * CHUNK_BYTES + 5, 1);
    byte[] whole = lock.run(message);
    byte[] start = cut(whole, CHUNKS);
    byte[] first = Arrays.copyOfRange(whole, CHUNKS, CHUNKS + SEALED_CHUNK_BYTES);
    byte[] second =
        Arrays.copyOfRange(whole, CHUNKS + SEALED_CHUNK_BYTES, CHUNKS + 2 * SEALED_CHUNK_BYTES);
    byte[] last = tail(whole, CHUNKS + 2 * SEALED_CHUNK_BYTES);

    open.add(Flaw.BASIC, "three chunks", whole).gives(message);
    open.unauthentic(Flaw.CHUNK_ORDER, "two chunks swapped", join(start, second, first, last));
    open.unauthentic(Flaw.CHUNK_ORDER, "the last chunk alone", join(start, last));
    afterOneChunk(open, Flaw.CHUNK_ORDER, "a chunk repeated", join(start, first, first, last));
    afterOneChunk(open, Flaw.CHUNK_ORDER, "a chunk missing", join(start, first, last));
    afterOneChunk(open, Flaw.ENDS_ON_FULL_CHUNK, "cut after a full chunk", join(start, first));
  }

  private static void afterOneChunk(Recipe open, Flaw flaw, String comment, byte[] input) {
    open.add(flaw, comment, input).fails("unauthentic").with("authenticBytes", CHUNK_BYTES);
  }
}
