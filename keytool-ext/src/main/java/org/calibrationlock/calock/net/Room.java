package org.calibrationlock.calock.net;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import org.calibrationlock.calock.terminal.Failure;

/**
 * The name under which two sides meet at a relay. It is an address, and not a password.
 *
 * @param name as people see it. Its letter case and its dashes do not count.
 */
public record Room(String name) {
  /** Leaves out 0, 1, i, l and o, which are easily taken for one another. */
  private static final String ALPHABET = "23456789abcdefghjkmnpqrstuvwxyz";

  private static final int RANDOM_LENGTH = 12;
  private static final int GROUP_LENGTH = 4;
  private static final int MIN_LENGTH = 8;
  private static final int MAX_LENGTH = 64;

  /** Returns a new room, such as {@code 7k3m-9xq2-hd4f}. */
  public static Room random() {
    SecureRandom random = new SecureRandom();
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < RANDOM_LENGTH; i++) {
      if (i > 0 && i % GROUP_LENGTH == 0) {
        name.append('-');
      }
      name.append(ALPHABET.charAt(random.nextInt(ALPHABET.length())));
    }
    return new Room(name.toString());
  }

  static Room parse(String name) throws Failure {
    String hint = "copy the room as the other side printed it, or give no /ROOM to get a new one";
    if (!name.matches("[A-Za-z0-9-]*")) {
      throw Failure.usage(
          "the room is \"" + name + "\", and may have only ASCII letters, digits and dashes", hint);
    }
    int length = name.replace("-", "").length();
    if (length < MIN_LENGTH || length > MAX_LENGTH) {
      throw Failure.usage(
          "the room \"%s\" has %s letters and digits, and must have %s to %s"
              .formatted(name, length, MIN_LENGTH, MAX_LENGTH),
          hint);
    }
    return new Room(name);
  }

  /** Returns what the relay is told in place of the name: 64 hex digits. */
  public String token() {
    String input = "CalibrationLock/1/room" + name.replace("-", "").toLowerCase(Locale.ROOT);
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(input.getBytes(US_ASCII)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
