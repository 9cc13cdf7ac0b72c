package org.calibrationlock.internal.armor.mail;

/** A set of byte values, held as a lookup table because it is tested for every byte of a file. */
public final class ByteSet {
  static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  static final String BASE64_DIGITS = LETTERS + "0123456789+/";

  public static final ByteSet BASE64 = of(BASE64_DIGITS);
  static final ByteSet BLANKS = of(" \t");
  static final ByteSet WITHIN_LINE = allBut("\r\n");

  private final boolean[] members = new boolean[256];

  private ByteSet(String listed, boolean member) {
    for (int b = 0; b < members.length; b++) {
      members[b] = (listed.indexOf(b) >= 0) == member;
    }
  }

  static ByteSet of(String members) {
    return new ByteSet(members, true);
  }

  static ByteSet allBut(String others) {
    return new ByteSet(others, false);
  }

  boolean contains(byte b) {
    return members[b & 0xFF];
  }
}
