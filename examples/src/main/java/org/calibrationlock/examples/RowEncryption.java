package org.calibrationlock.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Keyring;
import org.calibrationlock.spec.RotationKey;

/** Encrypts the rows of a table, each bound to its id, and then rotates the key. */
public final class RowEncryption {
  private final Map<Long, byte[]> table = new TreeMap<>();
  private final Cipher cipher =
      Cipher.getInstance("CalibrationLock", new CalibrationLockProvider());

  private RowEncryption() throws GeneralSecurityException {}

  /** Runs the example, which takes no arguments. */
  public static void main(String[] args) throws GeneralSecurityException {
    RowEncryption rows = new RowEncryption();
    SecretKey first = RotationKey.generate(new SecureRandom());
    rows.put(first, 1, "pumps");
    rows.put(first, 2, "valves");
    System.out.println("Row 1 has 5 bytes, and takes " + rows.stored(1).length);

    // A keyring encrypts with its first key, and decrypts with any of its keys.
    SecretKey second = RotationKey.generate(new SecureRandom());
    Keyring ring = Keyring.of(second, first);
    rows.put(ring, 3, "gauges");
    System.out.println("After the rotation: " + rows.get(ring, 1) + ", " + rows.get(ring, 3));

    // Each row records its key's fingerprint. Re-encrypt those under the old key, then drop it.
    for (long id = 1; id <= 3; id++) {
      if (PassInfo.of(rows.stored(id)).sender().orElseThrow().equals(Fingerprint.of(first))) {
        rows.put(ring, id, rows.get(ring, id));
      }
    }
    System.out.println("With the new key alone: " + rows.get(second, 2));

    rows.table.put(1L, rows.stored(2));
    try {
      rows.get(ring, 1);
    } catch (AEADBadTagException e) {
      System.out.println("A value moved to another row is refused");
    }
  }

  private void put(SecretKey key, long id, String value) throws GeneralSecurityException {
    cipher.init(Cipher.ENCRYPT_MODE, key);
    cipher.updateAAD(associatedData(id));
    table.put(id, cipher.doFinal(value.getBytes(UTF_8)));
  }

  private String get(SecretKey key, long id) throws GeneralSecurityException {
    cipher.init(Cipher.DECRYPT_MODE, key);
    cipher.updateAAD(associatedData(id));
    return new String(cipher.doFinal(stored(id)), UTF_8);
  }

  private byte[] stored(long id) {
    return Objects.requireNonNull(table.get(id));
  }

  private static byte[] associatedData(long id) {
    return ("parts/name/" + id).getBytes(UTF_8);
  }
}
