package org.calibrationlock.internal.cipher.wire;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;

/** The start of every pass: {@code magic || version || suite || level || nonce || pass}. */
public final class Header {
  public static final int BYTES = 44;
  public static final int NONCE_BYTES = 32;
  static final int SUITE_OFFSET = 9;
  static final int LEVEL_OFFSET = 10;

  private static final byte[] MAGIC = {(byte) 0x89, 'C', 'L', 'K', '\r', '\n', 0x1A, '\n'};
  private static final int VERSION = 1;

  private final Suite suite;
  private final Level level;
  private final byte[] nonce;
  private final int pass;

  private Header(Suite suite, Level level, byte[] nonce, int pass) {
    this.suite = suite;
    this.level = level;
    this.nonce = nonce;
    this.pass = pass;
  }

  /** Returns the header of a pass 1, with a new nonce. */
  public static Header draw(Suite suite, Level level, SecureRandom random) {
    byte[] nonce = new byte[NONCE_BYTES];
    random.nextBytes(nonce);
    return new Header(suite, level, nonce, 1);
  }

  /** Parses the start of {@code bytes}, which may be shorter or longer than a header. */
  public static Header parse(byte[] bytes) throws BadPaddingException {
    requireWhole(bytes);
    ByteBuffer fields = ByteBuffer.wrap(bytes).position(MAGIC.length);
    int version = Byte.toUnsignedInt(fields.get());
    if (version != VERSION) {
      throw new BadPaddingException(
          "the pass has format version " + version + ", and this release reads version " + VERSION);
    }
    Suite suite = suite(Byte.toUnsignedInt(fields.get()));
    Level level = level(Byte.toUnsignedInt(fields.get()));
    if (suite == Suite.COMPACT && !level.equals(Level.MIN)) {
      throw new BadPaddingException("the pass has " + level + ", and suite 6 must have level 3");
    }
    byte[] nonce = new byte[NONCE_BYTES];
    int pass = Byte.toUnsignedInt(fields.get(nonce).get());
    int lastPass = suite.isOwn() ? 1 : 3;
    if (pass < 1 || pass > lastPass) {
      throw new BadPaddingException(
          "the pass number is " + pass + ", and must be " + (lastPass == 1 ? "1" : "1, 2 or 3"));
    }
    return new Header(suite, level, nonce, pass);
  }

  private static void requireWhole(byte[] bytes) throws BadPaddingException {
    if (bytes.length == 0) {
      throw new BadPaddingException("not a CalibrationLock pass: the input is empty");
    }
    int known = Math.min(bytes.length, MAGIC.length);
    if (!Arrays.equals(bytes, 0, known, MAGIC, 0, known)) {
      throw new BadPaddingException("not a CalibrationLock pass: the magic bytes are missing");
    }
    if (bytes.length < BYTES) {
      throw cutShort("header", bytes.length, BYTES);
    }
  }

  /** Returns the refusal of a pass that ends inside one of its parts. */
  public static BadPaddingException cutShort(String part, int foundBytes, int neededBytes) {
    return new BadPaddingException(
        "the pass is cut short: its "
            + part
            + " has "
            + foundBytes
            + " of "
            + neededBytes
            + " bytes");
  }

  private static Suite suite(int code) throws BadPaddingException {
    for (Suite suite : Suite.values()) {
      if (suite.code() == code) {
        return suite;
      }
    }
    throw new BadPaddingException("the pass has suite " + code + ", and the known ones are 1 to 7");
  }

  private static Level level(int number) throws BadPaddingException {
    try {
      return new Level(number);
    } catch (IllegalArgumentException e) {
      throw new BadPaddingException("the pass has level " + number + ", and must have 3 to 10");
    }
  }

  /** Refuses any other suite or pass than the ones that a stage reads. */
  public void require(List<Suite> suites, int neededPass) throws BadPaddingException {
    if (!suites.contains(suite)) {
      throw new BadPaddingException(
          "this is "
              + suite.description()
              + ", and this stage needs "
              + suites.get(0).description());
    }
    if (pass != neededPass) {
      throw new BadPaddingException(
          "this is pass " + pass + ", and this stage needs pass " + neededPass);
    }
  }

  /** Returns the header of the following pass. */
  public Header next() {
    return new Header(suite, level, nonce, pass + 1);
  }

  public Suite suite() {
    return suite;
  }

  public Level level() {
    return level;
  }

  public int pass() {
    return pass;
  }

  public byte[] nonce() {
    return nonce.clone();
  }

  /** Returns all but the pass number: the part that is the same in all three passes. */
  public byte[] exchange() {
    byte[] exchange = Arrays.copyOf(MAGIC, BYTES - 1);
    exchange[MAGIC.length] = VERSION;
    exchange[SUITE_OFFSET] = (byte) suite.code();
    exchange[LEVEL_OFFSET] = (byte) level.number();
    System.arraycopy(nonce, 0, exchange, LEVEL_OFFSET + 1, NONCE_BYTES);
    return exchange;
  }

  public void write(ByteBuffer output) {
    output.put(exchange()).put((byte) pass);
  }
}
