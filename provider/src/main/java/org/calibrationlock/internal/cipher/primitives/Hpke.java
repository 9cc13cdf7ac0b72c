package org.calibrationlock.internal.cipher.primitives;

import static java.nio.charset.StandardCharsets.US_ASCII;

import javax.crypto.AEADBadTagException;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.hpke.HPKE;
import org.bouncycastle.util.Arrays;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/**
 * Encrypts one value of 32 bytes to a public key, by HPKE (RFC 9180) with X-Wing, HKDF-SHA256 and
 * AES-256-GCM. Each use in the format has a factory method, whose {@code transcript} is the hash of
 * what the value is bound to: in an exchange, the latch up to that value.
 */
public final class Hpke {
  private static final int ENC_BYTES = 1120;
  public static final int SEALED_BYTES = ENC_BYTES + 48;

  private static final String SLOT = "slot";
  private static final byte[] NO_AAD = {};

  private final String name;
  private final byte[] info;
  private final @Nullable Secret psk;
  private final byte @Nullable [] pskId;

  private Hpke(String name, byte[] transcript, @Nullable Secret psk) {
    this.name = name;
    this.info = Arrays.concatenate(("CalibrationLock/1/" + name).getBytes(US_ASCII), transcript);
    this.psk = psk;
    this.pskId = psk == null ? null : "CalibrationLock/1".getBytes(US_ASCII);
  }

  /** Base mode, which carries the receiver's proof to the sender. */
  public static Hpke challenge(byte[] transcript) {
    return new Hpke("challenge", transcript, null);
  }

  /** Base mode, which carries the receiver's second proof to the sender's one-time key. */
  public static Hpke oneTimeChallenge(byte[] transcript) {
    return new Hpke("one-time challenge", transcript, null);
  }

  /** PSK mode, which carries the box key to the receiver. */
  public static Hpke release(byte[] transcript, Secret psk) {
    return new Hpke("release", transcript, psk);
  }

  /** Base mode, which carries the box key to one receiver of a message to public keys. */
  public static Hpke slot(byte[] transcript) {
    return new Hpke(SLOT, transcript, null);
  }

  /** Returns {@code enc || ciphertext}. */
  public byte[] seal(byte[] publicKey, Secret value) throws AEADBadTagException {
    HPKE hpke = newHpke();
    // Read outside the try block, so that a wiped secret is not reported as a bad public key.
    byte[] plaintext = value.bytes();
    byte[] pskBytes = pskBytes();
    try {
      byte[][] ciphertextAndEnc =
          hpke.seal(
              hpke.deserializePublicKey(publicKey), info, NO_AAD, plaintext, pskBytes, pskId, null);
      return Arrays.concatenate(ciphertextAndEnc[1], ciphertextAndEnc[0]);
    } catch (InvalidCipherTextException | RuntimeException e) {
      // BouncyCastle reports a bad modulus or a low-order point with unchecked exceptions.
      throw badTag("the public key in the pass is no valid X-Wing key", e);
    }
  }

  /** Decrypts what {@link #seal} returned. */
  public Secret open(XWingKeyPair keyPair, byte[] sealed) throws AEADBadTagException {
    byte[] enc = Arrays.copyOfRange(sealed, 0, ENC_BYTES);
    byte[] ciphertext = Arrays.copyOfRange(sealed, ENC_BYTES, SEALED_BYTES);
    byte[] pskBytes = pskBytes();
    try {
      return new Secret(
          newHpke()
              .open(
                  enc, keyPair.forBouncyCastle(), info, NO_AAD, ciphertext, pskBytes, pskId, null));
    } catch (InvalidCipherTextException | RuntimeException e) {
      throw badTag(
          name.equals(SLOT)
              ? "the message was altered: the part for this receiver does not open"
              : "a pass of this exchange was altered: the " + name + " does not open",
          e);
    }
  }

  private byte @Nullable [] pskBytes() {
    return psk == null ? null : psk.bytes();
  }

  private HPKE newHpke() {
    byte mode = psk == null ? HPKE.mode_base : HPKE.mode_psk;
    return new HPKE(mode, HPKE.kem_X_WING, HPKE.kdf_HKDF_SHA256, HPKE.aead_AES_GCM256);
  }

  private static AEADBadTagException badTag(String message, Exception cause) {
    AEADBadTagException exception = new AEADBadTagException(message);
    exception.initCause(cause);
    return exception;
  }
}
