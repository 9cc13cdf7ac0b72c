package org.calibrationlock.spec;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.keys.KeyPairEncoding;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.primitives.XWingPublicKey;
import org.calibrationlock.internal.common.Secret;

/**
 * Makes, decodes and stores the key pairs for encrypting to a public key. It does the work of the
 * {@code KeyPairGenerator} and {@code KeyFactory} named "CalibrationLock" with no provider
 * installed, and reads and writes the key files of {@code calock -exportpublickey}.
 *
 * <pre>{@code
 * KeyPair bob = KeyPairs.of(bobsSecretKey);
 * Files.writeString(Path.of("bob.pem"), KeyPairs.toPem(bob.getPublic()));
 *
 * Encryptor toBob = Encryptor.to(KeyPairs.readPem(Path.of("bob.pem")));
 * Decryptor asBob = Decryptor.fromAnyone(bob.getPrivate());
 * }</pre>
 *
 * <p>The keys are standard X-Wing keys, which join ML-KEM-768 and X25519. Their algorithm is
 * "CalibrationLock", and their encodings are X.509 and PKCS #8. Any provider's key with these
 * encodings is accepted in their place, such as BouncyCastle's "X-WING". They are thread-safe and
 * serializable. Destroying a private key overwrites its bytes, but a cipher or a {@code Decryptor}
 * that already has it goes on working.
 */
public final class KeyPairs {
  private static final int PEM_LINE_CHARACTERS = 64;

  private KeyPairs() {}

  /** Returns a new key pair. To keep one in a keystore, use {@link #of} on a stored key instead. */
  public static KeyPair generate(SecureRandom random) {
    Secret privateKey = new Secret(new byte[KeyPairEncoding.PRIVATE_KEY_BYTES]);
    random.nextBytes(privateKey.bytes());
    return pairOf(privateKey);
  }

  /**
   * Returns the pair that a seeded key uses in exchanges, which has the same {@link Fingerprint}.
   * <strong>Its private key can pose as that key in an exchange,</strong> so guard it as well.
   *
   * @throws IllegalArgumentException if the key is a {@link Keyring} or a {@link OneTimeKey}, is
   *     destroyed, or is no seeded CalibrationLock key
   */
  public static KeyPair of(SecretKey key) {
    SeededKey material = UnstorableKey.seeded(key);
    try {
      return pairOf(material.privateKey());
    } finally {
      material.wipe();
    }
  }

  private static KeyPair pairOf(Secret bytes) {
    PrivateKeyImpl privateKey = new PrivateKeyImpl(bytes);
    return new KeyPair(privateKey.publicKey(), privateKey);
  }

  /**
   * Returns the public key whose {@code getEncoded} is this X.509 SubjectPublicKeyInfo.
   *
   * @throws InvalidKeyException if it is anything but a valid X-Wing public key
   */
  public static PublicKey decodePublic(byte[] encoded) throws InvalidKeyException {
    return new PublicKeyImpl(KeyPairEncoding.decodePublic(encoded, "the key"));
  }

  /**
   * Returns the private key whose {@code getEncoded} is this unencrypted PKCS #8 structure.
   *
   * @throws InvalidKeyException if it is anything but an X-Wing private key
   */
  public static PrivateKey decodePrivate(byte[] encoded) throws InvalidKeyException {
    return new PrivateKeyImpl(KeyPairEncoding.decodePrivate(encoded));
  }

  /**
   * Returns a public key as PEM text. Join several to make one file for a team.
   *
   * @throws IllegalArgumentException if it is no valid X-Wing public key
   */
  public static String toPem(PublicKey key) {
    Base64.Encoder base64 = Base64.getMimeEncoder(PEM_LINE_CHARACTERS, new byte[] {'\n'});
    String lines = base64.encodeToString(KeyPairEncoding.encodePublic(checked(key)));
    return "-----BEGIN PUBLIC KEY-----\n" + lines + "\n-----END PUBLIC KEY-----\n";
  }

  /**
   * Returns every public key in a file, in its order. The file may be PEM, with any line ends or
   * Unicode encoding and with text around the keys, or DER. No key is ever skipped, since its owner
   * would silently be left out of a message.
   *
   * <p>PEM has no checksum, so most typing errors give a valid key that no one holds. Compare
   * {@link Fingerprint#ofPublicKey} with the owner's.
   *
   * @return at least one key
   * @throws InvalidKeyException if the file has no key or is over 1 MiB, or holds a private key, a
   *     key of another algorithm, a damaged key, or one that is quoted as in a reply to a mail. The
   *     message names the file, the line and the cause
   * @throws IOException if the file cannot be read
   */
  public static List<PublicKey> readPem(Path file) throws IOException, InvalidKeyException {
    try (InputStream input = Files.newInputStream(file)) {
      return readPem(input);
    } catch (InvalidKeyException e) {
      throw new InvalidKeyException(file + ": " + e.getMessage(), e);
    }
  }

  /**
   * Returns every public key in a stream, by the rules of {@link #readPem(Path)}. It reads to the
   * end, and leaves the stream open.
   *
   * @return at least one key
   * @throws InvalidKeyException if there is no key, more than 1 MiB, or any key that cannot be used
   * @throws IOException if the stream fails
   */
  public static List<PublicKey> readPem(InputStream input) throws IOException, InvalidKeyException {
    return PublicKeyFile.read(input);
  }

  /** Returns a public key's contents, for a method that throws no checked exception. */
  static XWingPublicKey checked(PublicKey key) {
    try {
      return KeyPairEncoding.publicKeyOf(key);
    } catch (InvalidKeyException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
