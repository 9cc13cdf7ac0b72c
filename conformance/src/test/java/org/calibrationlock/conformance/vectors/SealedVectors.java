package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.flip;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.set;
import static org.calibrationlock.conformance.vectors.Bytes.tail;
import static org.calibrationlock.conformance.vectors.Recipe.ALICE;
import static org.calibrationlock.conformance.vectors.Recipe.BOB;
import static org.calibrationlock.conformance.vectors.Recipe.CAROL;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import org.calibrationlock.conformance.vectors.Draft.Entry;
import org.calibrationlock.internal.cipher.primitives.Hpke;
import org.calibrationlock.internal.cipher.primitives.Sha256;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;

/** The four Sealed stages, mostly on one exchange at level 3. */
final class SealedVectors {
  // Where the fields of a level 3 latch start.
  static final int NONCE = 11;
  static final int SENDER = 44;
  static final int TAG = 1260;
  static final int TERMS = 1276;
  static final int SIGNS = 1297;
  static final int RECEIVER = 1298;
  static final int ENC = 2514;
  static final int CIPHERTEXT = 3634;
  static final int BOX = 3682;

  private static final int X25519_IN_KEY = 1184;
  private static final int X25519_IN_ENC = 1088;
  private static final byte[] MESSAGE = seeded(9, 0);

  private final byte[] pass1 = stage(Recipe.scratch(), "lock", ALICE).at(3, 1).run(MESSAGE);
  private final byte[] pass2 = answer(pass1, BOB);
  private final byte[] pass3 = release(pass2);

  SealedVectors() throws GeneralSecurityException {}

  static Recipe stage(Draft draft, String stage, byte[] key) {
    return new Recipe(draft, Mode.SEALED, stage, key);
  }

  private static byte[] answer(byte[] first, byte[] key) throws GeneralSecurityException {
    return stage(Recipe.scratch(), "addLock", key).run(first);
  }

  private static byte[] release(byte[] second) throws GeneralSecurityException {
    return stage(Recipe.scratch(), "removeLock", ALICE).naming(second).run(second);
  }

  private static byte[] fingerprint(byte[] key) throws GeneralSecurityException {
    return Fingerprint.of(RotationKey.decode(key)).toBytes();
  }

  Draft stage1() throws GeneralSecurityException {
    Draft draft =
        new Draft(
            "sealed_stage1",
            "SealedStage1",
            "stage",
            "Sealed stage 1. The random source gives the nonce, and then the salt.");
    for (int level = 3; level <= 10; level++) {
      stage(draft, "lock", ALICE)
          .at(level, level)
          .valid(level > 8 ? Flaw.TWO_BYTE_POINTS : Flaw.BASIC, "level " + level, MESSAGE);
    }
    Recipe lock = stage(draft, "lock", BOB).at(3, 0);
    lock.valid(Flaw.CHUNK_BOUNDARY, "an empty message", new byte[0]);
    lock.with("aad", new byte[1])
        .valid(Flaw.ASSOCIATED_DATA, "one zero byte of associated data", MESSAGE);
    lock.with("aad", seeded(200, 0))
        .valid(Flaw.ASSOCIATED_DATA, "associated data longer than a hash block", MESSAGE);
    return draft;
  }

  Draft stage2() throws GeneralSecurityException {
    Draft draft =
        new Draft(
            "sealed_stage2",
            "SealedStage2",
            "stage",
            "Sealed stage 2. An output is given with its challenge set to zeros; otherKey finishes the exchange.");
    Recipe addLock = stage(draft, "addLock", BOB);
    byte[] box = tail(pass1, RECEIVER);
    finishes(addLock, Flaw.BASIC, "level 3", pass1, ALICE);
    finishes(
        addLock, Flaw.BASIC, "level 5", stage(draft, "lock", ALICE).at(5, 0).run(MESSAGE), ALICE);
    finishes(stage(draft, "addLock", ALICE), Flaw.BASIC, "one key on both sides", pass1, ALICE);
    finishes(addLock, Flaw.DETACHED_BOX, "the latch alone", cut(pass1, RECEIVER), ALICE)
        .with("box", box);
    finishes(addLock, Flaw.DETACHED_BOX, "part of the box", cut(pass1, RECEIVER + 3), ALICE)
        .with("box", tail(box, 3));
    addLock.malformedHeaders(pass1);
    addLock.malformedLatches(pass1);
    for (Mode mode :
        List.of(
            Mode.TEXTBOOK_NO_PADDING,
            Mode.TEXTBOOK_CALCRYPT_PADDING,
            Mode.TEXTBOOK_SPREAD_PADDING)) {
      addLock.malformed(
          Flaw.WRONG_MODE,
          mode.transformation(),
          new Recipe(draft, mode, "lock", ALICE).at(3, 0).run(new byte[] {'b'}));
    }
    addLock.malformed(Flaw.WRONG_MODE, "a Sealed pass with a Textbook suite", set(pass1, 9, 2));
    addLock.malformed(
        Flaw.OWN_AND_EXCHANGE,
        "an own message",
        stage(draft, "lockOwn", ALICE).at(3, 0).run(MESSAGE));
    addLock.unauthentic(
        Flaw.BAD_PUBLIC_KEY, "an ML-KEM coefficient of 4095", set(pass1, SENDER, 0xFF, 0x0F));
    addLock.unauthentic(
        Flaw.BAD_PUBLIC_KEY, "an ML-KEM coefficient of exactly q", set(pass1, SENDER, 0x01, 0x0D));
    addLock.unauthentic(
        Flaw.BAD_PUBLIC_KEY, "the X25519 point 0", set(pass1, SENDER + X25519_IN_KEY, new int[32]));
    addLock.unauthentic(
        Flaw.BAD_PUBLIC_KEY,
        "the X25519 point 1",
        set(pass1, SENDER + X25519_IN_KEY, Arrays.copyOf(new int[] {1}, 32)));
    return draft;
  }

  Draft stage3() throws GeneralSecurityException {
    Draft draft =
        new Draft(
            "sealed_stage3",
            "SealedStage3",
            "stage",
            "Sealed stage 3. An output is given with its release set to zeros; otherKey finishes the exchange. Frozen.");
    Recipe remove = stage(draft, "removeLock", ALICE).naming(pass1);
    Recipe forBob = remove.with("peer", fingerprint(BOB));
    byte[] latch2 = cut(pass2, BOX);
    finishes(remove, Flaw.BASIC, "any peer", pass2, BOB);
    finishes(forBob, Flaw.BASIC, "the named peer", pass2, BOB);
    finishes(forBob, Flaw.DETACHED_BOX, "the latch alone", latch2, BOB)
        .with("box", tail(pass2, BOX));
    remove.malformedLatches(latch2);
    remove.malformed(Flaw.WRONG_MODE, "a Textbook suite", set(latch2, 9, 4));
    forBob.unauthentic(Flaw.WRONG_PEER, "another receiver", answer(pass1, CAROL));
    forBob.unauthentic(
        Flaw.WRONG_EXCHANGE,
        "the right peer answers another exchange of this key",
        answer(stage(draft, "lock", ALICE).at(3, 2).run(MESSAGE), BOB));
    stage(draft, "removeLock", CAROL)
        .naming(pass1)
        .unauthentic(Flaw.WRONG_KEY, "another sender", latch2);
    byte[] relabelled = set(stage(draft, "lockOwn", ALICE).at(3, 1).run(MESSAGE), 9, 1);
    remove.unauthentic(
        Flaw.OWN_AND_EXCHANGE,
        "an honest answer to an own message with suite 1",
        answer(relabelled, BOB));
    remove.unauthentic(
        Flaw.ALTERED_LATCH,
        "an honest answer to a pass 1 with another tag",
        answer(flip(pass1, TAG, 1), BOB));
    byte[] carolsPublic = Arrays.copyOfRange(answer(pass1, CAROL), RECEIVER, ENC);
    remove.unauthentic(
        Flaw.ALTERED_LATCH,
        "another sender's public key, and a challenge to the true one",
        challenged(join(cut(latch2, SENDER), carolsPublic, tail(latch2, TAG))));
    remove.unauthentic(
        Flaw.BAD_PUBLIC_KEY,
        "a good challenge from a key with a bad modulus",
        challenged(set(latch2, RECEIVER, 0xFF, 0x0F)));
    remove.unauthentic(
        Flaw.BAD_PUBLIC_KEY,
        "a good challenge from a key with a low-order point",
        challenged(set(latch2, RECEIVER + X25519_IN_KEY, new int[32])));
    alteredLatches(remove, latch2);
    return draft;
  }

  /** Gives a changed latch 2 a challenge that opens, so that only the change is at fault. */
  private byte[] challenged(byte[] latch2) throws GeneralSecurityException {
    byte[] before = cut(latch2, ENC);
    return join(
        before,
        Hpke.challenge(Sha256.hash(before))
            .seal(Arrays.copyOfRange(pass1, SENDER, TAG), new Secret(new byte[32])));
  }

  Draft stage4() throws GeneralSecurityException {
    Draft draft = new Draft("sealed_stage4", "SealedStage4", "stage", "Sealed stage 4. Frozen.");
    Recipe open = stage(draft, "open", BOB);
    byte[] bound =
        release(
            answer(
                stage(draft, "lock", ALICE).at(3, 3).with("aad", new byte[] {1}).run(MESSAGE),
                BOB));
    open.add(Flaw.BASIC, "any peer", pass3).gives(MESSAGE);
    open.with("peer", fingerprint(ALICE)).add(Flaw.BASIC, "the named peer", pass3).gives(MESSAGE);
    open.with("aad", new byte[] {1})
        .add(Flaw.ASSOCIATED_DATA, "the same associated data", bound)
        .gives(MESSAGE);
    open.malformedLatches(pass3);
    open.malformed(Flaw.WRONG_MODE, "a Textbook suite", set(pass3, 9, 4));
    open.unauthentic(Flaw.ASSOCIATED_DATA, "the associated data is left out", bound);
    open.with("peer", fingerprint(CAROL)).unauthentic(Flaw.WRONG_PEER, "another sender", pass3);
    stage(draft, "open", CAROL).unauthentic(Flaw.WRONG_KEY, "another receiver", pass3);
    stage(draft, "open", ALICE)
        .malformed(Flaw.WRONG_PASS, "pass 1, sent back to its sender", pass1);
    open.unauthentic(Flaw.WRONG_PASS, "pass 2 with number 3", set(pass2, 43, 3));
    open.unauthentic(
        Flaw.SECRET_UNUSED,
        "honest stages 2 and 3 on a pass 1 with one sign flipped",
        release(answer(flip(pass1, SIGNS, 2), BOB)));
    open.unauthentic(
        Flaw.ALTERED_LATCH,
        "honest stages 2 and 3 on a pass 1 with other terms",
        release(answer(otherTerms(pass1), BOB)));
    open.unauthentic(Flaw.TRUNCATED, "no box", cut(pass3, BOX));
    open.unauthentic(
        Flaw.WRONG_COMMITMENT,
        "the box of another exchange",
        join(cut(pass3, BOX), tail(bound, BOX)));
    open.unauthentic(Flaw.ALTERED_CHUNK, "one bit of the message", flip(pass3, BOX + 56, 1));
    alteredLatches(open, pass3);
    return draft;
  }

  private static void alteredLatches(Recipe recipe, byte[] pass) {
    Object[][] fields = {
      {"the nonce", NONCE},
      {"the sender's public key", SENDER + 1200},
      {"the tag", TAG + 15},
      {"the signs", SIGNS},
      {"the receiver's public key", RECEIVER + 1200},
      {"the ML-KEM ciphertext", ENC},
      {"the high bit of the X25519 share", CIPHERTEXT - 1},
      {"the HPKE ciphertext", CIPHERTEXT},
      {"the HPKE tag", BOX - 1}
    };
    for (Object[] field : fields) {
      recipe.unauthentic(
          Flaw.ALTERED_LATCH, "one bit of " + field[0], flip(pass, (int) field[1], 0x80));
    }
    recipe.unauthentic(Flaw.ALTERED_LATCH, "another calibration", otherTerms(pass));
    recipe.unauthentic(
        Flaw.BAD_PUBLIC_KEY, "an X25519 share of 0", set(pass, ENC + X25519_IN_ENC, new int[32]));
  }

  /** No lock of one parity gives these terms, since they have an all-odd one. */
  static byte[] otherTerms(byte[] pass) {
    return set(pass, TERMS, "124135167236257347456".chars().map(c -> c - '0').toArray());
  }

  private static Entry finishes(
      Recipe recipe, Flaw flaw, String comment, byte[] input, byte[] otherKey)
      throws GeneralSecurityException {
    return recipe
        .add(flaw, comment, input)
        .gives(StageCheck.withoutHpkeValues(recipe.run(input)))
        .with("otherKey", otherKey)
        .with("message", MESSAGE);
  }
}
