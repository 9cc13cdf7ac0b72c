package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.flip;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.set;
import static org.calibrationlock.conformance.vectors.Party.ALICE;
import static org.calibrationlock.conformance.vectors.Party.BOB;

import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.StringJoiner;
import org.calibrationlock.internal.cipher.primitives.Sha256;

/** The code by mail. Each expected code is computed here, from the format. */
final class CodeVectors {
  private static final String TYPED = "00123 45678 90123 45678 90123 45670";

  private final Draft draft =
      new Draft(
          "code",
          "Code",
          "code",
          "The code by mail: made from passes 1 and 2, or read as a person typed it.");
  private final Script run = new Script(ALICE, BOB);

  CodeVectors() throws GeneralSecurityException {}

  Draft code() throws GeneralSecurityException {
    byte[] first = run.latch1;
    byte[] second = run.latch2;
    add(Flaw.BASIC, "two latches", first, second).with("code", code(first, second));
    add(Flaw.DETACHED_BOX, "whole passes", run.pass1(), join(second, run.box))
        .with("code", code(first, second));
    byte[] otherFirst = flip(first, first.length - 1, 2);
    add(Flaw.CODE_COVERS_LATCH, "the last sign of latch 1 differs", otherFirst, second)
        .with("code", code(otherFirst, second));
    byte[] zeros = second;
    for (int i = 0; !code(first, zeros).contains(" 00"); i++) {
      zeros = set(second, second.length - 2, i >> 8, i);
    }
    add(Flaw.LEADING_ZEROS, "the end of latch 2 differs, and a group is small", first, zeros)
        .with("code", code(first, zeros));

    Script plain = new Script(ALICE.withoutSeed(), BOB.withoutSeed());
    add(Flaw.FALLBACK, "passes of suite 1", plain.latch1, plain.latch2).invalid();
    add(Flaw.WRONG_PASS, "the passes swapped", second, first).invalid();
    add(Flaw.WRONG_PASS, "pass 3 in place of pass 2", first, run.latch3).invalid();
    add(Flaw.TRUNCATED, "latch 1 lacks a byte", cut(first, first.length - 1), second).invalid();
    add(Flaw.TRUNCATED, "latch 2 lacks a byte", first, cut(second, second.length - 1)).invalid();
    add(Flaw.WRONG_EXCHANGE, "the last byte of the id differs", first, flip(second, 42, 1))
        .invalid();
    typed();
    return draft;
  }

  private void typed() {
    String digits = TYPED.replace(" ", "");
    typed("as it is written", TYPED).with("code", TYPED);
    typed("digits alone", digits).with("code", TYPED);
    typed("dashes and other spacing", " 0-0123-45678\t90123 4567890123--45670\n")
        .with("code", TYPED);
    typed("1,024 characters", digits + " ".repeat(994)).with("code", TYPED);
    typed("1,025 characters", digits + " ".repeat(995)).invalid();
    typed("nothing", "").invalid();
    typed("the first five groups", TYPED.substring(0, 29)).invalid();
    typed("29 digits", digits.substring(1)).invalid();
    typed("31 digits", digits + "0").invalid();
    typed("a live code", "1234 5678").invalid();
    for (char other : "O/:+\u0660".toCharArray()) {
      typed(
              String.format(Locale.ROOT, "U+%04X in place of a zero", (int) other),
              other + digits.substring(1))
          .invalid();
    }
  }

  private Draft.Entry typed(String comment, String text) {
    return draft.add(Flaw.TYPED_CODE, comment, Draft.GENERATOR).with("text", text);
  }

  private Draft.Entry add(Flaw flaw, String comment, byte[] pass1, byte[] pass2) {
    return draft.add(flaw, comment, Draft.GENERATOR).with("pass1", pass1).with("pass2", pass2);
  }

  private static String code(byte[] latch1, byte[] latch2) {
    byte[] hash =
        Sha256.hash(
            SeededHpke.ascii("CalibrationLock/1/code"), Sha256.hash(latch1), Sha256.hash(latch2));
    StringJoiner groups = new StringJoiner(" ");
    for (int i = 0; i < 6; i++) {
      long value = HexFormat.fromHexDigitsToLong(HexFormat.of().formatHex(hash, 5 * i, 5 * i + 5));
      groups.add(String.format(Locale.ROOT, "%05d", value % 100_000));
    }
    return groups.toString();
  }
}
