package org.calibrationlock.internal.common;

/** The facts about the start of a pass that both the cipher and the armor need. */
public final class PassPrefix {
  /** The first bytes of every pass, as Latin-1. */
  public static final String MAGIC = "\u0089CLK\r\n\u001a\n";

  /** The header's last byte is the pass number. The others are the same throughout an exchange. */
  public static final int HEADER_BYTES = 44;

  private PassPrefix() {}
}
