package org.calibrationlock.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.OptionalLong;

/**
 * The name and size that the sender announces before the content. Both travel encrypted.
 *
 * @param name a suggested file name, which may be empty. It can hold any characters, so never use
 *     it as a path or print it without sanitizing it
 * @param sizeBytes the expected size, if known. The content may turn out shorter or longer
 */
public record Offer(String name, OptionalLong sizeBytes) {
  /** The most bytes of UTF-8 that a name may have. */
  public static final int MAX_NAME_BYTES = 1024;

  /**
   * Creates an offer.
   *
   * @throws IllegalArgumentException if the name is too long or is not valid Unicode, or the size
   *     is negative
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
