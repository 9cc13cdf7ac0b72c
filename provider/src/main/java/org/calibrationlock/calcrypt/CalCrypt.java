package org.calibrationlock.calcrypt;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.InvalidKeyException;
import java.security.SecureRandom;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.crypto.BadPaddingException;
import javax.crypto.IllegalBlockSizeException;
import org.calibrationlock.algebra.Calibration;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.algebra.Primary;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.internal.cipher.keys.ExplicitKey;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.internal.cipher.keys.Parity;
import org.calibrationlock.internal.cipher.textbook.CalCryptPadding;
import org.calibrationlock.spec.RotationKey;

/**
 * Runs the four stages of the paper's program on {@link CryFile}s, so that either side of an
 * exchange can be that program. A listener can read the message, and nothing is authenticated. The
 * keys must be explicit: lists of rotations, as made here or read by {@link KeyFile}.
 *
 * <pre>{@code
 * Level level = new Level(5);
 * SecureRandom random = new SecureRandom();
 * RotationKey alice = CalCrypt.senderKey(level, random);
 * RotationKey bob = CalCrypt.receiverKey(level, random);
 * CryFile pass1 = CalCrypt.lock(level, "note", "Hello", alice, random);
 * CryFile pass3 = CalCrypt.removeLock(CalCrypt.addLock(pass1, bob), alice);
 * String text = CalCrypt.open(pass3, bob);
 * }</pre>
 */
public final class CalCrypt {
  private CalCrypt() {}

  /**
   * Returns a random sender's key, chosen as in the paper's program. It rotates the even points.
   */
  public static RotationKey senderKey(Level level, SecureRandom random) {
    return randomKey(level, Parity.EVEN, random);
  }

  /**
   * Returns a random receiver's key, chosen as in the paper's program. It rotates the odd points.
   */
  public static RotationKey receiverKey(Level level, SecureRandom random) {
    return randomKey(level, Parity.ODD, random);
  }

  private static RotationKey randomKey(Level level, Parity side, SecureRandom random) {
    Set<Rotation> rotations = new LinkedHashSet<>();
    // At a low level every attempt can fail, and the paper's program refuses an empty key.
    while (rotations.isEmpty()) {
      for (int attempt = 0; attempt < 3 * level.terms() / 2; attempt++) {
        int i = side.point(random.nextInt(side.count(level)));
        int j = side.point(random.nextInt(side.count(level)));
        if (i != j) {
          rotations.add(new Rotation(Math.min(i, j), Math.max(i, j)));
        }
      }
    }
    try {
      return RotationKey.explicit(List.copyOf(rotations));
    } catch (InvalidKeyException e) {
      throw new AssertionError("distinct pairs of one parity are always a key", e);
    }
  }

  /**
   * Stage 1: returns pass 1, which is the text under the sender's lock.
   *
   * @param base the name that the exchange's files start with
   * @throws InvalidKeyException if the key is destroyed, is not explicit, or has a point that the
   *     level lacks
   * @throws IllegalBlockSizeException if the text is too long for the level, is not ASCII, or
   *     contains {@code %}, the program's terminator
   * @throws IllegalArgumentException if {@code base} has over 4,096 characters
   */
  public static CryFile lock(
      Level level, String base, String text, RotationKey key, SecureRandom random)
      throws InvalidKeyException, IllegalBlockSizeException {
    byte[] signs = new CalCryptPadding(level).pack(text.getBytes(UTF_8), random);
    return new CryFile(
        2,
        base,
        requireExplicit(key).lock(level).apply(Calibration.of(Primary.first(level), signs)));
  }

  /**
   * Stage 2: adds the receiver's lock to pass 1, and returns pass 2.
   *
   * @throws InvalidKeyException if the key is destroyed, is not explicit, or has a point that the
   *     level lacks
   * @throws BadPaddingException if the file is not a pass 1
   */
  public static CryFile addLock(CryFile pass1, RotationKey key)
      throws InvalidKeyException, BadPaddingException {
    return new CryFile(3, pass1.base(), lockFor(pass1, 2, key).apply(pass1.calibration()));
  }

  /**
   * Stage 3: removes the sender's lock from pass 2, and returns pass 3.
   *
   * @throws InvalidKeyException if the key is destroyed, is not explicit, or has a point that the
   *     level lacks
   * @throws BadPaddingException if the file is not a pass 2
   */
  public static CryFile removeLock(CryFile pass2, RotationKey key)
      throws InvalidKeyException, BadPaddingException {
    return new CryFile(
        4, pass2.base(), lockFor(pass2, 3, key).inverse().apply(pass2.calibration()));
  }

  /**
   * Stage 4: removes the receiver's lock from pass 3, and returns the text.
   *
   * @throws InvalidKeyException if the key is destroyed, is not explicit, or has a point that the
   *     level lacks
   * @throws BadPaddingException if the file is not a pass 3, or removing the lock does not restore
   *     the first primary, as with a key from another exchange
   */
  public static String open(CryFile pass3, RotationKey key)
      throws InvalidKeyException, BadPaddingException {
    Calibration opened = lockFor(pass3, 4, key).inverse().apply(pass3.calibration());
    if (!opened.terms().isFirst()) {
      throw new BadPaddingException(
          "the terms do not come back to the first primary: a key file is from another exchange, or a .cry file was altered");
    }
    return new String(new CalCryptPadding(opened.level()).unpack(opened.signs()), US_ASCII);
  }

  private static Lock lockFor(CryFile file, int stage, RotationKey key)
      throws InvalidKeyException, BadPaddingException {
    if (file.nextStage() != stage) {
      throw new BadPaddingException(
          "this file is for stage " + file.nextStage() + ", not stage " + stage);
    }
    return requireExplicit(key).lock(file.calibration().level());
  }

  static ExplicitKey requireExplicit(RotationKey key) throws InvalidKeyException {
    KeyMaterial material = KeyMaterial.of(key);
    if (material instanceof ExplicitKey explicit) {
      return explicit;
    }
    material.wipe();
    throw new InvalidKeyException(
        "this is a seeded key, and the paper's program knows only explicit ones");
  }
}
