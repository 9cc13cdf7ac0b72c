package org.calibrationlock;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.SecureRandom;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import javax.crypto.SecretKey;
import org.calibrationlock.internal.cipher.plan.KeyPairPlan;
import org.calibrationlock.internal.cipher.plan.Plan;
import org.calibrationlock.internal.cipher.plan.StagePlan;
import org.calibrationlock.internal.cipher.stream.StageRun;
import org.calibrationlock.spec.KeyPairs;
import org.calibrationlock.spec.Keyring;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;

/**
 * Decrypts bytes, streams and files that an {@link Encryptor} wrote, and reads any range of a large
 * file. Pick it for everyday use: it is immutable and thread-safe, and needs no installed provider.
 * Make one for each key and keep it, since that is much faster than making one for each message.
 *
 * <pre>{@code
 * Decryptor decryptor = Decryptor.of(key); // or Decryptor.fromAnyone(privateKey)
 * byte[] message = decryptor.decrypt(stored, "users/17/email".getBytes(UTF_8));
 * decryptor.decrypt(Path.of("backup.clk"), Path.of("backup.tar"), new byte[0]);
 * }</pre>
 *
 * <p>{@link #of} accepts only what a holder of the secret key wrote. {@link #fromAnyone} accepts
 * only messages to a public key, which anyone could have written. Neither reads the other's
 * messages, so a stranger's cannot pass for one of your own. Do not try one after the other unless
 * the writer does not matter to you.
 *
 * <p>Each method needs the associated data that the message was encrypted with. In those that throw
 * {@code IOException}, a refused message has a {@link BadPaddingException} as the cause, and an
 * exception from your own stream or channel reaches you unchanged.
 */
public final class Decryptor {
  private final Plan plan;

  private Decryptor(Plan plan) {
    this.plan = plan;
  }

  /**
   * Returns a decryptor for the messages of {@link Encryptor#of}, and for any other one-key message
   * in Sealed mode. It keeps its own copy of a single key. It shares a keyring with the caller, and
   * stops working when that is destroyed.
   *
   * @param key a key, or a {@link Keyring}, any of whose keys may have written a message
   * @throws IllegalArgumentException if it is neither a seeded CalibrationLock key nor a keyring,
   *     or is destroyed
   */
  public static Decryptor of(SecretKey key) {
    try {
      return new Decryptor(
          new StagePlan(Mode.SEALED, key, StageSpec.openOwn(), new SecureRandom(), null));
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /**
   * Returns a decryptor for the messages of {@link Encryptor#to}. <strong>Anyone who has the public
   * key can write one,</strong> so treat what it returns as a stranger's input.
   *
   * @param key an X-Wing key, as from {@link KeyPairs}. Destroying it later does not affect this
   * @throws IllegalArgumentException if it is no X-Wing private key, or is destroyed
   */
  public static Decryptor fromAnyone(PrivateKey key) {
    try {
      return new Decryptor(KeyPairPlan.decrypting(key));
    } catch (InvalidKeyException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /**
   * Decrypts a message in memory. It returns all of the message, or none.
   *
   * @throws AEADBadTagException if the key or the associated data is wrong, or the message was
   *     altered or cut short
   * @throws BadPaddingException if it is another kind of message or none, or its start is malformed
   * @throws IllegalArgumentException if the associated data is over 8 MiB
   * @throws IllegalStateException if the keyring has been destroyed
   */
  public byte[] decrypt(byte[] ciphertext, byte[] associatedData) throws BadPaddingException {
    return plan.runInMemory(ciphertext, associatedData);
  }

  /**
   * Decrypts all of {@code source} on several cores, in constant memory, and flushes {@code sink}.
   * Neither is closed, and only the calling thread uses them. Each 16 KiB is written once it is
   * authenticated, so the message is whole only when this returns.
   *
   * @throws IOException if the message is refused, a stream fails or the thread is interrupted.
   *     Discard what the sink has received
   */
  public void decrypt(InputStream source, OutputStream sink, byte[] associatedData)
      throws IOException {
    new StageRun(plan.fork(), associatedData).transferAndClose(source, sink);
  }

  /**
   * Decrypts a file on several cores. The target is created or replaced only if the whole message
   * is accepted, and is readable by its owner alone. It may be the source itself.
   *
   * @throws IOException if the message is refused, a file cannot be used, or the thread is
   *     interrupted
   */
  public void decrypt(Path source, Path target, byte[] associatedData) throws IOException {
    FileTransfer.run(source, target, new StageRun(plan.fork(), associatedData), false);
  }

  /**
   * Returns a read-only channel on the decrypted message, which starts at the position of {@code
   * source}. A read decrypts only the 16 KiB chunks that it touches, and throws if one is damaged.
   * The size is authenticated before this returns. Closing the channel closes the source.
   *
   * @throws IOException if the key or the associated data is wrong, the start or the end of the
   *     message is refused, or the source fails. The source then stays open
   */
  public SeekableByteChannel channel(SeekableByteChannel source, byte[] associatedData)
      throws IOException {
    return new StageRun(plan.fork(), associatedData).channel(source);
  }
}
