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
 * The four stages on {@link CryFile}s, with explicit keys. Either side may be the paper's program.
 * A listener can read the message, and nothing is authenticated.
 *
 * <p>Each stage throws {@code InvalidKeyException} if its key is seeded or has a point that the
 * level lacks, and {@code BadPaddingException} if its file is for another stage.
 */
public final class CalCrypt {
  private CalCrypt() {}

  /** Returns a key on the even points, drawn as the paper's program draws its sender's. */
  public static RotationKey senderKey(Level level, SecureRandom random) {
    return draw(level, Parity.EVEN, random);
  }

  /** Returns a key on the odd points, drawn as the paper's program draws its receiver's. */
  public static RotationKey receiverKey(Level level, SecureRandom random) {
    return draw(level, Parity.ODD, random);
  }

  private static RotationKey draw(Level level, Parity side, SecureRandom random) {
    Set<Rotation> rotations = new LinkedHashSet<>();
    // That program refuses a key with no rotation, which a low level can draw.
    while (rotations.isEmpty()) {
      for (int draw = 0; draw < 3 * level.terms() / 2; draw++) {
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
   * Stage 1.
   *
   * @throws IllegalBlockSizeException if the text is too long for the level, is not ASCII, or holds
   *     {@code %}, the program's terminator
   */
  public static CryFile lock(
      Level level, String base, String text, RotationKey key, SecureRandom random)
      throws InvalidKeyException, IllegalBlockSizeException {
    byte[] signs = new CalCryptPadding(level).pack(text.getBytes(UTF_8), random);
    return new CryFile(
        2, base, explicit(key).lock(level).apply(Calibration.of(Primary.first(level), signs)));
  }

  /** Stage 2. */
  public static CryFile addLock(CryFile pass1, RotationKey key)
      throws InvalidKeyException, BadPaddingException {
    return new CryFile(3, pass1.base(), lockFor(pass1, 2, key).apply(pass1.calibration()));
  }

  /** Stage 3. */
  public static CryFile removeLock(CryFile pass2, RotationKey key)
      throws InvalidKeyException, BadPaddingException {
    return new CryFile(
        4, pass2.base(), lockFor(pass2, 3, key).inverse().apply(pass2.calibration()));
  }

  /**
   * Stage 4.
   *
   * @throws BadPaddingException also if the terms do not come back to the first primary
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
    return explicit(key).lock(file.calibration().level());
  }

  static ExplicitKey explicit(RotationKey key) throws InvalidKeyException {
    KeyMaterial material = KeyMaterial.of(key);
    if (material instanceof ExplicitKey explicit) {
      return explicit;
    }
    material.wipe();
    throw new InvalidKeyException(
        "this is a seeded key, and the paper's program knows only explicit ones");
  }
}
