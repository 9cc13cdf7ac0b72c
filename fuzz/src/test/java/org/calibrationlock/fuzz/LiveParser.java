package org.calibrationlock.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.calibrationlock.live.Approval;
import org.calibrationlock.live.Inbox;
import org.calibrationlock.live.LiveException;
import org.calibrationlock.live.LiveReceiver;
import org.calibrationlock.live.LiveSender;
import org.calibrationlock.live.Offer;
import org.calibrationlock.live.Partner;

/** One role of a live exchange. An input is all that the other side writes. */
final class LiveParser implements Parser {
  private static final Offer OFFER = new Offer("a.txt", OptionalLong.empty());
  private static final byte[] CONTENT = "the content".getBytes(UTF_8);

  /** How many times each side hears the other before it has written its last frame. */
  private static final int TURNS = 3;

  private final boolean sends;

  /** The last two frames of the receiver, which are the same in every run. */
  private byte[] readyAndDone = {};

  LiveParser(boolean sends) {
    this.sends = sends;
  }

  /**
   * With fixed seeds, each side's frames still fit when the other starts again and gets further.
   */
  @Override
  public List<byte[]> seeds() throws IOException {
    byte[] fromSender = {};
    byte[] fromReceiver = {};
    for (int turn = 0; turn < TURNS; turn++) {
      fromSender = new Run(true, fromReceiver).written.toByteArray();
      fromReceiver = new Run(false, fromSender).written.toByteArray();
    }
    readyAndDone = afterFirstFrame(fromReceiver);
    return List.of(sends ? fromReceiver : fromSender);
  }

  @Override
  public boolean accepts(byte[] input) throws IOException {
    Run run = new Run(sends, input);
    if (sends) {
      checkSender(run, input);
    } else {
      Parsers.require(run.stored == run.succeeded, "a message is stored just when all is well");
      Parsers.require(
          !run.stored || Arrays.equals(run.content.toByteArray(), CONTENT),
          "only what was sent is stored");
    }
    Parsers.require(
        run.questions <= run.guesses && run.guesses <= 1, "each code shown is counted, once");
    return run.succeeded;
  }

  private void checkSender(Run run, byte[] input) throws IOException {
    if (readyAndDone.length == 0) {
      seeds();
    }
    int needed = run.succeeded ? readyAndDone.length : readyAndDone.length / 2;
    Parsers.require(
        !run.began || Arrays.equals(afterFirstFrame(input), 0, needed, readyAndDone, 0, needed),
        "the box needs the true ready, and success the true done");
  }

  private static byte[] afterFirstFrame(byte[] frames) {
    return Arrays.copyOfRange(
        frames, Integer.BYTES + ByteBuffer.wrap(frames).getInt(), frames.length);
  }

  /** What one side did on hearing some bytes. */
  private static final class Run implements Approval, Inbox {
    final ByteArrayOutputStream written = new ByteArrayOutputStream();
    final ByteArrayOutputStream content = new ByteArrayOutputStream();
    int guesses;
    int questions;
    boolean began;
    boolean stored;
    boolean succeeded;

    Run(boolean sends, byte[] heard) throws IOException {
      InputStream input = new ByteArrayInputStream(heard);
      try {
        if (sends) {
          try (LiveSender sender =
              LiveSender.begin(input, written, Zeros.KEY, true, this, Zeros.RANDOM)) {
            began = true;
            sender.send(OFFER, new ByteArrayInputStream(CONTENT));
          }
        } else {
          try (LiveReceiver receiver =
              LiveReceiver.begin(input, written, Zeros.KEY, true, this, Zeros.RANDOM)) {
            receiver.receive(this);
          }
        }
        succeeded = true;
      } catch (LiveException documented) {
        Parsers.require(
            documented.reason() != LiveException.Reason.DECLINED, "no one was declined");
      }
    }

    @Override
    public void countGuess() {
      guesses++;
    }

    @Override
    public boolean accept(Partner partner) {
      questions++;
      Parsers.require(partner.code().matches("[0-9]{4} [0-9]{4}"), "a code is two groups of four");
      return true;
    }

    @Override
    public OutputStream open(Offer offer) {
      Parsers.require(offer.equals(OFFER), "only what was offered is shown");
      return content;
    }

    @Override
    public void store() {
      stored = true;
    }
  }
}
