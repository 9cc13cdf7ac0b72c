package org.calibrationlock.calcrypt;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Objects;
import java.util.StringJoiner;
import org.calibrationlock.algebra.Calibration;
import org.calibrationlock.algebra.Primary;

/**
 * One pass, as the paper's program saves it. Reading evaluates nothing, and writing escapes the
 * name, because that program does evaluate what it reads.
 *
 * @param nextStage the stage that reads this file: 2, 3 or 4
 * @param base the name from which the exchange's files are named. It comes from the other side, so
 *     use {@link #fileStem} to make a path.
 * @param calibration the terms and their signs
 */
public record CryFile(int nextStage, String base, Calibration calibration) {
  static final int MAX_BASE_LENGTH = 4096;

  /**
   * Checks the fields.
   *
   * @throws IllegalArgumentException if the stage is not 2 to 4, or the base has over 4,096
   *     characters
   */
  public CryFile {
    Objects.requireNonNull(calibration, "calibration");
    if (nextStage < 2 || nextStage > 4) {
      throw new IllegalArgumentException(
          "the next stage is " + nextStage + ", and must be 2, 3 or 4");
    }
    if (base.length() > MAX_BASE_LENGTH) {
      throw new IllegalArgumentException(
          "the name has more than " + MAX_BASE_LENGTH + " characters");
    }
  }

  /**
   * Reads a file of up to 20 MiB, in UTF-8, UTF-16 or UTF-32, with any line ends.
   *
   * @throws CalCryptFormatException if it is malformed, or its terms are no calibration
   */
  public static CryFile read(InputStream input) throws IOException {
    return CryReader.read(input);
  }

  /**
   * Returns the last part of the base, which names no folder on any system, with an underscore for
   * each control character.
   */
  public String fileStem() {
    int separator =
        Math.max(base.lastIndexOf('/'), Math.max(base.lastIndexOf('\\'), base.lastIndexOf(':')));
    return base.substring(separator + 1).replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]", "_");
  }

  /** Returns the file, in ASCII, laid out as the paper's program lays it out. */
  public byte[] toBytes() {
    Primary terms = calibration.terms();
    StringJoiner signList = new StringJoiner(", ", "[", "]");
    StringJoiner termList = new StringJoiner(", ", "[", "]");
    for (int term = 0; term < terms.level().terms(); term++) {
      signList.add(calibration.sign(term) > 0 ? "1" : "-1");
      termList.add("[" + terms.a(term) + ", " + terms.b(term) + ", " + terms.c(term) + "]");
    }
    String head =
        "  " + nextStage + ",  " + terms.level().number() + ",  \"" + escapedBase() + "\",\n";
    return ("[\\\n" + head + "  " + signList + ",\n  " + termList + ",\n]\n").getBytes(US_ASCII);
  }

  private String escapedBase() {
    StringBuilder escaped = new StringBuilder();
    for (int c : base.codePoints().toArray()) {
      if (c == '"' || c == '\\') {
        escaped.append('\\').append((char) c);
      } else if (c >= ' ' && c <= '~') {
        escaped.append((char) c);
      } else {
        escaped.append("\\U").append(HexFormat.of().toHexDigits(c));
      }
    }
    return escaped.toString();
  }
}
