package org.calibrationlock.live;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.InvalidKeyException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.BadPaddingException;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.OneTimeSeed;
import org.calibrationlock.internal.cipher.primitives.Hkdf;
import org.calibrationlock.internal.cipher.primitives.Sha256;
import org.calibrationlock.internal.cipher.sealed.Latch;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.common.Secret;

/**
 * Computes and parses the values that frames carry. The <em>pledge</em> is a secret that the sender
 * commits to in the greeting and reveals only after the answer, so neither side can steer the code.
 */
final class FrameValues {
  /** The size of the pledge, its hash, the go-ahead and the receipt. */
  static final int BYTES = 32;

  private static final String PREFIX = "CalibrationLock/1/";
  private static final long CODES = 100_000_000;

  private FrameValues() {}

  /** Returns a copy of the long-term key, with a new seed for this exchange's one-time keys. */
  static OneTimeSeed newSeed(SecretKey key, SecureRandom random) throws IOException {
    try (Secret seed = new Secret(new byte[OneTimeSeed.BYTES])) {
      random.nextBytes(seed.bytes());
      return new OneTimeSeed(KeyMaterial.seeded(key), seed.bytes());
    } catch (InvalidKeyException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  static byte[] associatedData() {
    return label("live");
  }

  static byte[] pledge(OneTimeSeed sender, Header header) {
    return sender.oneTimeKey().derive("pledge", header.exchange(), BYTES).bytes();
  }

  static byte[] pledgeHash(byte[] pledge) {
    return Sha256.hash(label("pledge"), pledge);
  }

  static String code(byte[] greeting, byte[] answer, byte[] pledge) {
    byte[] hash =
        Sha256.hash(label("live code"), Sha256.hash(greeting), Sha256.hash(answer), pledge);
    // Adding CODES pads with zeros. String.format would use the locale's own digits.
    String digits =
        Long.toString(CODES + Long.remainderUnsigned(ByteBuffer.wrap(hash).getLong(), CODES));
    return digits.substring(1, 5) + " " + digits.substring(5);
  }

  static byte[] ready(Secret boxKey, Header header) {
    return derive(boxKey, "ready", header);
  }

  static byte[] receipt(Secret boxKey, Header header) {
    return derive(boxKey, "done", header);
  }

  private static byte[] derive(Secret boxKey, String label, Header header) {
    try (Hkdf hkdf = new Hkdf(boxKey)) {
      return hkdf.derive(label, header.exchange(), BYTES).bytes();
    }
  }

  static byte[] lastingFlag(boolean lasting) {
    return new byte[] {(byte) (lasting ? 1 : 0)};
  }

  static boolean parseLastingFlag(Frame frame, byte value) throws LiveException {
    if (value != 0 && value != 1) {
      throw LiveException.invalid(
          frame + " marks its key with " + Byte.toUnsignedInt(value) + ", and must say 0 or 1");
    }
    return value == 1;
  }

  /** Parses a frame's latch (its key-exchange data), which must be that pass of this exchange. */
  static Latch parseLatch(byte[] frame, Header ours, int pass) throws BadPaddingException {
    Header header = Header.parse(frame);
    header.require(Suite.ONE_TIME, pass);
    if (!Arrays.equals(header.exchange(), ours.exchange())) {
      throw new BadPaddingException("it belongs to another exchange");
    }
    return Latch.parse(header, header.copyLatch(frame));
  }

  private static byte[] label(String name) {
    return (PREFIX + name).getBytes(US_ASCII);
  }
}
