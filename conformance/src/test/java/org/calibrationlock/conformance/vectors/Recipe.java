package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.flip;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.set;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.PassInfo;
import org.calibrationlock.conformance.vectors.Draft.Entry;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.spec.Mode;

/**
 * Writes the cases of one stage and key. A valid case's output is what our provider gives; an
 * invalid case's error is stated, never observed.
 */
record Recipe(Draft draft, Mode mode, String stage, Entry common) {
  static final byte[] ALICE = seeded(32, 1);
  static final byte[] BOB = seeded(32, 2);
  static final byte[] CAROL = seeded(32, 3);

  /** Stands for a draft where only the passes are wanted. */
  static Draft scratch() {
    return new Draft("", "", "", "");
  }

  Recipe(Draft draft, Mode mode, String stage, byte[] key) {
    this(draft, mode, stage, new Entry().with("key", key));
  }

  /** Returns a recipe whose cases also have this field. */
  Recipe with(String field, Object value) {
    return new Recipe(draft, mode, stage, new Entry().withAll(common).with(field, value));
  }

  /** Returns a recipe for stage 1, with a nonce and a salt or fill from the seed. */
  Recipe at(int level, long seed) {
    return with("level", level).with("random", seeded(mode == Mode.SEALED ? 56 : 32, seed));
  }

  /** Returns a recipe for stage 3, which names the exchange of this pass. */
  Recipe naming(byte[] pass) {
    return with("exchangeId", Arrays.copyOfRange(pass, 11, 43));
  }

  byte[] run(byte[] input) throws GeneralSecurityException {
    JsonFields fields = common.asFields();
    return new CipherFactory(new CalibrationLockProvider(), mode.transformation())
        .start(
            fields.key("key"),
            StageCheck.spec(stage, fields),
            fields.bytesOrNone("random"),
            fields.bytesOrNone("aad"))
        .doFinal(input);
  }

  Entry add(Flaw flaw, String comment, byte[] input) {
    return draft
        .add(flaw, comment, Draft.GENERATOR, mode.transformation(), stage)
        .withAll(common)
        .with("input", input);
  }

  byte[] valid(Flaw flaw, String comment, byte[] input) throws GeneralSecurityException {
    byte[] output = run(input);
    add(flaw, comment, input).gives(output);
    return output;
  }

  void malformed(Flaw flaw, String comment, byte[] input) {
    add(flaw, comment, input).fails("malformed");
  }

  void unauthentic(Flaw flaw, String comment, byte[] input) {
    add(flaw, comment, input).fails("unauthentic");
  }

  /** Adds the faults that every stage must find in a level 3 latch, with or without a key. */
  void malformedLatches(byte[] pass) throws GeneralSecurityException {
    int terms =
        mode == Mode.SEALED ? LatchLayout.of(Header.parse(pass)).termsOffset() : Header.BYTES;
    malformed(Flaw.TRUNCATED, "cut inside the header", cut(pass, 43));
    malformed(
        Flaw.TRUNCATED,
        "cut one byte before the end of the latch",
        cut(pass, PassInfo.of(pass).boxOffset() - 1));
    malformed(Flaw.BAD_HEADER, "version 2", set(pass, 8, 2));
    malformed(Flaw.WRONG_PASS, "the next pass number", set(pass, 43, pass[43] % 3 + 1));
    malformed(
        Flaw.PAIR_COVERED_TWICE,
        "the first term twice",
        set(pass, terms + 3, pass[terms], pass[terms + 1], pass[terms + 2]));
    malformed(Flaw.SPARE_BITS, "the spare bit is set", flip(pass, terms + 21, 1));
  }

  /** Adds the faults of a header, which all stages read alike. */
  void malformedHeaders(byte[] pass) {
    malformed(Flaw.TRUNCATED, "no bytes", new byte[0]);
    malformed(Flaw.TRUNCATED, "the header alone", cut(pass, 44));
    malformed(Flaw.BAD_HEADER, "the high bit of the magic is lost", flip(pass, 0, 0x80));
    malformed(Flaw.BAD_HEADER, "the last byte of the magic differs", flip(pass, 7, 7));
    for (int[] field :
        new int[][] {{8, 0}, {9, 0}, {9, 6}, {10, 2}, {10, 11}, {10, 131}, {43, 0}, {43, 4}}) {
      malformed(
          Flaw.BAD_HEADER, "byte " + field[0] + " is " + field[1], set(pass, field[0], field[1]));
    }
  }
}
