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
 * Sends one message to a {@link LiveReceiver}, and learns that it was stored. Use it when both
 * sides are online at once. They need no shared key, and the message may be larger than memory.
 *
 * <pre>{@code
 * Approval isBob = partner -> partner.fingerprint().equals(bobsFingerprint);
 * try (Socket socket = new Socket(host, port);
 *     InputStream content = Files.newInputStream(file);
 *     LiveSender sender =
 *         LiveSender.begin(socket.getInputStream(), socket.getOutputStream(), key, true, isBob)) {
 *   sender.send(new Offer("report.pdf", OptionalLong.of(Files.size(file))), content);
 * }
 * }</pre>
 */
public final class LiveSender implements Closeable {
  private final FramedConnection connection;
  private final Partner partner;
  private final Header header;
  private final Secret boxKey;
  private final SecureRandom random;
  private boolean used;

  private LiveSender(
      FramedConnection connection,
      Partner partner,
      Header header,
      Secret boxKey,
      SecureRandom random) {
    this.connection = connection;
    this.partner = partner;
    this.header = header;
    this.boxKey = boxKey;
    this.random = random;
  }

  /**
   * Runs the handshake, and erases its one-time keys. When this returns, the receiver has proved
   * its identity and accepted this side. Nothing of the message has been sent yet.
   *
   * @param key this side's long-term key, such as one from {@code RotationKey.generate}
   * @param lasting whether this side keeps that key, so that the other may store its fingerprint
   * @throws LiveException if the other side disconnects or sends invalid data, or if the approval
   *     declines it
   * @throws IOException if a stream or the approval fails, or if the key is destroyed or is not a
   *     single {@linkplain org.calibrationlock.spec.RotationKey seeded} key
   */
  public static LiveSender begin(
      InputStream input, OutputStream output, SecretKey key, boolean lasting, Approval approval)
      throws IOException {
    return begin(input, output, key, lasting, approval, new SecureRandom());
  }

  /**
   * Like {@link #begin(InputStream, OutputStream, SecretKey, boolean, Approval)}, and takes the
   * one-time seed, the nonce and later the salt from {@code random}.
   *
   * @throws LiveException if the other side disconnects or sends invalid data, or if the approval
   *     declines it
   * @throws IOException if a stream or the approval fails, or if the key is unsuitable
   */
  public static LiveSender begin(
      InputStream input,
      OutputStream output,
      SecretKey key,
      boolean lasting,
      Approval approval,
      SecureRandom random)
      throws IOException {
    FramedConnection connection = new FramedConnection(input, output);
    try (OneTimeSeed seed = FrameValues.newSeed(key, random)) {
      return runHandshake(connection, seed, lasting, approval, random);
    } catch (Throwable e) {
      connection.closeAfter(e);
      throw e;
    }
  }

  private static LiveSender runHandshake(
      FramedConnection connection,
      OneTimeSeed seed,
      boolean lasting,
      Approval approval,
      SecureRandom random)
      throws IOException {
    Protocol protocol = new Protocol(seed);
    Header header = Header.withNewNonce(Suite.ONE_TIME, Level.MIN, random);
    byte[] pledge = FrameValues.pledge(seed, header);
    byte[] greeting =
        Arrays.concatenate(
            protocol.lock(header),
            FrameValues.lastingFlag(lasting),
            FrameValues.pledgeHash(pledge));
    connection.send(greeting);

    byte[] answer = connection.receive(Frame.ANSWER, header.next().latchLength() + 1);
    Partner partner;
    byte[] latch3;
    try {
      Latch latch2 = FrameValues.parseLatch(answer, header, 2);
      boolean receiverIsLasting =
          FrameValues.parseLastingFlag(Frame.ANSWER, answer[answer.length - 1]);
      String code = FrameValues.code(greeting, answer, pledge);
      partner = new Partner(latch2.receiver(), receiverIsLasting, code);
      // Computed before the approval, so that no user is asked about an invalid answer.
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

    byte[] ready = connection.receive(Frame.READY, FrameValues.BYTES);
    try (Secret boxKey = protocol.boxKey(header)) {
      Frame.READY.requireValue(ready, FrameValues.ready(boxKey, header));
      return new LiveSender(connection, partner, header, new Secret(boxKey.copy()), random);
    }
  }

  /** Returns the receiver, whose fingerprint the handshake has proved. */
  public Partner partner() {
    return partner;
  }

  /**
   * Sends all of {@code content}, and returns once the receiver has confirmed that it is stored.
   * This does not close the content. If it throws after the whole content was read, the message may
   * still have arrived.
   *
   * @throws LiveException if the receiver disconnects, or its receipt is not authentic
   * @throws IOException if the content or the connection fails
   * @throws IllegalStateException if this sender has been used or closed
   */
  public void send(Offer offer, InputStream content) throws IOException {
    if (used) {
      throw new IllegalStateException("this exchange is over: each sends one message");
    }
    used = true;
    byte[] salt = new byte[Box.SALT_BYTES];
    random.nextBytes(salt);
    try (boxKey;
        Box box = new Box(boxKey, salt, header.exchange(), FrameValues.associatedData())) {
      OutputStream frames = connection.boxOutput();
      frames.write(box.head());
      ParallelChunks.run(Envelope.wrap(offer, content), frames, ChunkTransform.sealing(box));
      connection.send(new byte[0]);
      byte[] receipt = connection.receive(Frame.RECEIPT, FrameValues.BYTES);
      Frame.RECEIPT.requireValue(receipt, FrameValues.receipt(boxKey, header));
    } catch (GeneralSecurityException e) {
      IOException tooLong = new IOException(e.getMessage(), e);
      connection.closeAfter(tooLong);
      throw tooLong;
    } catch (Throwable e) {
      connection.closeAfter(e);
      throw e;
    }
  }

  /**
   * Wipes the keys, and closes both streams.
   *
   * @throws IOException if closing a stream fails
   */
  @Override
  public void close() throws IOException {
    used = true;
    boxKey.close();
    connection.close();
  }
}
