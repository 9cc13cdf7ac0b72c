package org.calibrationlock.spec;

/**
 * Chooses between real encryption and the paper's scheme. <strong>Only {@link #SEALED} keeps a
 * message secret,</strong> and it is the default everywhere. Name a mode only to study the paper: a
 * listener can read a Textbook exchange with no key, and can alter it unnoticed.
 *
 * <p>These are not block cipher modes. The paper carries data in the plus and minus <em>signs</em>
 * of a {@link org.calibrationlock.algebra.Calibration}, and the three Textbook modes differ in how
 * they turn bytes into signs.
 *
 * <pre>{@code
 * String transformation = Mode.TEXTBOOK_SPREAD_PADDING.transformation();
 * Cipher forStudy = Cipher.getInstance(transformation, new CalibrationLockProvider());
 * }</pre>
 */
public enum Mode {
  /** Authenticated encryption with X-Wing HPKE and AES-256-GCM, on any bytes. The default. */
  SEALED("Sealed/NoPadding"),

  /** The paper's scheme, with no secrecy, on whole blocks of signs. */
  TEXTBOOK_NO_PADDING("Textbook/NoPadding"),

  /** The paper's scheme, with no secrecy, on one block of ASCII as its program packs it. */
  TEXTBOOK_CALCRYPT_PADDING("Textbook/CalCryptPadding"),

  /** The paper's scheme, with no secrecy, on any bytes. */
  TEXTBOOK_SPREAD_PADDING("Textbook/SpreadPadding");

  private final String modeAndPadding;

  Mode(String modeAndPadding) {
    this.modeAndPadding = modeAndPadding;
  }

  /** Returns the full name of this mode for {@code Cipher.getInstance}. */
  public String transformation() {
    return RotationKey.ALGORITHM + "/" + modeAndPadding;
  }
}
