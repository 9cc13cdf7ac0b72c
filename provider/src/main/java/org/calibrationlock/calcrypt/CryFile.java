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
 * A {@code .cry} file: one pass, as the paper's program saves it. That program runs the file as
 * Python code, so writing escapes the name. Reading only parses the file.
 *
 * @param nextStage the stage that reads this file: 2, 3 or 4
 * @param base the name from which the exchange's files are named. It comes from the other side, so
 *     use {@link #fileStem} to make a path.
 * @param calibration the terms and their signs
 */
public record CryFile(int nextStage, String base, Calibration calibration) {
  static final int MAX_BASE_LENGTH = 4096;

  /**
   * Creates a pass from its fields.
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
   * @throws IOException if the stream fails. It is not closed
   */
  public static CryFile read(InputStream input) throws IOException {
    return CryReader.read(input);
  }

  /**
   * Returns the base in a form that is safe in a file name: without any folder or drive, and with
   * an underscore for each control character.
   */
  public String fileStem() {
    int separator =
        Math.max(base.lastIndexOf('/'), Math.max(base.lastIndexOf('\\'), base.lastIndexOf(':')));
    return base.substring(separator + 1).replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]", "_");
  }

  /** Returns the content of the file, in ASCII and in the layout of the paper's program. */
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
