package org.calibrationlock.calcrypt;

import java.io.IOException;
import java.io.InputStream;
import org.calibrationlock.algebra.Calibration;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Primary;

/** Parses {@code [next stage, level, "base", [signs], [[a, b, c], ...]]}. */
final class CryReader {
  private final ListScanner scanner;
  private int nextStage;
  private Level level = Level.MIN;
  private String base = "";
  private byte[] signs = {};
  private int[] points = {};

  private CryReader(ListScanner scanner) {
    this.scanner = scanner;
  }

  static CryFile read(InputStream input) throws IOException {
    return new CryReader(new ListScanner(input, ".cry")).readFile();
  }

  private CryFile readFile() throws CalCryptFormatException {
    try {
      scanner.readList("fields", 5, 5, this::readField);
      scanner.expectEnd();
      return new CryFile(nextStage, base, Calibration.of(Primary.of(level, i -> points[i]), signs));
    } catch (IllegalArgumentException e) {
      throw new CalCryptFormatException("not a valid .cry file: " + e.getMessage());
    }
  }

  private void readField(int index) throws CalCryptFormatException {
    switch (index) {
      case 0 -> nextStage = scanner.readInt();
      case 1 -> level = new Level(scanner.readInt());
      case 2 -> base = scanner.readString(CryFile.MAX_BASE_LENGTH);
      case 3 -> {
        signs = new byte[level.signBytes()];
        scanner.readList("signs", level.terms(), level.terms(), this::readSign);
      }
      default -> {
        points = new int[3 * level.terms()];
        scanner.readList("terms", level.terms(), level.terms(), this::readTerm);
      }
    }
  }

  private void readSign(int term) throws CalCryptFormatException {
    int sign = scanner.readInt();
    if (sign == 1) {
      signs[term / 8] |= (byte) (0x80 >>> (term % 8));
    } else if (sign != -1) {
      throw scanner.error("sign " + (term + 1) + " is neither 1 nor -1");
    }
  }

  private void readTerm(int term) throws CalCryptFormatException {
    scanner.readList("points of a term", 3, 3, i -> points[3 * term + i] = scanner.readInt());
  }
}
