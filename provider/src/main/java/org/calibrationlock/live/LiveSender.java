package org.calibrationlock.live;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.BadPaddingException;
import javax.crypto.SecretKey;
import org.bouncycastle.util.Arrays;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.sealed.ChunkTransform;
import org.calibrationlock.internal.cipher.sealed.Latch;
import org.calibrationlock.internal.cipher.sealed.Protocol;
import org.calibrationlock.internal.cipher.stream.ParallelChunks;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Peer;

/**
 * The sender's side of a live exchange.
 *
 * <pre>{@code
 * try (LiveSender sender = LiveSender.begin(input, output, key, true, p -> p.fingerprint().equals(bob))) {
 *   sender.send(new Offer("report.pdf", OptionalLong.of(size)), content);
 * }
 * }</pre>
 */
public final class LiveSender implements Closeable {
  private final Connection connection;
  private final Partner partner;
  private final Header header;
  private final Secret boxKey;
  private final SecureRandom random;
  private boolean used;

  private LiveSender(
      Connection connection, Partner partner, Header header, Secret boxKey, SecureRandom random) {
    this.connection = connection;
    this.partner = partner;
    this.header = header;
    this.boxKey = boxKey;
    this.random = random;
  }

  /**
   * Runs the three passes, under a seed that is erased before this returns. The receiver has then
   * proved his key and accepted this one, and nothing of the message has been sent.
   *
   * @param key a seeded key
   * @param lasting whether this side keeps that key after the exchange
   * @throws LiveException if the other side or the approval ends the exchange
   */
  public static LiveSender begin(
      InputStream input, OutputStream output, SecretKey key, boolean lasting, Approval approval)
      throws IOException {
    return begin(input, output, key, lasting, approval, new SecureRandom());
  }

  /**
   * Like the other {@code begin}, and draws the seed, the nonce and later the salt from {@code
   * random}.
   */
  public static LiveSender begin(
      InputStream input,
      OutputStream output,
      SecretKey key,
      boolean lasting,
      Approval approval,
      SecureRandom random)
      throws IOException {
    Connection connection = new Connection(input, output);
    try (OneTimeSeed seed = Values.newSeed(key, random)) {
      return shakeHands(connection, seed, lasting, approval, random);
    } catch (Throwable e) {
      connection.abandon(e);
      throw e;
    }
  }

  private static LiveSender shakeHands(
      Connection connection,
      OneTimeSeed seed,
      boolean lasting,
      Approval approval,
      SecureRandom random)
      throws IOException {
    Protocol protocol = new Protocol(seed);
    Header header = Header.withNewNonce(Suite.ONE_TIME, Level.MIN, random);
    byte[] pledge = Values.pledge(seed, header);
    byte[] greeting =
        Arrays.concatenate(
            protocol.lock(header), Values.lasting(lasting), Values.pledgeHash(pledge));
    connection.send(greeting);

    byte[] answer = connection.receive(Frame.ANSWER, Values.latchLength(header, 2) + 1);
    Partner partner;
    byte[] latch3;
    try {
      Latch latch2 = Values.latch(answer, header, 2);
      partner =
          new Partner(
              latch2.receiver(),
              Values.isLasting(Frame.ANSWER, answer[answer.length - 1]),
              Values.code(greeting, answer, pledge));
      // Made now, so that no one is asked about a faulty answer. It leaves only after the approval.
      latch3 = protocol.removeLock(latch2, ExchangeId.of(greeting), Peer.anyone());
    } catch (BadPaddingException e) {
      throw LiveException.invalid(Frame.ANSWER, e);
    }
    approval.countGuess();
    connection.send(pledge);
    if (!approval.accept(partner)) {
      throw LiveException.declined(partner);
    }
    connection.send(latch3);

    byte[] ready = connection.receive(Frame.READY, Values.BYTES);
    try (Secret boxKey = protocol.boxKey(header)) {
      Values.requireEqual(Frame.READY, ready, Values.ready(boxKey, header));
      return new LiveSender(connection, partner, header, new Secret(boxKey.copy()), random);
    }
  }

  /** Returns the receiver. */
  public Partner partner() {
    return partner;
  }

  /**
   * Sends all of {@code content}, and returns only on the receiver's authenticated receipt. If this
   * throws after the content has ended, the message may still have arrived. The content is not
   * closed.
   *
   * @throws IllegalStateException if this has sent before, or is closed
   */
  public void send(Offer offer, InputStream content) throws IOException {
    if (used) {
      throw new IllegalStateException("this exchange is over: each sends one message");
    }
    used = true;
    byte[] salt = new byte[Box.SALT_BYTES];
    random.nextBytes(salt);
    try (boxKey;
        Box box = new Box(boxKey, salt, header.exchange(), Values.associatedData())) {
      OutputStream frames = connection.boxOutput();
      frames.write(box.head());
      ParallelChunks.run(Envelope.around(offer, content), frames, ChunkTransform.sealing(box));
      connection.send(new byte[0]);
      Values.requireEqual(
          Frame.RECEIPT,
          connection.receive(Frame.RECEIPT, Values.BYTES),
          Values.done(boxKey, header));
    } catch (GeneralSecurityException e) {
      IOException tooLong = new IOException(e.getMessage(), e);
      connection.abandon(tooLong);
      throw tooLong;
    } catch (Throwable e) {
      connection.abandon(e);
      throw e;
    }
  }

  /** Wipes the keys, and closes both streams. */
  @Override
  public void close() throws IOException {
    used = true;
    boxKey.close();
    connection.close();
  }
}
