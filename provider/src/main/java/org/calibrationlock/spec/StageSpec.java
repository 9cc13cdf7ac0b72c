package org.calibrationlock.spec;

import java.security.spec.AlgorithmParameterSpec;
import java.util.Objects;
import org.calibrationlock.algebra.Level;

/**
 * Tells a {@code Cipher} or {@link org.calibrationlock.LockStreams} which stage of an exchange to
 * run. You need none to encrypt with a key that the reader also has. A spec holds no secret, and
 * may be reused.
 *
 * <p>An <em>exchange</em> sends a message between two parties who share no key. It has four
 * <em>stages</em>, and the three outputs that travel between them are its <em>passes</em>. The
 * sender locks the message, the receiver adds his lock, the sender removes hers, and the receiver
 * opens it. Each side needs only its own key and the other's {@link Fingerprint}.
 *
 * <pre>{@code
 * OneTimeKey alice = OneTimeKey.generate(alicesKey);
 * OneTimeKey bob = OneTimeKey.generate(bobsKey);
 * Cipher cipher = Cipher.getInstance("CalibrationLock", new CalibrationLockProvider());
 *
 * cipher.init(Cipher.ENCRYPT_MODE, alice, StageSpec.lock());
 * byte[] pass1 = cipher.doFinal(message);
 * cipher.init(Cipher.ENCRYPT_MODE, bob, StageSpec.addLock());
 * byte[] pass2 = cipher.doFinal(pass1);
 * Peer receiver = Peer.withFingerprint(bobsFingerprint);
 * cipher.init(Cipher.DECRYPT_MODE, alice, StageSpec.removeLock(ExchangeId.of(pass1), receiver));
 * byte[] pass3 = cipher.doFinal(pass2);
 * alice.destroy();
 * cipher.init(Cipher.DECRYPT_MODE, bob, StageSpec.open(Peer.withFingerprint(alicesFingerprint)));
 * byte[] opened = cipher.doFinal(pass3);
 * bob.destroy();
 * }</pre>
 *
 * <p>In the names here, <em>lock</em> means encrypt and <em>open</em> means decrypt. <em>Own</em>
 * means ordinary encryption with one key and no exchange: {@link #lockOwn()} goes with {@code
 * ENCRYPT_MODE}, and {@link #openOwn} with {@code DECRYPT_MODE}. A <em>level</em> is the size of
 * the paper's algebra. A higher one makes the output larger and slower, and <strong>adds no
 * security</strong>.
 */
public sealed interface StageSpec extends AlgorithmParameterSpec {
  /**
   * Returns stage 1 at level 8, for {@code ENCRYPT_MODE}: the sender turns a message into pass 1.
   */
  static StageSpec lock() {
    return new Lock(Level.DEFAULT);
  }

  /**
   * Returns stage 1 at a given level. Level 3 gives the smallest passes, and is as secure as any
   * other. The later stages take the level from the pass.
   *
   * @throws IllegalArgumentException if the level is not from 3 to 10
   */
  static StageSpec lock(int level) {
    return new Lock(new Level(level));
  }

  /** Returns stage 2, for {@code ENCRYPT_MODE}: the receiver turns pass 1 into pass 2. */
  static StageSpec addLock() {
    return new AddLock();
  }

  /**
   * Returns stage 3, for {@code DECRYPT_MODE}: the sender turns pass 2 into pass 3, after which the
   * receiver can read it.
   *
   * @param exchange the id of the pass 1 that was sent; an answer to any other is refused
   * @param receiver who may have answered
   */
  static StageSpec removeLock(ExchangeId exchange, Peer receiver) {
    return new RemoveLock(exchange, receiver);
  }

  /**
   * Returns stage 4, for {@code DECRYPT_MODE}: the receiver turns pass 3 into the message.
   *
   * @param sender who may have sent it
   */
  static StageSpec open(Peer sender) {
    return new Open(sender);
  }

  /**
   * Returns one-key encryption at level 8, which adds about 35 KB to a message. Prefer no spec at
   * all, which adds 170 bytes, unless version 0.1.0 must read the output or the mode is Textbook.
   * In Sealed mode no stage of an exchange accepts either form.
   */
  static StageSpec lockOwn() {
    return new LockOwn(Level.DEFAULT);
  }

  /**
   * Returns one-key encryption at a given level. Giving no spec at all writes a smaller form than
   * any level does.
   *
   * @throws IllegalArgumentException if the level is not from 3 to 10
   */
  static StageSpec lockOwn(int level) {
    return new LockOwn(new Level(level));
  }

  /**
   * Returns one-key decryption. In Sealed mode it accepts only what the same key encrypted, with
   * {@link #lockOwn()} or with no spec.
   */
  static StageSpec openOwn() {
    return new OpenOwn();
  }

  /**
   * Stage 1, as {@link StageSpec#lock(int)} returns it.
   *
   * @param level the level of the exchange
   */
  record Lock(Level level) implements StageSpec {
    /**
     * Creates the spec.
     *
     * @throws NullPointerException if the level is null
     */
    public Lock {
      Objects.requireNonNull(level, "level");
    }
  }

  /** Stage 2, as {@link StageSpec#addLock} returns it. */
  record AddLock() implements StageSpec {}

  /**
   * Stage 3, as {@link StageSpec#removeLock} returns it.
   *
   * @param exchange the id of the pass 1 that was sent
   * @param receiver who may have answered
   */
  record RemoveLock(ExchangeId exchange, Peer receiver) implements StageSpec {
    /**
     * Creates the spec.
     *
     * @throws NullPointerException if either is null
     */
    public RemoveLock {
      Objects.requireNonNull(exchange, "exchange");
      Objects.requireNonNull(receiver, "receiver");
    }
  }

  /**
   * Stage 4, as {@link StageSpec#open} returns it.
   *
   * @param sender who may have sent the message
   */
  record Open(Peer sender) implements StageSpec {
    /**
     * Creates the spec.
     *
     * @throws NullPointerException if the sender is null
     */
    public Open {
      Objects.requireNonNull(sender, "sender");
    }
  }

  /**
   * One-key encryption, as {@link StageSpec#lockOwn(int)} returns it.
   *
   * @param level the level of the output
   */
  record LockOwn(Level level) implements StageSpec {
    /**
     * Creates the spec.
     *
     * @throws NullPointerException if the level is null
     */
    public LockOwn {
      Objects.requireNonNull(level, "level");
    }
  }

  /** One-key decryption, as {@link StageSpec#openOwn} returns it. */
  record OpenOwn() implements StageSpec {}
}
