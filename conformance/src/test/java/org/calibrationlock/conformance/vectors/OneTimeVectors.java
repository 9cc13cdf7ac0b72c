package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.flip;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.overwrite;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.set;
import static org.calibrationlock.conformance.vectors.Bytes.tail;
import static org.calibrationlock.conformance.vectors.Party.ALICE;
import static org.calibrationlock.conformance.vectors.Party.BOB;
import static org.calibrationlock.conformance.vectors.Party.CAROL;
import static org.calibrationlock.conformance.vectors.Script.MESSAGE;
import static org.calibrationlock.conformance.vectors.SeededHpke.BASE_MODE;
import static org.calibrationlock.conformance.vectors.SeededHpke.HONEST;

import java.security.GeneralSecurityException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.calibrationlock.internal.cipher.primitives.Sha256;

/** The four stages of suite 7, mostly on one exchange at level 3. */
final class OneTimeVectors {
  // Where the fields of a level 3 latch start.
  static final int SUITE = 9;
  static final int NONCE = 11;
  static final int PASS = 43;
  static final int SENDER = 44;
  static final int ONE_TIME_PUBLIC = 1260;
  static final int TERMS = 2476;
  static final int SIGNS = 2497;
  static final int RECEIVER = 2498;
  static final int FIRST_VALUE = 3714;
  static final int SECOND_VALUE = 4882;
  private static final int ENC_BYTES = 1120;

  private final Script run = new Script(ALICE, BOB);
  private final Script plain = new Script(ALICE.withoutSeed(), BOB.withoutSeed());
  private final Script otherNonce =
      new Script(ALICE, BOB, ALICE.stage(Recipe.scratch(), "lock").at(3, 2).run(MESSAGE));
  private final Script level4 =
      new Script(ALICE, BOB, ALICE.stage(Recipe.scratch(), "lock").at(4, 1).run(MESSAGE));

  OneTimeVectors() throws GeneralSecurityException {}

  private static Draft draft(int stage, String more) {
    return new Draft(
        "one_time_stage" + stage,
        "OneTimeStage" + stage,
        "stage",
        "Stage " + stage + " of suite 7." + more);
  }

  Draft stage1() throws GeneralSecurityException {
    Draft draft = draft(1, " The random source gives the nonce, and then the salt.");
    for (int level = 3; level <= 10; level++) {
      ALICE
          .stage(draft, "lock")
          .at(level, level)
          .valid(level > 8 ? Flaw.TWO_BYTE_POINTS : Flaw.BASIC, "level " + level, MESSAGE);
    }
    ALICE
        .withSeed(0)
        .stage(draft, "lock")
        .at(3, 3)
        .valid(Flaw.SEED_UNUSED, "level 3 again, with another seed", MESSAGE);
    Recipe lock = BOB.stage(draft, "lock").at(3, 0);
    lock.valid(Flaw.CHUNK_BOUNDARY, "an empty message", new byte[0]);
    lock.with("aad", seeded(20, 0)).valid(Flaw.ASSOCIATED_DATA, "associated data", MESSAGE);
    lock.with("earlier", new byte[0])
        .add(Flaw.SEED_REUSED, "a second message", MESSAGE)
        .fails("key");
    return draft;
  }

  Draft stage2() throws GeneralSecurityException {
    Draft draft = draft(2, " An output is given with both challenges set to zeros.");
    Recipe addLock = run.addLock(draft);
    Script.answers(addLock, Flaw.BASIC, "level 3", run.pass1())
        .withAll(ALICE.asOther())
        .with("message", MESSAGE);
    run.finishes(addLock, Flaw.DETACHED_BOX, "the latch alone", run.latch1);
    level4.finishes(addLock, Flaw.BASIC, "level 4", level4.latch1);
    run.finishes(
        BOB.withSeed(0).stage(draft, "addLock"), Flaw.SEED_UNUSED, "another seed", run.latch1);
    run.finishes(
        ALICE.withSeed(0).stage(draft, "addLock"), Flaw.BASIC, "one key on both sides", run.latch1);
    addLock.malformedLatches(run.latch1);
    addLock.malformed(Flaw.ANYONE_WROTE_IT, "suite 8", set(run.latch1, SUITE, 8));
    addLock.malformed(Flaw.BAD_HEADER, "suite 9", set(run.latch1, SUITE, 9));
    addLock.malformed(Flaw.FALLBACK, "a suite 1 pass, and a seed", plain.pass1());
    plain.addLock(draft).malformed(Flaw.FALLBACK, "a suite 7 pass, and no seed", run.pass1());
    addLock.malformed(
        Flaw.OWN_AND_EXCHANGE,
        "an own message",
        plain.sender.stage(draft, "lockOwn").at(3, 0).run(MESSAGE));
    seedServesOnce(run, addLock, run.latch1, otherNonce.latch1);
    addLock
        .with("earlierStage", "open")
        .with("earlier", run.pass3())
        .malformed(Flaw.SEED_REUSED, "after the seed opened another exchange", otherNonce.latch1);
    addLock
        .with("earlierStage", "lock")
        .with("level", 3)
        .with("earlier", MESSAGE)
        .malformed(Flaw.SEED_REUSED, "after the seed locked a message", run.latch1);
    addLock
        .with("earlier", run.latch1)
        .malformed(
            Flaw.SEED_REUSED,
            "the same id and sender, with another one-time key",
            new Script(ALICE.withSeed(0), BOB).latch1);
    return draft;
  }

  Draft stage3() throws GeneralSecurityException {
    Draft draft = draft(3, " An output is given with its release set to zeros.");
    Recipe remove = run.removeLock(draft);
    Recipe forBob = remove.with("peer", BOB.fingerprint());
    Script.answers(remove, Flaw.BASIC, "any peer", join(run.latch2, run.box))
        .withAll(BOB.asOther())
        .with("message", MESSAGE);
    run.finishes(forBob, Flaw.DETACHED_BOX, "the named peer, and the latch alone", run.latch2);
    level4.finishes(remove, Flaw.BASIC, "level 4", level4.latch2);
    remove.malformedLatches(run.latch2);
    remove.malformed(Flaw.FALLBACK, "a suite 1 pass, and a seed", plain.latch2);
    plain.removeLock(draft).malformed(Flaw.FALLBACK, "a suite 7 pass, and no seed", run.latch2);
    forBob.unauthentic(Flaw.WRONG_PEER, "another receiver", new Script(ALICE, CAROL).latch2);
    forBob.unauthentic(
        Flaw.WRONG_EXCHANGE,
        "an honest answer to this one-time key with another id",
        otherNonce.latch2);
    CAROL
        .stage(draft, "removeLock")
        .naming(run.latch1)
        .unauthentic(Flaw.WRONG_KEY, "another sender", run.latch2);
    ALICE
        .withSeed(0)
        .stage(draft, "removeLock")
        .naming(run.latch1)
        .unauthentic(Flaw.WRONG_SEED, "another seed", run.latch2);
    remove.unauthentic(
        Flaw.WRONG_KEY,
        "another sender's public key, and challenges to the true keys",
        run.challenged(overwrite(run.start2, SENDER, CAROL.publicKey())));
    remove.unauthentic(
        Flaw.WRONG_SEED,
        "another one-time public key, and challenges to the true keys",
        run.challenged(overwrite(run.start2, ONE_TIME_PUBLIC, CAROL.publicKey())));
    challenges(remove);
    for (int offset : new int[] {SIGNS, RECEIVER + 1200, FIRST_VALUE, SECOND_VALUE - 1}) {
      remove.unauthentic(
          Flaw.ALTERED_LATCH, "one bit of byte " + offset, flip(run.latch2, offset, 0x80));
    }
    seedServesOnce(run, remove, run.latch2, new Script(ALICE, BOB.withSeed(0)).latch2);
    return draft;
  }

  private void challenges(Recipe remove) throws GeneralSecurityException {
    byte[] half = cut(run.latch2, SECOND_VALUE);
    String second = "one-time challenge";
    remove.malformed(Flaw.TRUNCATED, "no second challenge", half);
    for (int offset : new int[] {0, ENC_BYTES - 1, ENC_BYTES, CipherFactory.HPKE_VALUE_BYTES - 1}) {
      remove.unauthentic(
          Flaw.SECOND_CHALLENGE,
          "one bit of its byte " + offset,
          flip(run.latch2, SECOND_VALUE + offset, 0x80));
    }
    remove.unauthentic(
        Flaw.SECOND_CHALLENGE,
        "it is made to the long-term key",
        HONEST.append(half, second, ALICE.publicKey(), BASE_MODE, run.oneTimeProof));
    remove.unauthentic(
        Flaw.SECOND_CHALLENGE,
        "it has the label of the first",
        HONEST.append(half, "challenge", run.mark(), BASE_MODE, run.oneTimeProof));
    remove.unauthentic(
        Flaw.SECOND_CHALLENGE,
        "the first was replaced by another that opens",
        join(
            HONEST.append(run.start2, "challenge", ALICE.publicKey(), BASE_MODE, new byte[32]),
            tail(run.latch2, SECOND_VALUE)));
    remove.unauthentic(
        Flaw.FIRST_CHALLENGE,
        "it is made to the one-time key, and the second opens",
        HONEST.append(
            HONEST.append(run.start2, "challenge", run.mark(), BASE_MODE, run.proof),
            second,
            run.mark(),
            BASE_MODE,
            run.oneTimeProof));
  }

  private static void seedServesOnce(Script run, Recipe stage, byte[] latch, byte[] other)
      throws GeneralSecurityException {
    stage.with("earlier", latch).malformed(Flaw.SEED_REUSED, "a second, different latch", other);
    run.finishes(stage.with("earlier", latch), Flaw.SEED_REUSED, "the same latch again", latch);
    run.finishes(
        stage.with("earlier", cut(other, other.length - 1)),
        Flaw.SEED_REUSED,
        "after a latch that was refused",
        latch);
  }

  Draft stage4() throws GeneralSecurityException {
    Draft draft = draft(4, "");
    Recipe open = run.open(draft);
    Recipe fromAlice = open.with("peer", ALICE.fingerprint());
    byte[] pass3 = run.pass3();
    byte[] bound =
        new Script(
                ALICE,
                BOB,
                ALICE.stage(draft, "lock").at(3, 3).with("aad", new byte[] {1}).run(MESSAGE))
            .pass3();
    open.add(Flaw.BASIC, "any peer", pass3).gives(MESSAGE);
    fromAlice.add(Flaw.BASIC, "the named peer", pass3).gives(MESSAGE);
    open.add(Flaw.BASIC, "level 4", level4.pass3()).gives(MESSAGE);
    open.with("aad", new byte[] {1})
        .add(Flaw.ASSOCIATED_DATA, "the same associated data", bound)
        .gives(MESSAGE);
    open.unauthentic(Flaw.ASSOCIATED_DATA, "the associated data is left out", bound);
    open.malformedLatches(pass3);
    fromAlice.malformed(Flaw.FALLBACK, "a suite 1 pass, and a seed", plain.pass3());
    plain.open(draft).malformed(Flaw.FALLBACK, "a suite 7 pass, and no seed", pass3);
    ALICE
        .stage(draft, "open")
        .malformed(Flaw.WRONG_PASS, "pass 1, sent back to its sender", run.pass1());
    fromAlice.unauthentic(Flaw.WRONG_PEER, "another sender", new Script(CAROL, BOB).pass3());
    open.with("peer", Sha256.hash(run.mark()))
        .unauthentic(Flaw.WRONG_PEER, "the fingerprint of the one-time key", pass3);
    CAROL.stage(draft, "open").unauthentic(Flaw.WRONG_KEY, "another receiver", pass3);
    BOB.withSeed(0).stage(draft, "open").unauthentic(Flaw.WRONG_SEED, "another seed", pass3);
    releases(open);
    for (int offset :
        new int[] {SENDER + 1200, ONE_TIME_PUBLIC + 1200, SIGNS, FIRST_VALUE, SECOND_VALUE - 1}) {
      open.unauthentic(Flaw.ALTERED_LATCH, "one bit of byte " + offset, flip(pass3, offset, 0x80));
    }
    open.unauthentic(Flaw.TRUNCATED, "no box", run.latch3);
    open.unauthentic(
        Flaw.WRONG_COMMITMENT, "the box of another exchange", join(run.latch3, otherNonce.box));
    open.unauthentic(
        Flaw.ALTERED_CHUNK, "the last bit of the tag", flip(pass3, pass3.length - 1, 1));
    return draft;
  }

  /** Each release is what someone who lacks one part of the PSK could write. */
  private void releases(Recipe open) throws GeneralSecurityException {
    byte[] start = run.start3;
    byte[] context = join(run.exchange, ALICE.publicKey(), run.mark());
    Map<String, byte[]> latches = new LinkedHashMap<>();
    latches.put(
        "base mode", HONEST.append(start, "release", BOB.publicKey(), BASE_MODE, run.boxKey));
    latches.put("no first proof", run.released(start, HONEST, run.oneTimeProof, run.secret));
    latches.put("no second proof", run.released(start, HONEST, run.proof, run.secret));
    latches.put("no secret", run.released(start, HONEST, run.proof, run.oneTimeProof));
    latches.put(
        "the proofs swapped", run.released(start, HONEST, run.oneTimeProof, run.proof, run.secret));
    latches.put(
        "proofs from the receiver's long-term key",
        run.released(
            start,
            HONEST,
            plain.receiver.derive("proof", context),
            plain.receiver.derive("one-time proof", context),
            run.secret));
    latches.put(
        "proofs that were given to another one-time key",
        run.released(
            overwrite(start, ONE_TIME_PUBLIC, CAROL.publicKey()),
            HONEST,
            run.proof,
            run.oneTimeProof,
            run.secret));
    latches.put(
        "proofs that were given to another sender",
        run.released(
            overwrite(start, SENDER, CAROL.publicKey()),
            HONEST,
            run.proof,
            run.oneTimeProof,
            run.secret));
    latches.forEach(
        (comment, latch) -> open.unauthentic(Flaw.WRONG_PSK, comment, join(latch, run.box)));
  }
}
