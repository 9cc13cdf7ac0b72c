package org.calibrationlock.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.Provider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.spec.Keyring;
import org.calibrationlock.spec.StageSpec;

/** Own messages, mostly of suite 6, under a key and under a ring that holds it. */
final class CompactParser implements Parser {
  private static final Provider PROVIDER = new CalibrationLockProvider();
  private static final SecretKey RING =
      Keyring.of(
          new SecretKeySpec("another key, of thirty-two bytes".getBytes(UTF_8), "CalibrationLock"),
          Zeros.KEY);

  private final List<byte[]> locked = new ArrayList<>();

  @Override
  public List<byte[]> seeds() throws GeneralSecurityException {
    if (locked.isEmpty()) {
      Cipher cipher = Cipher.getInstance("CalibrationLock", PROVIDER);
      for (int length : new int[] {0, 100, 16_384}) {
        cipher.init(Cipher.ENCRYPT_MODE, Zeros.KEY, Zeros.RANDOM);
        locked.add(cipher.doFinal(new byte[length]));
      }
      cipher.init(Cipher.ENCRYPT_MODE, Zeros.KEY, StageSpec.lockOwn(3), Zeros.RANDOM);
      locked.add(cipher.doFinal(new byte[5]));
    }
    return locked;
  }

  @Override
  public boolean accepts(byte[] input) throws GeneralSecurityException {
    boolean genuine = seeds().stream().anyMatch(seed -> Arrays.equals(seed, input));
    Parsers.require(
        opens(Zeros.KEY, input, 0) == genuine, "only what was locked opens, to the byte");
    Parsers.require(
        opens(RING, input, input.length / 2) == genuine, "a ring opens what its key does");
    return genuine;
  }

  private static boolean opens(SecretKey key, byte[] input, int split)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("CalibrationLock", PROVIDER);
    cipher.init(Cipher.DECRYPT_MODE, key);
    return opens(cipher, input, split);
  }

  /** Gives a cipher the input in two parts, and returns whether it was taken. */
  static boolean opens(Cipher cipher, byte[] input, int split) throws GeneralSecurityException {
    byte[] output = new byte[cipher.getOutputSize(input.length)];
    try {
      int length = cipher.update(input, 0, split, output);
      cipher.doFinal(input, split, input.length - split, output, length);
      return true;
    } catch (BadPaddingException documented) {
      return false;
    } finally {
      // Every message is zeros.
      Parsers.require(Arrays.equals(output, new byte[output.length]), "no other byte comes out");
    }
  }
}
