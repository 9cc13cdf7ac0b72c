package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.set;
import static org.calibrationlock.spec.Mode.TEXTBOOK_NO_PADDING;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.spec.Mode;

/** Rotations, lock derivation and key encodings, all seen through Textbook/NoPadding. */
final class AlgebraVectors {
  private AlgebraVectors() {}

  /** Encodes rotations as given, whether or not they are a valid key. */
  static byte[] explicit(int... points) {
    ByteBuffer key = ByteBuffer.allocate(1 + 2 * points.length).put((byte) 1);
    for (int point : points) {
      key.putShort((short) point);
    }
    return key.array();
  }

  static byte[] blocks(int level, int count, long seed) {
    Level size = new Level(level);
    byte[] blocks = seeded(count * size.signBytes(), seed);
    for (int end = size.signBytes(); end <= blocks.length; end += size.signBytes()) {
      blocks[end - 1] &= (byte) ~size.spareBits();
    }
    return blocks;
  }

  private static Recipe turning(Draft draft, String stage, int... points) {
    List<List<Integer>> rotations = new ArrayList<>();
    for (int i = 0; i < points.length; i += 2) {
      rotations.add(List.of(points[i], points[i + 1]));
    }
    return new Recipe(draft, TEXTBOOK_NO_PADDING, stage, explicit(points))
        .with("rotations", rotations);
  }

  static Draft rotation() throws GeneralSecurityException {
    Draft draft =
        new Draft(
            "rotation",
            "Rotation",
            "stage",
            "Explicit locks on the first primary and on other calibrations, and terms that are no calibration.");
    for (int i = 1; i <= 7; i++) {
      for (int j = 2 - i % 2; j <= 7; j += 2) {
        if (i != j) {
          turning(draft, "lock", i, j)
              .at(3, 10)
              .valid(
                  i < j ? Flaw.SIGN_PARITY : Flaw.ROTATION_DIRECTION,
                  "one rotation on all plus signs",
                  new byte[] {-2});
        }
      }
    }
    turning(draft, "lock", 2, 4, 2, 4)
        .at(3, 11)
        .valid(Flaw.SIGN_PARITY, "a half turn changes signs alone", new byte[] {-2});
    turning(draft, "lock", 2, 4, 4, 2)
        .at(3, 11)
        .valid(Flaw.ROTATION_DIRECTION, "a rotation and its inverse", new byte[] {-2});
    byte[] pass1 =
        turning(draft, "lock", 2, 4, 4, 6)
            .at(4, 12)
            .valid(Flaw.ROTATION_ORDER, "two that do not commute", blocks(4, 2, 0));
    turning(draft, "lock", 4, 6, 2, 4)
        .at(4, 12)
        .valid(Flaw.ROTATION_ORDER, "the same two, the other way round", blocks(4, 2, 0));
    byte[] pass2 =
        turning(draft, "addLock", 1, 15, 15, 7, 9, 1)
            .valid(Flaw.SIGN_PARITY, "on terms that are not the first primary", pass1);
    turning(draft, "removeLock", 2, 4, 4, 6)
        .naming(pass2)
        .valid(Flaw.ROTATION_ORDER, "undone last to first", pass2);
    turning(draft, "lock", 1, 255, 129, 127)
        .at(8, 13)
        .valid(Flaw.TWO_BYTE_POINTS, "points above 127 in one byte", blocks(8, 1, 0));
    turning(draft, "lock", 2, 510, 256, 254)
        .at(9, 14)
        .valid(Flaw.TWO_BYTE_POINTS, "points above 255", blocks(9, 1, 0));
    notCalibrations(
        turning(draft, "addLock", 1, 3),
        turning(Recipe.scratch(), "lock", 2, 4, 4, 2).at(3, 15).run(new byte[1]));
    return draft;
  }

  private static void notCalibrations(Recipe addLock, byte[] first) {
    Object[][] cases = {
      {Flaw.POINT_RANGE, "023145167246257347356"},
      {Flaw.POINT_RANGE, "123145168246257347356"},
      {Flaw.POINT_RANGE, "000000000000000000000"},
      {Flaw.POINT_RANGE, "012034056135146236245"},
      {Flaw.POINT_RANGE, "123145168246258348356"},
      {Flaw.TERM_ORDER, "213145167246257347356"},
      {Flaw.TERM_ORDER, "132145167246257347356"},
      {Flaw.TERM_ORDER, "113145167246257347356"},
      {Flaw.TERM_ORDER, "122145167246257347356"},
      {Flaw.TERM_ORDER, "145123167246257347356"},
      {Flaw.TERM_ORDER, "123145167246257356347"},
      {Flaw.PAIR_COVERED_TWICE, "123124167246257347356"},
      {Flaw.PAIR_COVERED_TWICE, "123145157246257347356"},
      {Flaw.PAIR_COVERED_TWICE, "123145167245267347356"},
      {Flaw.PAIR_COVERED_TWICE, "123145167246257347357"},
      {Flaw.PAIR_COVERED_TWICE, "123145167246257347456"},
      {Flaw.PAIR_COVERED_TWICE, "123145167246257346356"},
      {Flaw.PAIR_COVERED_TWICE, "123145167237246347356"},
      {Flaw.PAIR_COVERED_TWICE, "123123123123123123123"}
    };
    for (Object[] each : cases) {
      String digits = (String) each[1];
      addLock.malformed(
          (Flaw) each[0],
          "the terms " + digits.replaceAll("(...)(?!$)", "$1 "),
          set(first, 44, digits.chars().map(c -> c - '0').toArray()));
    }
  }

  static Draft lockDerivation(Recorded recorded) throws GeneralSecurityException {
    Draft draft =
        new Draft(
            "lock_derivation",
            "LockDerivation",
            "stage",
            "The locks that a seeded key gives. Where rotations are listed, they are the lock, in the order drawn.");
    recorded.addLocks(draft);
    for (int seed = 0; seed < 12; seed++) {
      int level = 3 + seed % 3;
      byte[] key = seed == 0 ? new byte[32] : seeded(32, 20 + seed);
      byte[] pass1 =
          new Recipe(draft, TEXTBOOK_NO_PADDING, "lock", key)
              .at(level, seed)
              .valid(Flaw.LOCK_DRAW, "lock A at level " + level, blocks(level, 1, seed));
      new Recipe(draft, TEXTBOOK_NO_PADDING, "addLock", key)
          .valid(Flaw.LOCK_DRAW, "lock B of the same key", pass1);
    }
    return draft;
  }

  static Draft keyEncoding() throws GeneralSecurityException {
    Draft draft =
        new Draft(
            "key_encoding",
            "KeyEncoding",
            "stage",
            "Seeded and explicit keys, and bytes that are neither.");
    byte[] block = blocks(4, 1, 0);
    for (byte[] key :
        List.of(
            set(seeded(32, 0), 0, 1),
            explicit(2, 14),
            explicit(15, 1),
            explicit(2, 4, 2, 4, 2, 4, 2, 4, 2, 4, 2, 4, 2, 4, 2, 6))) {
      new Recipe(draft, TEXTBOOK_NO_PADDING, "lockOwn", key)
          .at(4, 0)
          .valid(Flaw.KEY_ENCODING, key.length + " bytes that start with 0x01", block);
    }
    String[][] invalid = {
      {"no rotation", "01"},
      {"marker 0", "0000020004"},
      {"marker 2", "0200020004"},
      {"half a rotation", "010002"},
      {"a byte too many", "010002000400"},
      {"a byte too few", "01000200"},
      {"one point twice", "0100020002"},
      {"point 0 first", "0100000002"},
      {"point 0 second", "0100020000"},
      {"point 1024", "0100020400"},
      {"a point with its high bit set", "0100028004"},
      {"little-endian points", "0102000400"},
      {"mixed parity in one rotation", "0100020003"},
      {"mixed parity between rotations", "010002000400010003"},
      {"a first point that the level lacks", "0100100002"},
      {"a second point that the level lacks", "0100010011"},
      {"16 bytes", "11".repeat(16)},
      {"31 bytes", "11".repeat(31)},
      {"33 bytes", "11".repeat(33)},
      {"64 bytes", "11".repeat(64)}
    };
    for (String[] each : invalid) {
      new Recipe(draft, TEXTBOOK_NO_PADDING, "lockOwn", HexFormat.of().parseHex(each[1]))
          .at(4, 0)
          .add(Flaw.KEY_ENCODING, each[0], block)
          .fails("key");
    }
    byte[] pass1 =
        new Recipe(draft, TEXTBOOK_NO_PADDING, "lock", Recipe.ALICE).at(3, 0).run(new byte[1]);
    new Recipe(draft, TEXTBOOK_NO_PADDING, "addLock", explicit(1, 9))
        .malformed(Flaw.KEY_ENCODING, "a key for a higher level than the pass's", pass1);
    for (String stage : List.of("lock", "lockOwn")) {
      new Recipe(draft, Mode.SEALED, stage, explicit(2, 4))
          .at(3, 0)
          .add(Flaw.EXPLICIT_KEY_IN_SEALED, "an explicit key", block)
          .fails("key");
      new Recipe(draft, Mode.SEALED, stage, join(Recipe.ALICE, new byte[32]))
          .at(3, 0)
          .add(Flaw.KEY_ENCODING, "a seed padded to 64 bytes", block)
          .fails("key");
    }
    return draft;
  }
}
