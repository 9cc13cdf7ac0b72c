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
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.sealed.ChunkTransform;
import org.calibrationlock.internal.cipher.sealed.Latch;
import org.calibrationlock.internal.cipher.sealed.Protocol;
import org.calibrationlock.internal.cipher.stream.ParallelChunks;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.spec.Peer;

/**
 * Receives one message from a {@link LiveSender}, and confirms that it was stored. Use it when both
 * sides are online at once. They need no shared key, and the message may be larger than memory.
 *
 * <pre>{@code
 * Approval isAlice = partner -> partner.fingerprint().equals(alicesFingerprint);
 * try (Socket socket = server.accept();
 *     FileOutputStream partial = new FileOutputStream("report.part");
 *     LiveReceiver receiver =
 *         LiveReceiver.begin(socket.getInputStream(), socket.getOutputStream(), key, true, isAlice)) {
 *   receiver.receive(new Inbox() {
 *     public OutputStream open(Offer offer) {
 *       return partial;
 *     }
 *
 *     public void store() throws IOException {
 *       partial.getFD().sync();
 *       partial.close();
 *       Files.move(Path.of("report.part"), Path.of("report.pdf"));
 *     }
 *   });
 * }
 * }</pre>
 */
public final class LiveReceiver implements Closeable {
  private final FramedConnection connection;
  private final Partner partner;
  private final Header header;
  private final Secret boxKey;
  private boolean used;

  private LiveReceiver(FramedConnection connection, Partner partner, Header header, Secret boxKey) {
    this.connection = connection;
    this.partner = partner;
    this.header = header;
    this.boxKey = boxKey;
  }

  /**
   * Runs the handshake, and erases its one-time keys. When this returns, the sender has proved its
   * identity and accepted this side. It sends nothing until {@link #receive} is called, so a server
   * may still choose another connection.
   *
   * @param key this side's long-term key, such as one from {@code RotationKey.generate}
   * @param lasting whether this side keeps that key, so that the other may store its fingerprint
   * @throws LiveException if the other side disconnects or sends invalid data, or if the approval
   *     declines it
   * @throws IOException if a stream or the approval fails, or if the key is destroyed or is not a
   *     single {@linkplain org.calibrationlock.spec.RotationKey seeded} key
   */
  public static LiveReceiver begin(
      InputStream input, OutputStream output, SecretKey key, boolean lasting, Approval approval)
      throws IOException {
    return begin(input, output, key, lasting, approval, new SecureRandom());
  }

  /**
   * Like {@link #begin(InputStream, OutputStream, SecretKey, boolean, Approval)}, and takes the
   * one-time seed from {@code random}.
   *
   * @throws LiveException if the other side disconnects or sends invalid data, or if the approval
   *     declines it
   * @throws IOException if a stream or the approval fails, or if the key is unsuitable
   */
  public static LiveReceiver begin(
      InputStream input,
      OutputStream output,
      SecretKey key,
      boolean lasting,
      Approval approval,
      SecureRandom random)
      throws IOException {
    FramedConnection connection = new FramedConnection(input, output);
    try (OneTimeSeed seed = FrameValues.newSeed(key, random)) {
      return runHandshake(connection, new Protocol(seed), lasting, approval);
    } catch (Throwable e) {
      connection.closeAfter(e);
      throw e;
    }
  }

  private static LiveReceiver runHandshake(
      FramedConnection connection, Protocol protocol, boolean lasting, Approval approval)
      throws IOException {
    Frame awaited = Frame.GREETING;
    try {
      byte[] greeting = receiveGreeting(connection);
      Header header = Header.parse(greeting);
      Latch latch1 = FrameValues.parseLatch(greeting, header, 1);
      int hashOffset = greeting.length - FrameValues.BYTES;
      boolean senderIsLasting =
          FrameValues.parseLastingFlag(Frame.GREETING, greeting[hashOffset - 1]);
      byte[] answer =
          Arrays.concatenate(protocol.addLock(latch1), FrameValues.lastingFlag(lasting));
      approval.countGuess();
      connection.send(answer);

      byte[] pledge = connection.receive(Frame.PLEDGE, FrameValues.BYTES);
      Frame.PLEDGE.requireValue(
          FrameValues.pledgeHash(pledge),
          Arrays.copyOfRange(greeting, hashOffset, greeting.length));
      Partner partner =
          new Partner(latch1.sender(), senderIsLasting, FrameValues.code(greeting, answer, pledge));
      if (!approval.accept(partner)) {
        throw LiveException.declined(partner);
      }

      awaited = Frame.RELEASE;
      byte[] release = connection.receive(Frame.RELEASE, header.next().next().latchLength());
      Latch latch3 = FrameValues.parseLatch(release, header, 3);
      Secret boxKey = protocol.open(latch3, Peer.withFingerprint(partner.fingerprint()));
      return new LiveReceiver(connection, partner, header, boxKey);
    } catch (BadPaddingException e) {
      throw LiveException.invalid(awaited, e);
    }
  }

  /** Checks the header first, so that invalid data is refused without waiting for the rest. */
  private static byte[] receiveGreeting(FramedConnection connection)
      throws IOException, BadPaddingException {
    int length = connection.receiveLength(Frame.GREETING);
    byte[] start = connection.receiveBytes(Frame.GREETING, Math.min(length, Header.BYTES));
    Header header = Header.parse(start);
    header.require(Suite.ONE_TIME, 1);
    Frame.GREETING.requireLength(length, header.latchLength() + 1 + FrameValues.BYTES);
    return Arrays.concatenate(
        start, connection.receiveBytes(Frame.GREETING, length - start.length));
  }

  /** Returns the sender, whose fingerprint the handshake has proved. */
  public Partner partner() {
    return partner;
  }

  /**
   * Writes the message to the inbox, has the inbox store it, and sends the receipt. If this throws
   * after {@link Inbox#store} has returned, keep the message: only the receipt was lost.
   *
   * @throws LiveException if the sender disconnects, or the message is truncated or not authentic
   * @throws IOException if the inbox or the connection fails
   * @throws IllegalStateException if this receiver has been used or closed
   */
  public void receive(Inbox inbox) throws IOException {
    if (used) {
      throw new IllegalStateException("this exchange is over: each brings one message");
    }
    used = true;
    try (boxKey) {
      connection.send(FrameValues.ready(boxKey, header));
      Envelope envelope = new Envelope(inbox);
      openBox(envelope);
      envelope.requireOffer();
      inbox.store();
      connection.send(FrameValues.receipt(boxKey, header));
    } catch (Throwable e) {
      connection.closeAfter(e);
      throw e;
    }
  }

  private void openBox(Envelope envelope) throws IOException {
    InputStream frames = connection.boxInput();
    byte[] head = Buffers.read(frames, Box.HEAD_BYTES);
    if (head.length < Box.HEAD_BYTES) {
      throw LiveException.invalid(Frame.BOX + " is cut short before its first chunk");
    }
    try (Box box = Box.open(boxKey, head, header.exchange(), FrameValues.associatedData())) {
      ParallelChunks.run(frames, envelope, ChunkTransform.opening(box));
    } catch (GeneralSecurityException e) {
      throw LiveException.invalid(Frame.BOX, e);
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
