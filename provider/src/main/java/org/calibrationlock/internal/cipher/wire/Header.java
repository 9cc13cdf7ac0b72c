package org.calibrationlock.internal.cipher.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.common.PassPrefix;

/** The start of every pass: {@code magic || version || suite || level || nonce || pass}. */
public final class Header {
  public static final int BYTES = PassPrefix.HEADER_BYTES;
  public static final int NONCE_BYTES = 32;

  private static final byte[] MAGIC = PassPrefix.MAGIC.getBytes(ISO_8859_1);
  private static final byte VERSION = 1;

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

  /** Returns the header of a new pass 1. */
  public static Header withNewNonce(Suite suite, Level level, SecureRandom random) {
    byte[] nonce = new byte[NONCE_BYTES];
    random.nextBytes(nonce);
    return new Header(suite, level, nonce, 1);
  }

  /** Parses the start of {@code bytes}, which may be shorter or longer than a header. */
  public static Header parse(byte[] bytes) throws BadPaddingException {
    requireMagicAndLength(bytes);
    ByteBuffer fields = ByteBuffer.wrap(bytes).position(MAGIC.length);
    int version = Byte.toUnsignedInt(fields.get());
    if (version != VERSION) {
      throw new BadPaddingException(
          "the pass has format version " + version + ", and this release reads version " + VERSION);
    }
    Suite suite = Suite.fromCode(Byte.toUnsignedInt(fields.get()));
    Level level = parseLevel(Byte.toUnsignedInt(fields.get()));
    suite.requireAllowed(level);
    byte[] nonce = new byte[NONCE_BYTES];
    int pass = Byte.toUnsignedInt(fields.get(nonce).get());
    if (pass < 1 || pass > suite.lastPass()) {
      String allowed = suite.lastPass() == 1 ? "1" : "1, 2 or 3";
      throw new BadPaddingException("the pass number is " + pass + ", and must be " + allowed);
    }
    return new Header(suite, level, nonce, pass);
  }

  /** Tells the armor reader which lengths a pass with this header could have. */
  public static LongPredicate possibleLengths(byte[] headerBytes) {
    Header header;
    try {
      header = parse(headerBytes);
    } catch (BadPaddingException e) {
      // The stage that reads the pass reports what is wrong with its header.
      return length -> false;
    }
    if (header.suite().isSealed()) {
      return length -> length > 0;
    }
    // Textbook signs can show the message, which may itself be a pass. So only whole blocks count.
    int latchBytes = header.latchLength();
    int blockBytes = header.level().signBytes();
    return length -> length > latchBytes && (length - latchBytes) % blockBytes == 0;
  }

  private static void requireMagicAndLength(byte[] bytes) throws BadPaddingException {
    if (bytes.length == 0) {
      throw new BadPaddingException("not a CalibrationLock pass: the input is empty");
    }
    int present = Math.min(bytes.length, MAGIC.length);
    if (!Arrays.equals(bytes, 0, present, MAGIC, 0, present)) {
      throw new BadPaddingException("not a CalibrationLock pass: the magic bytes are missing");
    }
    if (bytes.length < BYTES) {
      throw cutShort("header", bytes.length, BYTES);
    }
  }

  static BadPaddingException cutShort(String part, int found, int needed) {
    return new BadPaddingException(
        "the pass is cut short: its " + part + " has " + found + " of " + needed + " bytes");
  }

  private static Level parseLevel(int number) throws BadPaddingException {
    try {
      return new Level(number);
    } catch (IllegalArgumentException e) {
      throw new BadPaddingException("the pass has level " + number + ", and must have 3 to 10");
    }
  }

  /** Throws unless this header has the given suite and pass number. */
  public void require(Suite neededSuite, int neededPass) throws BadPaddingException {
    require(List.of(neededSuite), neededPass);
  }

  /** Throws unless this header has one of the suites, and the given pass number. */
  public void require(List<Suite> suites, int neededPass) throws BadPaddingException {
    if (!suites.contains(suite)) {
      String needed = suites.get(0).description();
      throw new BadPaddingException(
          "this is " + suite.description() + ", and this stage needs " + needed);
    }
    if (pass != neededPass) {
      throw new BadPaddingException(
          "this is pass " + pass + ", and this stage needs pass " + neededPass);
    }
  }

  /** Throws if this is suite 8, for a caller that takes every other suite to have a sender. */
  public void refuseIfToPublicKeys(String consequence) throws BadPaddingException {
    if (suite == Suite.TO_PUBLIC_KEYS) {
      throw new BadPaddingException("this is " + suite.description() + ", and " + consequence);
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

  /**
   * Returns the size of this pass's {@linkplain LatchLayout latch}, header included. Not for suite
   * 8.
   */
  public int latchLength() {
    return LatchLayout.of(this).length(pass);
  }

  /** Returns the latch of a pass that starts with this header. */
  public byte[] copyLatch(byte[] passBytes) throws BadPaddingException {
    return LatchLayout.of(this).copyLatch(passBytes, pass);
  }

  /** Returns the format's {@code exchange}: the header without its pass number. */
  public byte[] exchange() {
    ByteBuffer exchange = ByteBuffer.allocate(BYTES - 1).put(MAGIC).put(VERSION);
    return exchange.put((byte) suite.code()).put((byte) level.number()).put(nonce).array();
  }

  public void write(ByteBuffer output) {
    output.put(exchange()).put((byte) pass);
  }
}
