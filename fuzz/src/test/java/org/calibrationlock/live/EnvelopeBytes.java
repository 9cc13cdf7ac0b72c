package org.calibrationlock.live;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/**
 * Feeds the message inside a live box, from its package. No fuzzer gets past the box's tags, but an
 * accepted sender can put anything there.
 */
public final class EnvelopeBytes implements Inbox {
  private final List<Offer> offers = new ArrayList<>();
  private final ByteArrayOutputStream content = new ByteArrayOutputStream();

  private EnvelopeBytes() {}

  /** Returns messages with and without a name and a size. */
  public static List<byte[]> seeds() throws IOException {
    return List.of(
        message(new Offer("", OptionalLong.empty()), new byte[0]),
        message(new Offer("résumé.txt", OptionalLong.of(3)), new byte[3]));
  }

  /**
   * Returns true, or throws {@link LiveException}. What is taken must give the same bytes again.
   */
  public static boolean accepts(byte[] input) throws IOException {
    EnvelopeBytes inbox = new EnvelopeBytes();
    Envelope envelope = new Envelope(inbox);
    int piece = 1 + input.length % 17;
    for (int offset = 0; offset < input.length; offset += piece) {
      envelope.write(input, offset, Math.min(piece, input.length - offset));
    }
    envelope.requireOffer();
    byte[] again = message(inbox.offers.get(0), inbox.content.toByteArray());
    // A size that no long holds is taken as the largest.
    int start = input[0] < 0 ? Long.BYTES : 0;
    if (inbox.offers.size() != 1
        || !Arrays.equals(input, start, input.length, again, start, again.length)) {
      throw new AssertionError("broken: a message is one offer and its content");
    }
    return true;
  }

  private static byte[] message(Offer offer, byte[] content) throws IOException {
    return Envelope.wrap(offer, new ByteArrayInputStream(content)).readAllBytes();
  }

  @Override
  public OutputStream open(Offer offer) {
    offers.add(offer);
    return content;
  }

  @Override
  public void store() {
    throw new AssertionError("broken: only the receiver stores");
  }
}
