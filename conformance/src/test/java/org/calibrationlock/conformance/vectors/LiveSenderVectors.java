package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.flip;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.set;
import static org.calibrationlock.conformance.vectors.LiveScript.UNKNOWN_SIZE;
import static org.calibrationlock.conformance.vectors.LiveScript.claim;
import static org.calibrationlock.conformance.vectors.LiveScript.cutIn;
import static org.calibrationlock.conformance.vectors.LiveScript.frame2;
import static org.calibrationlock.conformance.vectors.LiveScript.replace;
import static org.calibrationlock.conformance.vectors.Party.ALICE;
import static org.calibrationlock.conformance.vectors.Party.BOB;
import static org.calibrationlock.conformance.vectors.Script.MESSAGE;

import java.security.GeneralSecurityException;
import java.util.List;
import org.calibrationlock.conformance.vectors.Draft.Entry;

/** The sender of a live exchange, against all that a receiver writes. */
final class LiveSenderVectors {
  private final Draft draft =
      new Draft(
          "live_sender",
          "LiveSender",
          "live",
          "The sender of a live exchange, at level 3. The random source gives the seed, the nonce and the salt.");
  private final LiveScript live = new LiveScript(ALICE, BOB, 3);
  private final List<byte[]> frames = live.fromReceiver(1);

  LiveSenderVectors() throws GeneralSecurityException {}

  Draft sender(Recorded recorded) throws GeneralSecurityException, Mismatch {
    recorded.addLive(draft, true);
    valid(Flaw.BASIC, "both keys last", live, 1, 1, MESSAGE.length, "a.txt", MESSAGE);
    valid(
        Flaw.LASTING,
        "the sender's key does not last",
        live,
        0,
        1,
        MESSAGE.length,
        "a.txt",
        MESSAGE);
    valid(
        Flaw.LASTING,
        "the receiver's key does not last",
        live,
        1,
        0,
        MESSAGE.length,
        "a.txt",
        MESSAGE);
    valid(Flaw.ENVELOPE, "no name and no content", live, 1, 1, 0, "", new byte[0]);
    valid(
        Flaw.ENVELOPE,
        "a name of 1,024 bytes, and no size",
        live,
        1,
        1,
        UNKNOWN_SIZE,
        "é".repeat(512),
        MESSAGE);
    valid(
        Flaw.CHUNK_BOUNDARY,
        "a message of just one chunk",
        live,
        1,
        1,
        16_374,
        "",
        seeded(16_374, 1));
    LiveScript small = live;
    for (int seed = 100; !code(small, 1, 1).startsWith("0"); seed++) {
      small = new LiveScript(ALICE, BOB.withSeed(seed), 3);
    }
    valid(Flaw.LEADING_ZEROS, "a code that starts with 0", small, 1, 1, 0, "", new byte[0]);

    refused(Flaw.DECLINED, "the receiver is not accepted", LiveFrames.join(frames), "declined", 3)
        .with("declines", true);
    answers();
    readyAndDone();
    return draft;
  }

  private void answers() throws GeneralSecurityException {
    Script run = live.run;
    byte[] answer = frames.get(0);
    refused(Flaw.CONNECTION_CUT, "nothing comes", new byte[0], "closed", 1);
    refused(Flaw.CONNECTION_CUT, "frame 2 lacks a byte", cutIn(frames, 0), "closed", 1);
    refused(
        Flaw.FRAME_LENGTH,
        "frame 2 claims 2 MiB and a byte",
        claim(frames, 0, (2 << 20) + 1),
        "invalid",
        1);
    refused(Flaw.FRAME_LENGTH, "frame 2 claims 2^32 - 1 bytes", claim(frames, 0, -1), "invalid", 1);
    answer(Flaw.FRAME_LENGTH, "frame 2 has no lasting", run.latch2);
    answer(Flaw.FRAME_LENGTH, "frame 2 has a byte more", join(answer, new byte[] {1}));
    answer(Flaw.FRAME_LENGTH, "her own frame 1 comes back", live.frame1(1));
    answer(Flaw.LASTING, "lasting is 2", frame2(run.latch2, 2));
    answer(Flaw.LASTING, "lasting is 255", frame2(run.latch2, 255));
    answer(
        Flaw.WRONG_PASS,
        "the pass number is 3",
        frame2(run.challenged(set(run.start2, OneTimeVectors.PASS, 3)), 1));
    answer(
        Flaw.FALLBACK,
        "the suite is 1",
        frame2(run.challenged(set(run.start2, OneTimeVectors.SUITE, 1)), 1));
    answer(
        Flaw.WRONG_EXCHANGE,
        "another id",
        frame2(run.challenged(flip(run.start2, OneTimeVectors.NONCE, 1)), 1));
    answer(
        Flaw.WRONG_SEED,
        "an answer to another one-time key",
        frame2(new LiveScript(ALICE.withSeed(0), BOB, 3).run.latch2, 1));
    answer(
        Flaw.ALTERED_LATCH,
        "one bit of the receiver's key",
        flip(answer, OneTimeVectors.RECEIVER + 1200, 1));
    answer(Flaw.SECOND_CHALLENGE, "one bit of it", flip(answer, answer.length - 2, 1));
  }

  private void answer(Flaw flaw, String comment, byte[] frame2) {
    refused(flaw, comment, replace(frames, 0, frame2), "invalid", 3);
  }

  private void readyAndDone() {
    refused(Flaw.CONNECTION_CUT, "no frame 5", LiveFrames.join(frames.subList(0, 1)), "closed", 4);
    refused(
        Flaw.FALSE_READY,
        "its last bit",
        replace(frames, 1, flip(live.ready, 31, 1)),
        "invalid",
        4);
    refused(
        Flaw.FALSE_READY, "the receipt in its place", replace(frames, 1, live.done), "invalid", 4);
    refused(
        Flaw.FALSE_READY,
        "her own pledge in its place",
        replace(frames, 1, live.pledge),
        "invalid",
        4);
    refused(Flaw.FRAME_LENGTH, "frame 5 is empty", replace(frames, 1, new byte[0]), "invalid", 4);
    refused(Flaw.CONNECTION_CUT, "no frame 7", LiveFrames.join(frames.subList(0, 2)), "closed", 6);
    refused(Flaw.CONNECTION_CUT, "frame 7 lacks a byte", cutIn(frames, 2), "closed", 6);
    refused(
        Flaw.FALSE_RECEIPT,
        "its last bit",
        replace(frames, 2, flip(live.done, 31, 1)),
        "invalid",
        6);
    refused(Flaw.FALSE_RECEIPT, "frame 5 again", replace(frames, 2, live.ready), "invalid", 6);
    refused(
        Flaw.FRAME_LENGTH,
        "frame 7 has 31 bytes",
        replace(frames, 2, cut(live.done, 31)),
        "invalid",
        6);
    refused(
        Flaw.FRAME_LENGTH,
        "frame 7 has 33 bytes",
        replace(frames, 2, cut(live.done, 33)),
        "invalid",
        6);
  }

  private static String code(LiveScript script, int lasting, int peerLasting)
      throws GeneralSecurityException {
    return LiveCheck.code(
        script.frame1(lasting), frame2(script.run.latch2, peerLasting), script.pledge);
  }

  private void valid(
      Flaw flaw,
      String comment,
      LiveScript script,
      int lasting,
      int peerLasting,
      long size,
      String name,
      byte[] content)
      throws GeneralSecurityException, Mismatch {
    Entry entry = add(flaw, comment, lasting, LiveFrames.join(script.fromReceiver(peerLasting)));
    if (size != UNKNOWN_SIZE) {
      entry.with("size", size);
    }
    entry
        .with("name", name)
        .with("content", content)
        .with("peer", BOB.fingerprint())
        .with("peerLasting", peerLasting == 1)
        .with("code", code(script, lasting, peerLasting))
        .withHash(
            "output",
            LiveFrames.normalise(
                true, LiveFrames.join(script.fromSender(lasting, script.box(size, name, content)))))
        .with("otherKey", Recipe.BOB)
        .with("otherRandom", script.receiversRandom());
  }

  private Entry refused(Flaw flaw, String comment, byte[] input, String error, int lastFrame) {
    return add(flaw, comment, 1, input)
        .with("name", "a.txt")
        .with("content", MESSAGE)
        .fails(error)
        .with("lastFrame", lastFrame);
  }

  private Entry add(Flaw flaw, String comment, int lasting, byte[] input) {
    return draft
        .add(flaw, comment, Draft.GENERATOR)
        .with("role", "sender")
        .with("key", Recipe.ALICE)
        .with("lasting", lasting == 1)
        .with("random", live.sendersRandom())
        .with("input", input);
  }
}
