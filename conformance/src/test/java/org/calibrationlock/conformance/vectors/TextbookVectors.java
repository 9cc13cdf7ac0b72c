package org.calibrationlock.conformance.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.calibrationlock.conformance.vectors.AlgebraVectors.blocks;
import static org.calibrationlock.conformance.vectors.AlgebraVectors.explicit;
import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.set;
import static org.calibrationlock.conformance.vectors.Recipe.ALICE;
import static org.calibrationlock.conformance.vectors.Recipe.BOB;
import static org.calibrationlock.conformance.vectors.Recipe.CAROL;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.Mode;

/** The three paddings, at every stage. */
final class TextbookVectors {
  private final Mode mode;
  private final Draft draft;

  private TextbookVectors(Mode mode) {
    String padding = mode.transformation().substring(mode.transformation().lastIndexOf('/') + 1);
    this.mode = mode;
    this.draft =
        new Draft(
            "textbook_" + padding.toLowerCase(Locale.ROOT),
            "Textbook" + padding,
            "stage",
            "Textbook mode, which gives no secrecy, with " + padding + ".");
  }

  private Recipe stage(String stage, byte[] key) {
    return new Recipe(draft, mode, stage, key);
  }

  static Draft noPadding() throws GeneralSecurityException {
    TextbookVectors file = new TextbookVectors(Mode.TEXTBOOK_NO_PADDING);
    byte[] pass1 = file.everyStage(blocks(3, 3, 0), blocks(5, 2, 0));
    file.stage("addLock", BOB).malformedHeaders(pass1);
    file.stage("addLock", BOB)
        .malformed(
            Flaw.SPARE_BITS,
            "the spare bit of the last block",
            Bytes.flip(pass1, pass1.length - 1, 1));
    Recipe lock = file.stage("lock", ALICE).at(4, 0);
    for (int length : new int[] {0, 4, 6}) {
      lock.add(Flaw.MESSAGE_LIMIT, length + " bytes", new byte[length]).fails("message");
    }
    lock.add(Flaw.SPARE_BITS, "the highest spare bit", set(new byte[5], 4, 0x10)).fails("message");
    lock.add(Flaw.SPARE_BITS, "a spare bit of the second block", set(new byte[10], 9, 1))
        .fails("message");
    return file.draft;
  }

  static Draft calCryptPadding() throws GeneralSecurityException {
    TextbookVectors file = new TextbookVectors(Mode.TEXTBOOK_CALCRYPT_PADDING);
    byte[] pass1 = file.everyStage(new byte[] {'K'}, "twenty-two characters.".getBytes(UTF_8));
    for (String text : List.of("", "a", "four", "five!", "\0\177$&")) {
      file.ownBothWays(Flaw.TERMINATOR, text.length() + " characters", 4, text.getBytes(UTF_8));
    }
    byte[] filled =
        file.stage("lockOwn", ALICE)
            .at(5, 0)
            .with("random", seeded(52, 5))
            .run("fill".getBytes(UTF_8));
    file.stage("openOwn", ALICE).valid(Flaw.TERMINATOR, "random bits after the terminator", filled);
    for (String text : List.of("sixsix", "%", "50%", "é", "x".repeat(40))) {
      file.stage("lock", ALICE)
          .at(4, 0)
          .add(Flaw.MESSAGE_LIMIT, "the text " + text, text.getBytes(UTF_8))
          .fails("message");
    }
    file.stage("lock", ALICE)
        .at(3, 0)
        .add(Flaw.MESSAGE_LIMIT, "two characters at level 3", new byte[] {'a', 'b'})
        .fails("message");
    file.stage("addLock", BOB).malformed(Flaw.BLOCK_COUNT, "two blocks", join(pass1, new byte[1]));
    file.stage("openOwn", ALICE)
        .malformed(Flaw.BLOCK_COUNT, "two blocks", join(pass1, new byte[1]));
    return file.draft;
  }

  static Draft spreadPadding() throws GeneralSecurityException {
    TextbookVectors file = new TextbookVectors(Mode.TEXTBOOK_SPREAD_PADDING);
    file.everyStage(seeded(2, 0), seeded(40, 0));
    for (int[] size :
        new int[][] {
          {3, 0}, {3, 1}, {3, 2}, {3, 6}, {3, 31}, {4, 3}, {4, 4}, {4, 28}, {4, 87}, {5, 11},
          {5, 12}, {5, 120}, {5, 131}, {5, 132}, {5, 400}
        }) {
      file.ownBothWays(
          Flaw.FILL_COUNT,
          size[1] + " bytes at level " + size[0],
          size[0],
          seeded(size[1], size[1]));
    }
    file.badCount("a count of c", 54, 6);
    file.badCount("a count above c", 48, 8);
    file.badCount("a count with its high bit set", 48, 1L << 31);
    file.badCount("a count of all ones", 48, (1L << 32) - 1);
    file.badCount("a count longer than the data", 36, 5);
    file.badCount("a message of 3 bits", 36, 1);
    file.badCount("a message of 15 bits", 48, 1);
    file.badCount("too few blocks for a count", 30, 0);
    file.randomOnes(3, seeded(2, 0));
    file.randomOnes(5, seeded(20, 0));
    return file.draft;
  }

  /** Lays zeros and then a count on level 3 blocks, whose fourth term is the all-even one. */
  private void badCount(String comment, int totalBits, long count) throws GeneralSecurityException {
    String bits =
        ("0".repeat(Math.max(0, totalBits - 32))
                + Long.toBinaryString(count | 1L << 32).substring(1))
            .substring(0, totalBits);
    byte[] signs = new byte[totalBits / 6];
    for (int block = 0; block < signs.length; block++) {
      String six = bits.substring(6 * block, 6 * block + 6);
      signs[block] = (byte) Integer.parseInt(six.substring(0, 3) + "0" + six.substring(3) + "0", 2);
    }
    byte[] key = explicit(2, 4);
    byte[] pass = new Recipe(draft, Mode.TEXTBOOK_NO_PADDING, "lock", key).at(3, 0).run(signs);
    stage("openOwn", key).malformed(Flaw.FILL_COUNT, comment, set(pass, 9, 4));
  }

  /** With a source of ones alone, the output is the same in whatever order the bits are drawn. */
  private void randomOnes(int level, byte[] message) throws GeneralSecurityException {
    byte[] ones = new byte[256];
    Arrays.fill(ones, (byte) 0xFF);
    stage("lockOwn", ALICE)
        .with("level", level)
        .with("random", ones)
        .valid(Flaw.RANDOM_FILL, "every random bit is 1, at level " + level, message);
  }

  private void ownBothWays(Flaw flaw, String comment, int level, byte[] message)
      throws GeneralSecurityException {
    byte[] pass = stage("lockOwn", ALICE).at(level, message.length).valid(flaw, comment, message);
    stage("openOwn", ALICE).add(flaw, comment, pass).gives(message);
  }

  /** Adds an exchange at level 3 with its faults, and one at level 5. Returns the first pass 1. */
  private byte[] everyStage(byte[] small, byte[] larger) throws GeneralSecurityException {
    List<byte[]> low = exchange(3, small);
    List<Recipe> readers =
        List.of(
            stage("addLock", BOB),
            stage("removeLock", ALICE).naming(low.get(0)),
            stage("open", BOB));
    for (int i = 0; i < 3; i++) {
      readers.get(i).malformedLatches(low.get(i));
      readers
          .get(i)
          .malformed(
              Flaw.BLOCK_COUNT, "no block", cut(low.get(i), PassInfo.of(low.get(i)).boxOffset()));
      readers
          .get(i)
          .malformed(
              Flaw.WRONG_MODE, "another padding", set(low.get(i), 9, low.get(i)[9] == 2 ? 4 : 2));
    }
    List<byte[]> high = exchange(5, larger);
    stage("addLock", BOB)
        .malformed(Flaw.BLOCK_COUNT, "part of a block at the end", join(high.get(0), new byte[1]));
    stage("addLock", BOB)
        .malformed(
            Flaw.WRONG_MODE,
            "a Sealed pass",
            new Recipe(draft, Mode.SEALED, "lock", ALICE).at(3, 0).run(new byte[0]));
    stage("removeLock", ALICE)
        .naming(low.get(0))
        .malformed(Flaw.WRONG_EXCHANGE, "an answer to another exchange", high.get(1));
    stage("open", CAROL).malformed(Flaw.WRONG_KEY, "another receiver", high.get(2));
    stage("open", ALICE).malformed(Flaw.WRONG_PASS, "pass 1, sent back to its sender", high.get(0));
    stage("openOwn", BOB).malformed(Flaw.WRONG_KEY, "another key", high.get(0));
    return low.get(0);
  }

  private List<byte[]> exchange(int level, byte[] message) throws GeneralSecurityException {
    String comment = "level " + level;
    byte[] pass1 = stage("lock", ALICE).at(level, level).valid(Flaw.BASIC, comment, message);
    byte[] pass2 = stage("addLock", BOB).valid(Flaw.BASIC, comment, pass1);
    byte[] pass3 = stage("removeLock", ALICE).naming(pass1).valid(Flaw.BASIC, comment, pass2);
    stage("open", BOB).add(Flaw.BASIC, comment, pass3).gives(message);
    return List.of(pass1, pass2, pass3);
  }
}
