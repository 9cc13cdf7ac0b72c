package org.calibrationlock;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.ProviderException;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Collection;
import javax.crypto.BadPaddingException;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.plan.KeyPairPlan;
import org.calibrationlock.internal.cipher.plan.Plan;
import org.calibrationlock.internal.cipher.plan.StagePlan;
import org.calibrationlock.internal.cipher.stream.StageRun;
import org.calibrationlock.spec.KeyPairs;
import org.calibrationlock.spec.Keyring;
import org.calibrationlock.spec.Mode;

/**
 * Encrypts bytes, streams and files, for a {@link Decryptor} to read. Pick it for everyday use: it
 * is immutable and thread-safe, and needs no installed provider. Make one for each key and keep it,
 * since that is much faster than making one for each message.
 *
 * <pre>{@code
 * Encryptor encryptor = Encryptor.of(key); // or Encryptor.to(bobsPublicKey, carolsPublicKey)
 * byte[] stored = encryptor.encrypt(message, "users/17/email".getBytes(UTF_8));
 * encryptor.encrypt(Path.of("backup.tar"), Path.of("backup.clk"), new byte[0]);
 * }</pre>
 *
 * <p>Use {@link #of} if the writer and the reader have the same secret key. The reader then knows
 * that a holder of that key wrote the message. Use {@link #to} if the writer must not be able to
 * read, or for several readers. The readers then <strong>cannot tell who wrote it</strong>.
 *
 * <p><b>Associated data</b> ties a message to its place, such as a row's id, so that it cannot be
 * moved to another. It is authenticated but not stored, so decrypting needs the same bytes. It may
 * be empty, and at most 8 MiB.
 *
 * <p>The output is what {@code Cipher} writes with no spec, and {@code calock -decrypt} reads it if
 * the associated data is empty. It hides a message's content, but not its length.
 */
public final class Encryptor {
  private final Plan plan;

  private Encryptor(Plan plan) {
    this.plan = plan;
  }

  /**
   * Returns an encryptor whose messages {@link Decryptor#of} reads with the same key. A message of
   * under 16 KiB grows by 170 bytes. It keeps its own copy of the key, which destroying the
   * original does not affect.
   *
   * @param key a key, or a {@link Keyring}, whose current key is used
   * @throws IllegalArgumentException if it is neither a seeded CalibrationLock key nor a keyring,
   *     or is destroyed
   */
  public static Encryptor of(SecretKey key) {
    try {
      return new Encryptor(new StagePlan(Mode.SEALED, key, null, new SecureRandom(), null));
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /**
   * Returns an encryptor whose messages {@link Decryptor#fromAnyone} reads with the private key of
   * any one receiver. A message of under 16 KiB grows by 149 bytes, and by 1,200 more for each
   * receiver. Their fingerprints are visible in it.
   *
   * @param receivers X-Wing keys, as from {@link KeyPairs}. A key that is given twice counts once
   * @throws IllegalArgumentException if there are none or more than 255, or any is no valid X-Wing
   *     public key
   */
  public static Encryptor to(PublicKey... receivers) {
    return to(Arrays.asList(receivers));
  }

  /**
   * Returns an encryptor to these public keys, as {@link #to(PublicKey...)} does.
   *
   * @throws IllegalArgumentException if there are none or more than 255, or any is no valid X-Wing
   *     public key
   */
  public static Encryptor to(Collection<? extends PublicKey> receivers) {
    try {
      return new Encryptor(KeyPairPlan.encrypting(receivers, new SecureRandom()));
    } catch (InvalidKeyException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /**
   * Encrypts a message in memory. The result differs each time.
   *
   * @throws IllegalArgumentException if the associated data is over 8 MiB, or the result would be
   *     too large for an array
   */
  public byte[] encrypt(byte[] message, byte[] associatedData) {
    try {
      return plan.runInMemory(message, associatedData);
    } catch (BadPaddingException e) {
      throw new ProviderException("encrypting reads no pass, and cannot refuse one", e);
    }
  }

  /**
   * Encrypts all of {@code source} on several cores, in constant memory, and flushes {@code sink}.
   * Neither is closed, and only the calling thread uses them. The message is ended only when the
   * source ends, so what a failed call has written never decrypts as a whole message.
   *
   * @throws IOException if a stream fails, the thread is interrupted, or the associated data is
   *     over 8 MiB. A stream's own exception reaches you unchanged
   */
  public void encrypt(InputStream source, OutputStream sink, byte[] associatedData)
      throws IOException {
    new StageRun(plan.fork(), associatedData).transferAndClose(source, sink);
  }

  /**
   * Encrypts a file on several cores. The target is created or replaced only on success, readable
   * by its owner alone. It may be the source itself.
   *
   * @throws IOException if a file cannot be used, the source shrinks while it is read, the thread
   *     is interrupted, or the associated data is over 8 MiB
   */
  public void encrypt(Path source, Path target, byte[] associatedData) throws IOException {
    FileTransfer.run(source, target, new StageRun(plan.fork(), associatedData), false);
  }
}
