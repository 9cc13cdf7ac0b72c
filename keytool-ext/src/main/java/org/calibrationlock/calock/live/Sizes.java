package org.calibrationlock.calock.live;

import java.util.List;
import java.util.Locale;

/** Formats a size for a message, such as {@code 2048 bytes (2.0 KiB)}. */
final class Sizes {
  private static final List<String> UNITS = List.of("KiB", "MiB", "GiB", "TiB", "PiB", "EiB");

  private Sizes() {}

  static String format(long bytes) {
    String exact = bytes + (bytes == 1 ? " byte" : " bytes");
    if (bytes < 1024) {
      return exact;
    }
    int power = (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes)) / 10;
    return String.format(
        Locale.ROOT, "%s (%.1f %s)", exact, bytes / Math.pow(1024, power), UNITS.get(power - 1));
  }
}
