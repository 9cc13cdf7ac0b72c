package org.calibrationlock.internal.cipher.keys;

import java.util.HexFormat;
import java.util.Map;

/** Guesses what was given in place of an X-Wing key from its DER, for the error message. */
final class ForeignKeys {
  /** Enough to hold a key's algorithm, and too few to reach the secret of an X-Wing key. */
  private static final int START_BYTES = 22;

  /** The tag and length of a SEQUENCE. Like the other patterns here, it matches hex digits. */
  private static final String SEQUENCE = "30([0-7].|80|81..|82....|83......)";

  /** A private key starts with its version, or if it is encrypted with a PKCS #5 scheme. */
  private static final String PRIVATE_KEY = "(02010[01]|" + SEQUENCE + "06092a864886f70d0105)";

  private static final String PUBLIC_KEY = SEQUENCE + "06";
  private static final String KEYSTORE = "020103";
  private static final String CERTIFICATE = SEQUENCE + "a003";

  private static final Map<String, String> ALGORITHMS_BY_OID =
      Map.of(
          "06092a864886f70d010101", "RSA",
          "06072a8648ce3d0201", "EC",
          "06032b656e", "X25519",
          "06032b6570", "Ed25519",
          "06096086480165030404", "ML-KEM");

  private ForeignKeys() {}

  /**
   * Returns words such as "a private key".
   *
   * @param neededKind "public" or "private"
   */
  static String describe(byte[] encoded, String neededKind) {
    String start = HexFormat.of().formatHex(encoded, 0, Math.min(encoded.length, START_BYTES));
    if (holds(start, KEYSTORE)) {
      return "a keystore";
    }
    if (holds(start, CERTIFICATE)) {
      return "a certificate";
    }
    String kind = holds(start, PRIVATE_KEY) ? "private" : holds(start, PUBLIC_KEY) ? "public" : "";
    if (!kind.isEmpty() && !kind.equals(neededKind)) {
      return "a " + kind + " key";
    }
    if (kind.isEmpty() || start.contains(KeyPairEncoding.X_WING_OID)) {
      return "damaged or in an unknown encoding";
    }
    for (Map.Entry<String, String> algorithm : ALGORITHMS_BY_OID.entrySet()) {
      if (start.contains(algorithm.getKey())) {
        return "of another algorithm, " + algorithm.getValue();
      }
    }
    return "of another algorithm";
  }

  private static boolean holds(String start, String firstField) {
    return start.matches(SEQUENCE + firstField + ".*");
  }
}
