package org.calibrationlock.calock.peers;

import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.spec.Fingerprint;

/**
 * Tells a fingerprint from a name, and both from a damaged fingerprint. If a damaged one were taken
 * for a new name, any key could be stored under it, while the user believes that it is pinned.
 */
public final class FingerprintText {
  private static final String COPY_IT_AGAIN =
      "copy the whole line that the peer's calock -printfingerprint shows";

  /** Latin, Cyrillic and Greek letters that pass for a hex digit, in one of their cases. */
  private static final String LOOK_ALIKES = "oil" + "авсеоіз" + "αβεοις";

  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\p{M}]");
  private static final Pattern LABEL = Pattern.compile("^[^\\p{L}\\p{N}]*sha-?256\\s*:");

  /** A UUID and an IPv6 address are hex too, but no fingerprint is written in their layouts. */
  private static final Pattern OTHER_IDENTIFIER =
      Pattern.compile(
          "\\b\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}\\b"
              + "|^(\\p{XDigit}{0,4}:){2,7}\\p{XDigit}{0,4}$");

  /** In a {@link #shape}: more pairs of hex digits than a hardware address or a date has. */
  private static final Pattern NINE_PAIRS = Pattern.compile("([0a]{2}[ -]){8}[0a]{2}");

  private static final Pattern FORTY_HEX_DIGITS = Pattern.compile("(\\p{XDigit}[: ]?){40}");

  private FingerprintText() {}

  /** Reads a fingerprint, and refuses anything else. */
  public static Fingerprint parse(String text) throws Failure {
    try {
      return Fingerprint.parse(text);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()), COPY_IT_AGAIN);
    }
  }

  /** Returns the fingerprint, if {@link #parse} would accept the text. */
  static Optional<Fingerprint> tryParse(String text) {
    try {
      return Optional.of(Fingerprint.parse(text));
    } catch (IllegalArgumentException notAFingerprint) {
      return Optional.empty();
    }
  }

  /**
   * Refuses a new alias that resembles a fingerprint, unless it is exactly the entry's own.
   *
   * @param own the fingerprint of the entry that is to have the alias, if it has one
   */
  public static void requireUsableAsAlias(String alias, Optional<Fingerprint> own) throws Failure {
    if (resemblesFingerprint(alias) && (own.isEmpty() || !own.equals(tryParse(alias)))) {
      throw Failure.usage(
          "the new alias looks like a fingerprint, and could be mistaken for one in -peer",
          "choose a name, such as bob");
    }
  }

  /** Refuses a value of {@code -peer} that is not stored, if it is a damaged fingerprint. */
  static void requireUsableAsNewName(String name) throws Failure {
    if (resemblesFingerprint(name)) {
      try {
        Fingerprint.parse(name);
      } catch (IllegalArgumentException e) {
        throw Failure.usage(
            "-peer is no stored name, and looks like a damaged fingerprint: " + e.getMessage(),
            COPY_IT_AGAIN + ", with nothing around it; or choose a name, such as bob");
      }
    }
  }

  /** Returns whether the text holds a fingerprint, a large part of one, or one with errors. */
  static boolean resemblesFingerprint(String text) {
    // NFKD turns full-width and styled characters into plain ones, and splits off accents.
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    String visible = INVISIBLE.matcher(plain).replaceAll("");
    if (LABEL.matcher(visible).find() || FORTY_HEX_DIGITS.matcher(visible).find()) {
      return true;
    }
    String shape = shape(OTHER_IDENTIFIER.matcher(visible).replaceAll("x"));
    String unspaced = shape.replace(" ", "");
    // The first stretch is a little under half a fingerprint. The second is most of one, with
    // any punctuation and many errors.
    return NINE_PAIRS.matcher(shape).find()
        || hasHexStretch(unspaced, 28, 1)
        || hasHexStretch(unspaced.replace("-", ""), 48, 8);
  }

  /**
   * Replaces each character by its class: {@code 0} for a decimal digit, {@code a} for a hex letter
   * or a look-alike, {@code x} for any other letter, a space for spacing or a colon, and {@code -}
   * for the rest.
   */
  private static String shape(String text) {
    StringBuilder shape = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (Character.isDigit(c)) {
        shape.append('0');
      } else if (Character.isLetter(c)) {
        shape.append(HexFormat.isHexDigit(c) || LOOK_ALIKES.indexOf(c) >= 0 ? 'a' : 'x');
      } else {
        shape.append(c == ':' || Character.isWhitespace(c) ? ' ' : '-');
      }
    }
    return shape.toString();
  }

  /**
   * Looks for {@code length} characters in a row that are hex, apart from {@code maxErrors}. A
   * quarter must be decimal digits, since words too can be spelt from hex letters and look-alikes.
   */
  private static boolean hasHexStretch(String shape, int length, int maxErrors) {
    for (int start = 0; start + length <= shape.length(); start++) {
      String stretch = shape.substring(start, start + length);
      long digits = stretch.chars().filter(c -> c == '0').count();
      long letters = stretch.chars().filter(c -> c == 'a').count();
      if (digits >= length / 4 && digits + letters >= length - maxErrors) {
        return true;
      }
    }
    return false;
  }
}
