package org.calibrationlock.spec;

import java.security.spec.AlgorithmParameterSpec;
import java.util.Objects;
import org.calibrationlock.algebra.Level;

/**
 * Tells a cipher or a stream which stage to run. A spec holds no secret, and may be reused.
 *
 * <p>An <em>exchange</em> sends a message between two keys in four stages, and the three outputs
 * that travel are its <em>passes</em>. The sender locks the message (pass 1), the receiver adds his
 * lock (pass 2), the sender removes hers (pass 3), and the receiver opens it. An <em>own</em>
 * message is ordinary encryption and decryption with one key.
 *
 * <p>{@link #lock()}, {@link #addLock} and {@link #lockOwn()} go with {@code ENCRYPT_MODE}; {@link
 * #removeLock}, {@link #open} and {@link #openOwn} go with {@code DECRYPT_MODE}.
 */
public sealed interface StageSpec extends AlgorithmParameterSpec {
  /** Returns stage 1, at level 8: the sender turns a message into pass 1. */
  static StageSpec lock() {
    return new Lock(Level.DEFAULT);
  }

  /**
   * Returns stage 1 at a given level, which sets the size of a pass and has no bearing on security.
   *
   * @throws IllegalArgumentException if the level is not from 3 to 10
   */
  static StageSpec lock(int level) {
    return new Lock(new Level(level));
  }

  /** Returns stage 2: the receiver turns pass 1 into pass 2. */
  static StageSpec addLock() {
    return new AddLock();
  }

  /**
   * Returns stage 3: the sender turns pass 2 into pass 3, after which the receiver can read it.
   *
   * @param exchange the id of the pass 1 that was sent; an answer to any other is refused
   * @param receiver who may have answered
   */
  static StageSpec removeLock(ExchangeId exchange, Peer receiver) {
    return new RemoveLock(exchange, receiver);
  }

  /**
   * Returns stage 4: the receiver turns pass 3 into the message.
   *
   * @param sender who may have sent it
   */
  static StageSpec open(Peer sender) {
    return new Open(sender);
  }

  /**
   * Returns one-key encryption at level 8. In Sealed mode no stage of an exchange accepts its
   * output.
   */
  static StageSpec lockOwn() {
    return new LockOwn(Level.DEFAULT);
  }

  /**
   * Returns one-key encryption at a given level. Giving no spec at all writes a smaller form still,
   * which version 0.1.0 cannot read.
   *
   * @throws IllegalArgumentException if the level is not from 3 to 10
   */
  static StageSpec lockOwn(int level) {
    return new LockOwn(new Level(level));
  }

  /**
   * Returns one-key decryption. In Sealed mode it opens only what the same key locked as its own.
   */
  static StageSpec openOwn() {
    return new OpenOwn();
  }

  /**
   * Stage 1.
   *
   * @param level the level of the exchange
   */
  record Lock(Level level) implements StageSpec {
    /** Refuses null. */
    public Lock {
      Objects.requireNonNull(level, "level");
    }
  }

  /** Stage 2. */
  record AddLock() implements StageSpec {}

  /**
   * Stage 3.
   *
   * @param exchange the id of the pass 1 that was sent
   * @param receiver who may have answered
   */
  record RemoveLock(ExchangeId exchange, Peer receiver) implements StageSpec {
    /** Refuses null. */
    public RemoveLock {
      Objects.requireNonNull(exchange, "exchange");
      Objects.requireNonNull(receiver, "receiver");
    }
  }

  /**
   * Stage 4.
   *
   * @param sender who may have sent the message
   */
  record Open(Peer sender) implements StageSpec {
    /** Refuses null. */
    public Open {
      Objects.requireNonNull(sender, "sender");
    }
  }

  /**
   * One-key encryption.
   *
   * @param level the level of the output
   */
  record LockOwn(Level level) implements StageSpec {
    /** Refuses null. */
    public LockOwn {
      Objects.requireNonNull(level, "level");
    }
  }

  /** One-key decryption. */
  record OpenOwn() implements StageSpec {}
}
