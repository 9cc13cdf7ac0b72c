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
 * The receiver's side of a live exchange.
 *
 * <pre>{@code
 * try (LiveReceiver receiver = LiveReceiver.begin(input, output, key, true, p -> p.fingerprint().equals(alice))) {
 *   receiver.receive(inbox);
 * }
 * }</pre>
 */
public final class LiveReceiver implements Closeable {
  private final Connection connection;
  private final Partner partner;
  private final Header header;
  private final Secret boxKey;
  private boolean used;

  private LiveReceiver(Connection connection, Partner partner, Header header, Secret boxKey) {
    this.connection = connection;
    this.partner = partner;
    this.header = header;
    this.boxKey = boxKey;
  }

  /**
   * Runs the three passes, under a seed that is erased before this returns. The sender has then
   * proved her key and accepted this one. She waits for {@link #receive}, so a listener may still
   * choose another connection.
   *
   * @param key a seeded key
   * @param lasting whether this side keeps that key after the exchange
   * @throws LiveException if the other side or the approval ends the exchange
   */
  public static LiveReceiver begin(
      InputStream input, OutputStream output, SecretKey key, boolean lasting, Approval approval)
      throws IOException {
    return begin(input, output, key, lasting, approval, new SecureRandom());
  }

  /** Like the other {@code begin}, and draws the seed from {@code random}. */
  public static LiveReceiver begin(
      InputStream input,
      OutputStream output,
      SecretKey key,
      boolean lasting,
      Approval approval,
      SecureRandom random)
      throws IOException {
    Connection connection = new Connection(input, output);
    try (OneTimeSeed seed = Values.newSeed(key, random)) {
      return shakeHands(connection, new Protocol(seed), lasting, approval);
    } catch (Throwable e) {
      connection.abandon(e);
      throw e;
    }
  }

  private static LiveReceiver shakeHands(
      Connection connection, Protocol protocol, boolean lasting, Approval approval)
      throws IOException {
    Frame awaited = Frame.GREETING;
    try {
      byte[] greeting = receiveGreeting(connection);
      Header header = Header.parse(greeting);
      Latch latch1 = Values.latch(greeting, header, 1);
      int hashOffset = greeting.length - Values.BYTES;
      boolean senderLasts = Values.isLasting(Frame.GREETING, greeting[hashOffset - 1]);
      byte[] answer = Arrays.concatenate(protocol.addLock(latch1), Values.lasting(lasting));
      approval.countGuess();
      connection.send(answer);

      byte[] pledge = connection.receive(Frame.PLEDGE, Values.BYTES);
      Values.requireEqual(
          Frame.PLEDGE,
          Values.pledgeHash(pledge),
          Arrays.copyOfRange(greeting, hashOffset, greeting.length));
      Partner partner =
          new Partner(latch1.sender(), senderLasts, Values.code(greeting, answer, pledge));
      if (!approval.accept(partner)) {
        throw LiveException.declined(partner);
      }

      awaited = Frame.RELEASE;
      Latch latch3 =
          Values.latch(connection.receive(Frame.RELEASE, Values.latchLength(header, 3)), header, 3);
      return new LiveReceiver(
          connection,
          partner,
          header,
          protocol.open(latch3, Peer.withFingerprint(partner.fingerprint())));
    } catch (BadPaddingException e) {
      throw LiveException.invalid(awaited, e);
    }
  }

  /** The header fixes the frame's size, so rubbish is refused before the rest is waited for. */
  private static byte[] receiveGreeting(Connection connection)
      throws IOException, BadPaddingException {
    int length = connection.receiveLength(Frame.GREETING);
    byte[] start = connection.receivePart(Frame.GREETING, Math.min(length, Header.BYTES));
    Header header = Header.parse(start);
    header.require(Suite.ONE_TIME, 1);
    Connection.requireLength(
        Frame.GREETING, length, Values.latchLength(header, 1) + 1 + Values.BYTES);
    return Arrays.concatenate(start, connection.receivePart(Frame.GREETING, length - start.length));
  }

  /** Returns the sender. */
  public Partner partner() {
    return partner;
  }

  /**
   * Tells the sender to go ahead, puts her message into the inbox, and sends the receipt. If this
   * throws after {@link Inbox#store}, the message is good, and only the receipt is lost.
   *
   * @throws IllegalStateException if this has received before, or is closed
   */
  public void receive(Inbox inbox) throws IOException {
    if (used) {
      throw new IllegalStateException("this exchange is over: each brings one message");
    }
    used = true;
    try (boxKey) {
      connection.send(Values.ready(boxKey, header));
      Envelope envelope = new Envelope(inbox);
      openBox(envelope);
      envelope.requireOpened();
      inbox.store();
      connection.send(Values.done(boxKey, header));
    } catch (Throwable e) {
      connection.abandon(e);
      throw e;
    }
  }

  private void openBox(Envelope envelope) throws IOException {
    InputStream frames = connection.boxInput();
    byte[] head = Buffers.read(frames, Box.HEAD_BYTES);
    if (head.length < Box.HEAD_BYTES) {
      throw LiveException.invalid(Frame.BOX + " is cut short before its first chunk");
    }
    try (Box box = Box.open(boxKey, head, header.exchange(), Values.associatedData())) {
      ParallelChunks.run(frames, envelope, ChunkTransform.opening(box));
    } catch (GeneralSecurityException e) {
      throw LiveException.invalid(Frame.BOX, e);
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
