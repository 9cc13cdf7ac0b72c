package org.calibrationlock.calock.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.calock.tar.LocalNames;

/**
 * Turns the sender's name for a file into names that are safe to create, and to type in a shell.
 */
final class FileNames {
  private static final String FALLBACK = "received";
  private static final int MAX_NUMBER = 999;

  /** Leaves room for a number and an extension within the usual limit of 255 bytes. */
  private static final int MAX_STEM_BYTES = 200;

  private static final int SHORTEST_STEM_BYTES = 16;

  /** Separators, and control, format and line-breaking characters. */
  private static final String UNSAFE = "/\\\\\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}";

  private static final Pattern SAFE_NAME =
      Pattern.compile("(?![.-])[^" + UNSAFE + "]*[^. " + UNSAFE + "]");

  private static final Pattern EXTENSION = Pattern.compile("(\\.tar)?\\.[A-Za-z0-9]{1,10}$");

  private FileNames() {}

  /** Returns the names to try, best first. The last is random, so at least one is free. */
  static List<String> candidates(String offered) {
    Set<String> names = new LinkedHashSet<>();
    if (isSafe(offered)) {
      names.add(offered);
    }
    String safe = isSafe(offered) ? offered : repair(offered);
    Matcher extensionMatch = EXTENSION.matcher(safe);
    String extension = extensionMatch.find() ? extensionMatch.group() : "";
    for (String stem : stems(safe.substring(0, safe.length() - extension.length()))) {
      if (isSafe(stem + extension)) {
        names.add(stem + extension);
      }
      if (isSafe(stem + "-1" + extension)) {
        for (int number = 1; number <= MAX_NUMBER; number++) {
          names.add(stem + "-" + number + extension);
        }
      }
    }
    names.add(
        FALLBACK + "-" + HexFormat.of().toHexDigits(new SecureRandom().nextLong()) + extension);
    return List.copyOf(names);
  }

  /**
   * Returns ever plainer forms of a name without its extension, for file systems that refuse more
   * than most: FAT and SMB refuse some punctuation, eCryptfs long names, and others all but ASCII.
   */
  private static Set<String> stems(String stem) {
    String portable = stem.replaceAll("[<>:\"|?*]", "_");
    String ascii = portable.replaceAll("[^ -~]", "_");
    return new LinkedHashSet<>(
        List.of(
            shorten(stem, MAX_STEM_BYTES),
            shorten(portable, MAX_STEM_BYTES),
            shorten(portable, MAX_STEM_BYTES / 2),
            shorten(ascii, MAX_STEM_BYTES / 2),
            shorten(ascii.replaceAll("[^A-Za-z0-9_-]", "_"), SHORTEST_STEM_BYTES)));
  }

  private static boolean isSafe(String name) {
    return SAFE_NAME.matcher(name).matches()
        && !name.isBlank()
        && !LocalNames.isReservedOnWindows(name)
        && isValidHere(name);
  }

  /** False if the locale cannot encode the name, or it is a path, as "C:x" is on Windows. */
  private static boolean isValidHere(String name) {
    try {
      return name.equals(String.valueOf(Path.of(name).getFileName()));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Drops any folders from the name, and replaces its unsafe characters with underscores. */
  private static String repair(String offered) {
    String last =
        offered.substring(Math.max(offered.lastIndexOf('/'), offered.lastIndexOf('\\')) + 1);
    StringBuilder kept = new StringBuilder();
    for (int c : last.replaceAll("[:" + UNSAFE + "]", "_").codePoints().toArray()) {
      kept.append(isValidHere(Character.toString(c)) ? Character.toString(c) : "_");
    }
    String name = kept.toString().replaceAll("^[. -]+|[. ]+$", "");
    if (isSafe(name)) {
      return name;
    }
    return name.isBlank() ? FALLBACK : FALLBACK + "-" + name;
  }

  private static String shorten(String stem, int maxBytes) {
    // No character is shorter than a byte, so this first cut keeps the loop short.
    int characters = Math.min(stem.codePointCount(0, stem.length()), maxBytes);
    String cut = stem.substring(0, stem.offsetByCodePoints(0, characters));
    while (cut.getBytes(UTF_8).length > maxBytes) {
      cut = cut.substring(0, cut.offsetByCodePoints(cut.length(), -1));
    }
    return cut;
  }
}
