package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.flip;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.set;
import static org.calibrationlock.conformance.vectors.Bytes.tail;
import static org.calibrationlock.conformance.vectors.LiveScript.END;
import static org.calibrationlock.conformance.vectors.LiveScript.UNKNOWN_SIZE;
import static org.calibrationlock.conformance.vectors.LiveScript.claim;
import static org.calibrationlock.conformance.vectors.LiveScript.cutIn;
import static org.calibrationlock.conformance.vectors.LiveScript.message;
import static org.calibrationlock.conformance.vectors.LiveScript.replace;
import static org.calibrationlock.conformance.vectors.Party.ALICE;
import static org.calibrationlock.conformance.vectors.Party.BOB;
import static org.calibrationlock.conformance.vectors.Party.CAROL;
import static org.calibrationlock.conformance.vectors.Script.MESSAGE;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.calibrationlock.conformance.vectors.Draft.Entry;
import org.calibrationlock.internal.cipher.primitives.Box;

/** The receiver of a live exchange, against all that a sender writes. */
final class LiveReceiverVectors {
  private static final int BOX = LiveFrames.BEFORE_BOX;
  private static final int MAX_FRAME_BYTES = 2 << 20;
  private static final String NAME = "a.txt";

  private final Draft draft =
      new Draft(
          "live_receiver",
          "LiveReceiver",
          "live",
          "The receiver of a live exchange. The random source gives the seed.");
  private final LiveScript live = new LiveScript(ALICE, BOB, 3);
  private final byte[] box = live.box(UNKNOWN_SIZE, NAME, MESSAGE);
  private final List<byte[]> frames = live.fromSender(1, box);

  LiveReceiverVectors() throws GeneralSecurityException {}

  Draft receiver(Recorded recorded) throws GeneralSecurityException, Mismatch {
    recorded.addLive(draft, false);
    valid(Flaw.BASIC, "both keys last", live, LiveFrames.join(frames))
        .with("otherKey", Recipe.ALICE)
        .with("otherRandom", live.sendersRandom());
    valid(Flaw.LASTING, "the sender's key does not last", live, replace(frames, 0, live.frame1(0)))
        .with("peerLasting", false);
    LiveScript level4 = new LiveScript(ALICE, BOB, 4);
    valid(
        Flaw.BASIC,
        "level 4",
        level4,
        LiveFrames.join(level4.fromSender(1, level4.box(UNKNOWN_SIZE, NAME, MESSAGE))));
    byte[][] bytes = new byte[box.length][];
    Arrays.setAll(bytes, i -> new byte[] {box[i]});
    valid(Flaw.BOX_FRAMES, "one byte in each frame", live, replace(frames, BOX, bytes));

    refused(Flaw.DECLINED, "the sender is not accepted", LiveFrames.join(frames), "declined", 2)
        .with("declines", true);
    greetings();
    pledgesAndReleases();
    boxes();
    envelopes();
    return draft;
  }

  private void greetings() throws GeneralSecurityException {
    byte[] latch = live.run.latch1;
    byte[] greeting = frames.get(0);
    refused(Flaw.CONNECTION_CUT, "nothing comes", new byte[0], "closed", 0);
    refused(Flaw.CONNECTION_CUT, "three bytes of a length", new byte[3], "closed", 0);
    refused(Flaw.CONNECTION_CUT, "frame 1 lacks a byte", cutIn(frames, 0), "closed", 0);
    refused(
        Flaw.FRAME_LENGTH,
        "frame 1 claims 2 MiB and a byte",
        claim(frames, 0, MAX_FRAME_BYTES + 1),
        "invalid",
        0);
    refused(
        Flaw.FRAME_LENGTH,
        "a request for a web page",
        SeededHpke.ascii("GET / HTTP/1.0\r\n\r\n"),
        "invalid",
        0);
    greeting(Flaw.TRUNCATED, "frame 1 is empty", END);
    greeting(Flaw.FRAME_LENGTH, "frame 1 is the latch alone", latch);
    greeting(Flaw.FRAME_LENGTH, "frame 1 has a byte more", join(greeting, new byte[1]));
    greeting(Flaw.LASTING, "lasting is 2", live.frame1(2));
    greeting(Flaw.WRONG_PASS, "the pass number is 2", set(greeting, OneTimeVectors.PASS, 2));
    greeting(
        Flaw.FALLBACK,
        "a latch of suite 1",
        live.frame1(new Script(ALICE.withoutSeed(), BOB.withoutSeed()).latch1, 1));
    greeting(Flaw.SPARE_BITS, "the spare bit is set", flip(greeting, OneTimeVectors.SIGNS, 1));
    greeting(
        Flaw.BAD_PUBLIC_KEY,
        "a one-time key with a bad modulus",
        set(greeting, OneTimeVectors.ONE_TIME_PUBLIC, 0xFF, 0x0F));
  }

  private void greeting(Flaw flaw, String comment, byte[] frame1) {
    refused(flaw, comment, LiveFrames.join(List.of(frame1)), "invalid", 0)
        .with("showsNoCode", true);
  }

  private void pledgesAndReleases() throws GeneralSecurityException {
    byte[] greeting = frames.get(0);
    refused(Flaw.CONNECTION_CUT, "no frame 3", LiveFrames.join(frames.subList(0, 1)), "closed", 2)
        .with("showsNoCode", true);
    pledge(
        Flaw.BROKEN_PLEDGE, "one bit of the pledge", replace(frames, 1, flip(live.pledge, 31, 1)));
    pledge(
        Flaw.BROKEN_PLEDGE,
        "one bit of its hash",
        replace(frames, 0, flip(greeting, greeting.length - 1, 1)));
    pledge(
        Flaw.BROKEN_PLEDGE,
        "its hash in its place",
        replace(frames, 1, tail(greeting, greeting.length - 32)));
    pledge(Flaw.FRAME_LENGTH, "frame 3 has 33 bytes", replace(frames, 1, cut(live.pledge, 33)));
    pledge(Flaw.FRAME_LENGTH, "frame 3 is left out", replace(frames, 1));

    byte[] padded = join(live.run.latch1, new byte[1], tail(greeting, live.run.latch1.length));
    refused(
        Flaw.FRAME_LENGTH,
        "frame 1 has a byte between its latch and lasting",
        replace(frames, 0, padded),
        "invalid",
        0);

    Script run = live.run;
    release(Flaw.WRONG_PASS, "frame 4 has pass number 1", set(run.latch3, OneTimeVectors.PASS, 1));
    refused(Flaw.CONNECTION_CUT, "frame 4 lacks a byte", cutIn(frames, 2), "closed", 2);
    release(Flaw.FRAME_LENGTH, "frame 4 has a byte more", join(run.latch3, new byte[1]));
    release(
        Flaw.WRONG_PASS,
        "frame 4 has pass number 2",
        run.released(
            set(run.start3, OneTimeVectors.PASS, 2),
            SeededHpke.HONEST,
            run.proof,
            run.oneTimeProof,
            run.secret));
    release(
        Flaw.ALTERED_LATCH, "one bit of the release", flip(run.latch3, run.latch3.length - 1, 1));
    release(
        Flaw.WRONG_PSK,
        "no second proof",
        run.released(run.start3, SeededHpke.HONEST, run.proof, run.secret));
    release(
        Flaw.WRONG_SEED,
        "a release from an earlier connection",
        new LiveScript(ALICE, BOB.withSeed(0), 3).run.latch3);
    release(
        Flaw.WRONG_EXCHANGE,
        "a good release with another id",
        new Script(ALICE, BOB, ALICE.stage(draft, "lock").at(3, 2).run(MESSAGE)).latch3);
    LiveScript carols = new LiveScript(CAROL, BOB, 3);
    refused(
        Flaw.WRONG_PEER,
        "a good release and box of another sender than frame 1 names",
        LiveFrames.join(
            List.of(
                greeting,
                live.pledge,
                carols.run.latch3,
                carols.box(UNKNOWN_SIZE, NAME, MESSAGE),
                END)),
        "invalid",
        2);
  }

  private void pledge(Flaw flaw, String comment, byte[] input) {
    refused(flaw, comment, input, "invalid", 2).with("showsNoCode", true);
  }

  private void release(Flaw flaw, String comment, byte[] frame4) {
    refused(flaw, comment, replace(frames, 2, frame4), "invalid", 2);
  }

  private void boxes() throws GeneralSecurityException, Mismatch {
    refused(Flaw.CONNECTION_CUT, "the box lacks a byte", cutIn(frames, BOX), "closed", 5);
    refused(
            Flaw.CONNECTION_CUT,
            "no empty frame after a whole box",
            replace(frames, BOX + 1),
            "closed",
            5)
        .with("authenticBytes", MESSAGE.length);
    refused(
        Flaw.CONNECTION_CUT,
        "a frame of 2 MiB is allowed, and does not come",
        claim(frames, BOX, MAX_FRAME_BYTES),
        "closed",
        5);
    refused(
        Flaw.FRAME_LENGTH,
        "a frame of the box claims 2 MiB and a byte",
        claim(frames, BOX, MAX_FRAME_BYTES + 1),
        "invalid",
        5);
    box(Flaw.TRUNCATED, "no box");
    box(Flaw.TRUNCATED, "the salt and the commitment alone", cut(box, Box.HEAD_BYTES));
    box(Flaw.BOX_FRAMES, "an empty frame inside the box", cut(box, 30), END, tail(box, 30));
    box(Flaw.ALTERED_CHUNK, "the last bit of the tag", flip(box, box.length - 1, 1));
    box(Flaw.ALTERED_CHUNK, "a frame more", box, new byte[1]);
    box(Flaw.ASSOCIATED_DATA, "a box as it goes by mail", live.box(message(0, END, END), ""));

    byte[] content = seeded(Box.CHUNK_BYTES, 1);
    byte[] longer = live.box(UNKNOWN_SIZE, NAME, content);
    int firstChunk = Box.HEAD_BYTES + Box.SEALED_CHUNK_BYTES;
    valid(
            Flaw.BOX_FRAMES,
            "two chunks, cut inside each",
            live,
            replace(
                frames,
                BOX,
                cut(longer, 100),
                Arrays.copyOfRange(longer, 100, firstChunk + 1),
                tail(longer, firstChunk + 1)))
        .with("content", content);
    box(Flaw.ENDS_ON_FULL_CHUNK, "the empty frame after a full chunk", cut(longer, firstChunk))
        .with("authenticBytes", Box.CHUNK_BYTES - message(0, END, END).length - NAME.length());
  }

  private void envelopes() throws GeneralSecurityException, Mismatch {
    envelope("no name and no content", 0, "", END);
    envelope("a name of 1,024 bytes", 9, "é".repeat(512), MESSAGE);
    envelope("a name that looks like a path", 9, "../\u001b[2J", MESSAGE);
    envelope("less content than the size", 1L << 52, NAME, MESSAGE);
    envelope("more content than the size", 1, NAME, MESSAGE);
    box(Flaw.ENVELOPE, "an empty message", live.box(END));
    box(Flaw.ENVELOPE, "a message that ends in nameLength", live.box(new byte[9]));
    box(
        Flaw.ENVELOPE,
        "a message that ends in the name",
        live.box(cut(message(0, new byte[2], END), 11)));
    box(Flaw.ENVELOPE, "a name of 1,025 bytes", live.box(0, "a".repeat(1025), END));
    for (String hex : List.of("ff", "c0af", "eda080")) {
      box(
          Flaw.ENVELOPE,
          "the name " + hex + ", which is no UTF-8",
          live.box(message(0, HexFormat.of().parseHex(hex), END)));
    }
  }

  private void envelope(String comment, long size, String name, byte[] content)
      throws GeneralSecurityException, Mismatch {
    valid(Flaw.ENVELOPE, comment, live, replace(frames, BOX, live.box(size, name, content)))
        .with("name", name)
        .with("content", content)
        .with("size", size);
  }

  private Entry box(Flaw flaw, String comment, byte[]... parts) {
    return refused(flaw, comment, replace(frames, BOX, parts), "invalid", 5);
  }

  private Entry valid(Flaw flaw, String comment, LiveScript script, byte[] input)
      throws GeneralSecurityException, Mismatch {
    return add(flaw, comment, input)
        .with("name", NAME)
        .with("content", MESSAGE)
        .with("peer", ALICE.fingerprint())
        .with("peerLasting", true)
        .withHash("output", LiveFrames.normalise(false, LiveFrames.join(script.fromReceiver(1))));
  }

  private Entry refused(Flaw flaw, String comment, byte[] input, String error, int lastFrame) {
    return add(flaw, comment, input).fails(error).with("lastFrame", lastFrame);
  }

  private Entry add(Flaw flaw, String comment, byte[] input) {
    return draft
        .add(flaw, comment, Draft.GENERATOR)
        .with("role", "receiver")
        .with("key", Recipe.BOB)
        .with("lasting", true)
        .with("random", live.receiversRandom())
        .with("input", input);
  }
}
