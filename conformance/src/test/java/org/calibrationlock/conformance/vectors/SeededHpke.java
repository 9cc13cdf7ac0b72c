package org.calibrationlock.conformance.vectors;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.flip;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.tail;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.function.UnaryOperator;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.SecretWithEncapsulation;
import org.bouncycastle.crypto.kems.MLKEMGenerator;
import org.bouncycastle.crypto.params.MLKEMParameters;
import org.bouncycastle.crypto.params.MLKEMPublicKeyParameters;
import org.bouncycastle.math.ec.rfc7748.X25519;
import org.calibrationlock.internal.cipher.primitives.Sha256;

/**
 * HPKE's sender, as the generator needs it and no library offers it: its coins follow from its
 * input, so that the files repeat, and it can use an X25519 share that an honest sender never
 * would.
 *
 * @param share gives the share to send, from the honest one
 * @param agreed gives what a reader without checks agrees on, from the honest value
 */
record SeededHpke(UnaryOperator<byte[]> share, UnaryOperator<byte[]> agreed) {
  static final int X25519_IN_KEY = 1184;
  static final byte[] BASE_MODE = {};

  static final SeededHpke HONEST = new SeededHpke(same -> same, same -> same);
  static final SeededHpke HIGH_BIT = new SeededHpke(point -> flip(point, 31, 0x80), same -> same);

  private static final byte[] SUITE = {'H', 'P', 'K', 'E', 0x64, 0x7A, 0, 1, 0, 2};

  /** Returns a sender whose values open for any reader that lets this point through. */
  static SeededHpke ofLowOrder(byte[] point) {
    return new SeededHpke(honest -> point, honest -> new byte[32]);
  }

  /** Returns the latch so far, followed by the value that is bound to it under this name. */
  byte[] append(byte[] latch, String name, byte[] publicKey, byte[] psk, byte[] value)
      throws GeneralSecurityException {
    byte[] info = join(ascii("CalibrationLock/1/" + name), Sha256.hash(latch));
    SecretWithEncapsulation mlKem =
        new MLKEMGenerator(new FixedRandom(Sha256.hash(info)))
            .generateEncapsulated(
                new MLKEMPublicKeyParameters(
                    MLKEMParameters.ml_kem_768, cut(publicKey, X25519_IN_KEY)));
    byte[] scalar = Sha256.hash(info, info);
    byte[] point = new byte[32];
    byte[] product = new byte[32];
    X25519.scalarMultBase(scalar, 0, point, 0);
    X25519.scalarMult(scalar, 0, publicKey, X25519_IN_KEY, product, 0);
    byte[] sent = share.apply(point);
    byte[] shared =
        MessageDigest.getInstance("SHA3-256")
            .digest(
                join(
                    mlKem.getSecret(),
                    agreed.apply(product),
                    sent,
                    tail(publicKey, X25519_IN_KEY),
                    ascii("\\.//^\\")));
    return join(latch, mlKem.getEncapsulation(), sent, encrypt(shared, info, psk, value));
  }

  /** The key schedule of RFC 9180, section 5.1. */
  private static byte[] encrypt(byte[] shared, byte[] info, byte[] psk, byte[] value)
      throws GeneralSecurityException {
    boolean base = psk.length == 0;
    byte[] context =
        join(
            new byte[] {(byte) (base ? 0 : 1)},
            extract(new byte[32], "psk_id_hash", ascii(base ? "" : "CalibrationLock/1")),
            extract(new byte[32], "info_hash", info));
    byte[] secret = extract(shared, "secret", psk);
    Cipher gcm = Cipher.getInstance("AES/GCM/NoPadding");
    gcm.init(
        Cipher.ENCRYPT_MODE,
        new SecretKeySpec(expand(secret, "key", context, 32), "AES"),
        new GCMParameterSpec(128, expand(secret, "base_nonce", context, 12)));
    return gcm.doFinal(value);
  }

  private static byte[] extract(byte[] salt, String label, byte[] input)
      throws GeneralSecurityException {
    return hmac(salt, labelled(label, input));
  }

  private static byte[] expand(byte[] key, String label, byte[] context, int length)
      throws GeneralSecurityException {
    return cut(
        hmac(key, join(new byte[] {0, (byte) length}, labelled(label, context), new byte[] {1})),
        length);
  }

  private static byte[] labelled(String label, byte[] input) {
    return join(ascii("HPKE-v1"), SUITE, ascii(label), input);
  }

  private static byte[] hmac(byte[] key, byte[] input) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(key, "HmacSHA256"));
    return mac.doFinal(input);
  }

  static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
