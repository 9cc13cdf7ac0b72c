package org.calibrationlock.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.Provider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.Decryptor;
import org.calibrationlock.Receivers;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.KeyPairs;

/** Suite 8: with a receiver's private key, with the seeded key behind it, and with no key. */
final class OnePassParser implements Parser {
  private static final Provider PROVIDER = new CalibrationLockProvider();
  private static final KeyPair PAIR = KeyPairs.of(Zeros.KEY);
  private static final Decryptor OWN = Decryptor.of(Zeros.KEY);

  /** HPKE is random, so these passes are read from files, and are the same in every run. */
  private static final List<String> SAVED = List.of("seed", "three-receivers", "two-chunks");

  private final List<byte[]> written = new ArrayList<>();

  @Override
  public List<byte[]> seeds() throws IOException {
    if (written.isEmpty()) {
      for (String name : SAVED) {
        written.add(
            Files.readAllBytes(Parsers.ROOT.resolve("testdata/fuzz/one-pass/accepted-" + name)));
      }
    }
    return written;
  }

  @Override
  public boolean accepts(byte[] input) throws GeneralSecurityException, IOException {
    boolean genuine = seeds().stream().anyMatch(seed -> Arrays.equals(seed, input));
    Cipher cipher = Cipher.getInstance("CalibrationLock", PROVIDER);
    cipher.init(Cipher.DECRYPT_MODE, PAIR.getPrivate());
    Parsers.require(
        CompactParser.opens(cipher, input, input.length / 2) == genuine,
        "only what was written opens, to the byte");
    Parsers.require(!opensAsOwn(input), "suite 8 never opens as an own message");
    Parsers.require(namesTheKey(input) || !genuine, "a pass lists the key that opens it");
    return genuine;
  }

  private static boolean opensAsOwn(byte[] input) {
    try {
      OWN.decrypt(input, new byte[0]);
      return true;
    } catch (BadPaddingException documented) {
      return false;
    }
  }

  private static boolean namesTheKey(byte[] input) {
    try {
      return Receivers.of(input).contains(Fingerprint.ofPublicKey(PAIR.getPublic()));
    } catch (BadPaddingException documented) {
      return false;
    }
  }
}
