package org.calibrationlock.calcrypt;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.security.InvalidKeyException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.internal.cipher.keys.ExplicitKey;
import org.calibrationlock.spec.RotationKey;

/**
 * Reads and writes the {@code .key} files of the paper's program. Such a file is an unencrypted
 * list of rotations: {@code [[[i, j], ...]]}.
 */
public final class KeyFile {
  private KeyFile() {}

  /**
   * Reads a key from a file of up to 20 MiB, in UTF-8, UTF-16 or UTF-32, with any line ends.
   * Nothing in it is evaluated.
   *
   * @throws CalCryptFormatException unless it holds 1 to 262,144 rotations, all of one parity
   * @throws IOException if the stream fails. It is not closed
   */
  public static RotationKey read(InputStream input) throws IOException {
    ListScanner scanner = new ListScanner(input, ".key");
    List<Rotation> rotations = new ArrayList<>();
    try {
      scanner.readList(
          "lists of rotations",
          1,
          1,
          only ->
              scanner.readList(
                  "rotations",
                  1,
                  ExplicitKey.MAX_ROTATIONS,
                  index -> rotations.add(readRotation(scanner))));
      scanner.expectEnd();
      return RotationKey.explicit(rotations);
    } catch (IllegalArgumentException | InvalidKeyException e) {
      throw new CalCryptFormatException("not a valid .key file: " + e.getMessage());
    }
  }

  private static Rotation readRotation(ListScanner scanner) throws CalCryptFormatException {
    int[] points = new int[2];
    scanner.readList("points of a rotation", 2, 2, i -> points[i] = scanner.readInt());
    return new Rotation(points[0], points[1]);
  }

  /**
   * Returns the content of the key's file, in ASCII and in the layout of the paper's program.
   *
   * @throws InvalidKeyException if the key is destroyed, or is seeded and so has no fixed rotations
   */
  public static byte[] toBytes(RotationKey key) throws InvalidKeyException {
    StringJoiner file = new StringJoiner(", ", "[\\\n  [", "],\n]\n");
    for (Rotation rotation : CalCrypt.requireExplicit(key).rotations()) {
      file.add("[" + rotation.i() + ", " + rotation.j() + "]");
    }
    return file.toString().getBytes(US_ASCII);
  }
}
