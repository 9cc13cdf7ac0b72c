package org.calibrationlock.calock.terminal;

import java.util.List;
import java.util.Locale;

/** Formats sizes and counts for messages. */
public final class Sizes {
  private static final List<String> UNITS = List.of("KiB", "MiB", "GiB", "TiB", "PiB", "EiB");

  private Sizes() {}

  /** Returns, for example, "1 file" or "2 files". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Says so if the size is that of a folder's archive, which is larger than the files in it. */
  public static String format(long bytes, boolean isArchive) {
    return format(bytes) + (isArchive ? " as an archive" : "");
  }

  /** Returns, for example, "2048 bytes (2.0 KiB)". */
  public static String format(long bytes) {
    String exact = count(bytes, "byte");
    if (bytes < 1024) {
      return exact;
    }
    int power = (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes)) / 10;
    return String.format(
        Locale.ROOT, "%s (%.1f %s)", exact, bytes / Math.pow(1024, power), UNITS.get(power - 1));
  }
}
