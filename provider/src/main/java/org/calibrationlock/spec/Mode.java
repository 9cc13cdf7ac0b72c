package org.calibrationlock.spec;

/** How a pass is protected. Only {@link #SEALED} keeps a message secret. */
public enum Mode {
  /** The four stages, with the message under X-Wing HPKE and AES-256-GCM. The default. */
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
