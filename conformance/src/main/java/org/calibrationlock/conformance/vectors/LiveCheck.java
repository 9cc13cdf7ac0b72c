package org.calibrationlock.conformance.vectors;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.calibrationlock.live.LiveException;
import org.calibrationlock.live.Partner;
import org.calibrationlock.spec.Fingerprint;

/** Checks one role of a live exchange against the other side's recorded bytes. */
final class LiveCheck {
  private static final List<Integer> SENDERS_FRAMES = List.of(1, 3, 4, 6);
  private static final List<Integer> RECEIVERS_FRAMES = List.of(2, 5, 7);
  private static final int PIECE_BYTES = 13;

  private final JsonFields test;
  private final boolean sends;

  LiveCheck(JsonFields test) {
    this.test = test;
    this.sends = test.text("role").equals("sender");
  }

  /** Runs the case twice, with the input whole and in small pieces, and returns any refusals. */
  List<Exception> run() throws Mismatch, GeneralSecurityException, IOException {
    List<Exception> refusals = new ArrayList<>();
    for (int pieceBytes : new int[] {Integer.MAX_VALUE, PIECE_BYTES}) {
      RecordingSide side = new RecordingSide(test, test.bytes("input"), pieceBytes);
      try {
        Partner partner = play(side, sends, "key", "lasting", "random");
        Mismatch.require(test.isValid(), "an invalid input was accepted");
        checkSuccess(side, partner);
      } catch (LiveException e) {
        Mismatch.require(!test.isValid(), "a valid input was refused: " + e);
        checkRefusal(side, e);
        refusals.add(e);
      }
      Mismatch.require(side.closed, "the connection was left open");
    }
    return refusals;
  }

  private Partner play(
      RecordingSide side, boolean asSender, String key, String lasting, String random)
      throws IOException {
    return asSender
        ? side.send(test.key(key), test.flag(lasting), test.bytes(random))
        : side.receive(test.key(key), test.flag(lasting), test.bytes(random));
  }

  private void checkRefusal(RecordingSide side, LiveException refusal) throws Mismatch {
    Mismatch.require(
        refusal.reason().name().equalsIgnoreCase(test.text("error")),
        "expected " + test.text("error") + ", and got " + refusal.reason() + ": " + refusal);
    Mismatch.require(refusal.getSuppressed().length > 0, "the failure to close was lost");
    Mismatch.require(
        refusal.reason() != LiveException.Reason.CLOSED || refusal.toString().contains("(frame "),
        "the refusal does not say how far the exchange came");
    List<Integer> numbers = sends ? SENDERS_FRAMES : RECEIVERS_FRAMES;
    int count = Math.min(LiveFrames.split(side.written.toByteArray()).size(), numbers.size());
    int last = count == 0 ? 0 : numbers.get(count - 1);
    Mismatch.require(last <= test.number("lastFrame"), "frame " + last + " was sent");
    Mismatch.require(!test.has("showsNoCode") || side.partnersShown.isEmpty(), "a code was shown");
    Mismatch.require(!side.stored, "the message was stored");
    int allowed = test.has("authenticBytes") ? test.number("authenticBytes") : 0;
    Mismatch.require(
        side.content.size() <= allowed, side.content.size() + " bytes came out before the refusal");
  }

  private void checkSuccess(RecordingSide side, Partner partner)
      throws Mismatch, GeneralSecurityException, IOException {
    byte[] written = side.written.toByteArray();
    Mismatch.requireField(test, "output", LiveFrames.normalise(sends, written));

    List<byte[]> ours = LiveFrames.split(written);
    List<byte[]> theirs = LiveFrames.split(test.bytes("input"));
    // The receiver's code follows from his own challenges, so no file can hold it.
    String code = sends ? test.text("code") : code(theirs.get(0), ours.get(0), theirs.get(1));
    Partner expected =
        new Partner(Fingerprint.parse(test.text("peer")), test.flag("peerLasting"), code);
    Mismatch.require(
        side.partnersShown.equals(List.of(expected)) && partner.equals(expected),
        "the partner was shown as " + side.partnersShown);
    Mismatch.require(
        side.writtenAtGuesses.equals(List.of(sends ? Integer.BYTES + ours.get(0).length : 0)),
        "the guess was not counted just before the frame that gives the code away");

    if (test.has("otherKey")) {
      // HPKE values are random, so they are checked by playing the other side on them.
      RecordingSide other = new RecordingSide(test, written, Integer.MAX_VALUE);
      play(other, !sends, "otherKey", "peerLasting", "otherRandom");
    }
    if (sends) {
      Mismatch.require(
          side.writtenAtLastWait > LiveFrames.join(ours.subList(0, LiveFrames.BEFORE_BOX)).length,
          "the start of the box was held back while the content was waited for");
    } else {
      Mismatch.require(
          side.offers.equals(List.of(RecordingSide.offer(test))), "the offer was " + side.offers);
      Mismatch.requireField(test, "content", side.content.toByteArray());
      Mismatch.require(side.stored, "the message was not stored");
    }
  }

  static String code(byte[] frame1, byte[] frame2, byte[] pledge) throws GeneralSecurityException {
    MessageDigest outer = MessageDigest.getInstance("SHA-256");
    MessageDigest inner = MessageDigest.getInstance("SHA-256");
    outer.update("CalibrationLock/1/live code".getBytes(US_ASCII));
    outer.update(inner.digest(frame1));
    outer.update(inner.digest(frame2));
    long code =
        Long.remainderUnsigned(ByteBuffer.wrap(outer.digest(pledge)).getLong(), 100_000_000);
    return String.format(Locale.ROOT, "%04d %04d", code / 10_000, code % 10_000);
  }
}
