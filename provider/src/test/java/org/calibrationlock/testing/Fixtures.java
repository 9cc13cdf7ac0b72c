package org.calibrationlock.testing;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Provider;
import java.security.SecureRandom;
import java.util.Random;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.internal.cipher.jca.Opmodes;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;

/** Keys, messages and ciphers that the tests share. */
public final class Fixtures {
  public static final Provider PROVIDER = new CalibrationLockProvider();
  public static final Path TESTDATA = Path.of(System.getProperty("project.root", ".."), "testdata");
  public static final RotationKey ALICE = key(1);
  public static final RotationKey BOB = key(2);
  public static final RotationKey CAROL = key(3);

  public static final int CHUNK = 16_384;
  public static final int SEALED_CHUNK = CHUNK + 16;
  public static final int BOX_HEAD = 56;

  private Fixtures() {}

  public static RotationKey key(long seed) {
    try {
      return RotationKey.decode(bytes(32, seed));
    } catch (InvalidKeyException e) {
      throw new AssertionError(e);
    }
  }

  public static byte[] bytes(int length, long seed) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  public static byte[] flip(byte[] bytes, int index) {
    byte[] changed = bytes.clone();
    changed[index] ^= 1;
    return changed;
  }

  public static Cipher cipher(Mode mode, SecretKey key, StageSpec spec, SecureRandom random)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(mode.transformation(), PROVIDER);
    cipher.init(Opmodes.of(spec), key, spec, random);
    return cipher;
  }

  public static Cipher cipher(Mode mode, SecretKey key, StageSpec spec)
      throws GeneralSecurityException {
    return cipher(mode, key, spec, new SecureRandom());
  }

  public static byte[] run(Mode mode, SecretKey key, StageSpec spec, byte[] input)
      throws GeneralSecurityException {
    return cipher(mode, key, spec).doFinal(input);
  }

  public static byte[] sealed(SecretKey key, StageSpec spec, byte[] input)
      throws GeneralSecurityException {
    return run(Mode.SEALED, key, spec, input);
  }
}
