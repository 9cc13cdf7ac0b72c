package org.calibrationlock.conformance.vectors;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;

/** A provider did something other than what a case expects. */
final class Mismatch extends Exception {
  private static final long serialVersionUID = 1;

  Mismatch(String message) {
    super(message);
  }

  static void require(boolean holds, String otherwise) throws Mismatch {
    if (!holds) {
      throw new Mismatch(otherwise);
    }
  }

  /** Compares bytes with the field of that name, or with the field that holds its hash. */
  static void requireField(JsonFields test, String name, byte[] actual)
      throws Mismatch, GeneralSecurityException {
    if (test.has(name)) {
      int at = Arrays.mismatch(actual, test.bytes(name));
      require(at < 0, name + " differs from byte " + at);
    } else {
      require(
          Arrays.equals(
              MessageDigest.getInstance("SHA-256").digest(actual), test.bytes(name + "Sha256")),
          name + " has another SHA-256");
    }
  }
}
