package org.calibrationlock.conformance.vectors;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import javax.crypto.SecretKey;
import org.calibrationlock.live.Approval;
import org.calibrationlock.live.Inbox;
import org.calibrationlock.live.LiveReceiver;
import org.calibrationlock.live.LiveSender;
import org.calibrationlock.live.Offer;
import org.calibrationlock.live.Partner;

/**
 * Plays one side of a live exchange against fixed bytes, and records what it does. It calls close
 * only after success, because a side that refuses must close the connection itself.
 */
final class RecordingSide implements Approval, Inbox {
  final List<Partner> partnersShown = new ArrayList<>();

  /** How many bytes had been written at each call of {@link #countGuess}. */
  final List<Integer> writtenAtGuesses = new ArrayList<>();

  final List<Offer> offers = new ArrayList<>();
  final ByteArrayOutputStream content = new ByteArrayOutputStream();
  final ByteArrayOutputStream written;
  boolean closed;
  boolean stored;

  /** How many bytes had been written when the content was last waited for. */
  int writtenAtLastWait;

  private final JsonFields test;
  private final InputStream incoming;

  /** Creates a side that receives {@code incoming}, at most {@code pieceBytes} in each read. */
  RecordingSide(JsonFields test, byte[] incoming, int pieceBytes) {
    this.test = test;
    this.written =
        new ByteArrayOutputStream() {
          @Override
          public void close() throws IOException {
            closed = true;
            // A broken connection may fail to close too, and that must not hide the refusal.
            if (!test.isValid()) {
              throw new IOException("the connection does not close");
            }
          }
        };
    this.incoming =
        new ByteArrayInputStream(incoming) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            return super.read(bytes, offset, Math.min(length, pieceBytes));
          }
        };
  }

  static Offer offer(JsonFields test) {
    return new Offer(
        test.text("name"),
        test.has("size")
            ? OptionalLong.of(Long.parseLong(test.text("size")))
            : OptionalLong.empty());
  }

  /** Returns the partner that the exchange names at its end. */
  Partner send(SecretKey key, boolean lasting, byte[] random) throws IOException {
    LiveSender sender =
        LiveSender.begin(incoming, written, key, lasting, this, new FixedRandom(random));
    sender.send(offer(test), pipeLikeContent());
    sender.close();
    return sender.partner();
  }

  /** Returns the partner that the exchange names at its end. */
  Partner receive(SecretKey key, boolean lasting, byte[] random) throws IOException {
    LiveReceiver receiver =
        LiveReceiver.begin(incoming, written, key, lasting, this, new FixedRandom(random));
    receiver.receive(this);
    receiver.close();
    return receiver.partner();
  }

  /** Returns the content in a stream whose {@code available()} is always 0, like an idle pipe. */
  private InputStream pipeLikeContent() {
    return new ByteArrayInputStream(test.bytes("content")) {
      @Override
      public synchronized int available() {
        return 0;
      }

      @Override
      public synchronized int read(byte[] bytes, int offset, int length) {
        writtenAtLastWait = written.size();
        return super.read(bytes, offset, length);
      }
    };
  }

  @Override
  public boolean accept(Partner partner) {
    partnersShown.add(partner);
    return !test.has("declines");
  }

  @Override
  public void countGuess() {
    writtenAtGuesses.add(written.size());
  }

  @Override
  public OutputStream open(Offer offer) {
    offers.add(offer);
    // The buffer makes the case fail if the receiver forgets to flush.
    return new BufferedOutputStream(content);
  }

  @Override
  public void store() {
    stored = true;
  }
}
