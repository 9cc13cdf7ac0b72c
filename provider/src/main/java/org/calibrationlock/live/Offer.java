package org.calibrationlock.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.OptionalLong;

/**
 * What the sender says of her message.
 *
 * @param name her suggestion, which may be empty. It may hold any characters, so it is never a path
 *     to follow, or text to print unescaped
 * @param sizeBytes a forecast, if she has one; the content may be shorter or longer
 */
public record Offer(String name, OptionalLong sizeBytes) {
  /** The most bytes of UTF-8 that a name may have. */
  public static final int MAX_NAME_BYTES = 1024;

  /**
   * Checks both.
   *
   * @throws IllegalArgumentException if the name is too long or no valid text, or the size is
   *     negative
   */
  public Offer {
    if (!UTF_8.newEncoder().canEncode(name)) {
      throw new IllegalArgumentException("the name holds half of a surrogate pair");
    }
    int nameBytes = name.getBytes(UTF_8).length;
    if (nameBytes > MAX_NAME_BYTES) {
      throw new IllegalArgumentException(
          "the name is " + nameBytes + " bytes, and may be at most " + MAX_NAME_BYTES);
    }
    if (sizeBytes.orElse(0) < 0) {
      throw new IllegalArgumentException(
          "the size is " + sizeBytes.getAsLong() + ", and must be 0 or more");
    }
  }
}
