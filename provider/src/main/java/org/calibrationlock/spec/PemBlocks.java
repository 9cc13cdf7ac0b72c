package org.calibrationlock.spec;

import java.security.InvalidKeyException;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.internal.cipher.keys.KeyPairEncoding;
import org.calibrationlock.internal.common.Spacing;

/**
 * Finds the PEM public keys in a text that may have been mailed, pasted or typeset. It passes over
 * prose, but refuses whatever looks like a key that it cannot use, and names its line.
 */
final class PemBlocks {
  private static final String LABEL = "PUBLICKEY";

  /** Asks for only one dash on each side, since a word processor joins several into one. */
  private static final Pattern MARKER =
      Pattern.compile("- ?(BEGIN|END)\\s([A-Z0-9\\s]{1,60}+)(?=-)");

  private static final Pattern BASE64_FOLLOWS = Pattern.compile("[-\\s]*+[A-Za-z0-9+/]{20}");
  private static final Pattern QUOTATION = Pattern.compile(" *+\\w*+[>|][>| -]*+");
  private static final Pattern NOT_BASE64 = Pattern.compile("[^A-Za-z0-9+/=\\s]");

  /** The public keys of SSH and age, which have no markers. */
  private static final Pattern ONE_LINE_KEY =
      Pattern.compile("(ssh-|ecdsa-)[\\w@.-]{3,40} ++AAAA|age1[a-z0-9]{50}");

  /** The start of age's private keys, and of an X-Wing one that has lost its markers. */
  private static final Pattern BARE_PRIVATE_KEY =
      Pattern.compile("AGE-SECRET-KEY-|MDQCAQAwDQYLKwYBBAGD5i2ByHoE");

  /** Control characters that text does not have, and DER does. A terminal's colours may pass. */
  private static final Pattern BINARY = Pattern.compile("[\\x00-\\x06]");

  private final String text;
  private final Matcher marker;

  /** How far {@link #lineOf} has counted, and the line there. */
  private int countedTo;

  private int line = 1;

  PemBlocks(String saved) {
    text = normalize(saved);
    marker = MARKER.matcher(text);
  }

  /** Leaves one kind of line end, space and dash, and no invisible marks. */
  private static String normalize(String saved) {
    StringBuilder plain = new StringBuilder(saved.length());
    for (char c : saved.replace("\r\n", "\n").toCharArray()) {
      if ("\n\r\u0085\u2028\u2029".indexOf(c) >= 0) {
        plain.append('\n');
      } else if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
        plain.append(' ');
      } else if (Character.getType(c) == Character.DASH_PUNCTUATION || c == '\u2212') {
        plain.append('-');
      } else if (!Spacing.is(c)) {
        plain.append(c);
      }
    }
    return plain.toString();
  }

  /** Returns the keys, of which there may be none. */
  List<PublicKey> publicKeys() throws InvalidKeyException {
    List<PublicKey> keys = new ArrayList<>();
    while (marker.find()) {
      if (isKeyMarker() && !isMentionedInProse()) {
        keys.add(readBlock());
      }
    }
    refuse(BARE_PRIVATE_KEY, "holds a private key, and the file must hold only public keys");
    refuse(
        ONE_LINE_KEY, "holds a key of another algorithm, for SSH or age, and keys must be X-Wing");
    refuse(
        BINARY, "holds binary data or text in another encoding, where a public key cannot be read");
    return keys;
  }

  private boolean isBegin() {
    return marker.group(1).equals("BEGIN");
  }

  private String label() {
    return Spacing.remove(marker.group(2));
  }

  /** Other blocks, such as a mail's signature, are only text around the keys. */
  private boolean isKeyMarker() {
    return label().contains("KEY") || label().contains("CERTIFICATE");
  }

  /** A marker after words on its line is only being talked about, unless Base64 follows it. */
  private boolean isMentionedInProse() {
    String before = lineBeforeMarker();
    return before.chars().anyMatch(Character::isLetter)
        && !QUOTATION.matcher(before).matches()
        && !label().contains("PRIVATE")
        && !(isBegin()
            && BASE64_FOLLOWS.matcher(text).region(marker.end(), text.length()).lookingAt());
  }

  /** Looks back only a little, so that many markers on one long line cost no quadratic time. */
  private String lineBeforeMarker() {
    String before = text.substring(Math.max(0, marker.start() - 200), marker.start());
    return before.substring(before.lastIndexOf('\n') + 1);
  }

  /** Reads from the current marker to the next one. */
  private PublicKey readBlock() throws InvalidKeyException {
    String subject = "the key at line " + lineOf(marker.start());
    requireUsableBegin(subject);
    int start = marker.end();
    if (!marker.find() || isBegin() || !label().equals(LABEL)) {
      throw new InvalidKeyException(subject + " is cut short: its END line is missing or damaged");
    }
    byte[] encoded = decodeBase64(start, marker.start(), subject);
    return new PublicKeyImpl(KeyPairEncoding.decodePublic(encoded, subject));
  }

  private void requireUsableBegin(String subject) throws InvalidKeyException {
    String fault;
    if (label().contains("PRIVATE") || label().contains("SECRET")) {
      fault = "is a private key, and the file must hold only public keys";
    } else if (label().contains("CERTIFICATE")) {
      fault = "is a certificate, and must be an X-Wing public key";
    } else if (!label().equals(LABEL)) {
      fault =
          "is of another algorithm or format, "
              + marker.group(2).strip().replace('\n', ' ')
              + ", and must be an X-Wing public key";
    } else if (QUOTATION.matcher(lineBeforeMarker()).lookingAt()) {
      fault = "is quoted, as in a reply to a mail: save it from the mail that first brought it";
    } else if (!isBegin()) {
      fault = "has an END line, but its BEGIN line is missing or damaged";
    } else {
      return;
    }
    throw new InvalidKeyException(subject + " " + fault);
  }

  /** Decodes what stands between two markers, without the rest of their dashes. */
  private byte[] decodeBase64(int from, int to, String subject) throws InvalidKeyException {
    int start = from;
    int end = to;
    while (start < end && text.charAt(start) == '-') {
      start++;
    }
    while (start < end && "- ".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    Matcher stray = NOT_BASE64.matcher(text).region(start, end);
    if (stray.find()) {
      int c = text.codePointAt(stray.start());
      String shown =
          c > ' ' && c <= '~' ? "'" + (char) c + "'" : String.format(Locale.ROOT, "U+%04X", c);
      throw new InvalidKeyException(
          subject
              + " is damaged: line "
              + lineOf(stray.start())
              + " has "
              + shown
              + ", which is not Base64");
    }
    try {
      return Base64.getDecoder().decode(Spacing.remove(text.substring(start, end)));
    } catch (IllegalArgumentException e) {
      throw new InvalidKeyException(
          subject + " is damaged: its Base64 has lost or gained characters", e);
    }
  }

  private void refuse(Pattern pattern, String fault) throws InvalidKeyException {
    Matcher found = pattern.matcher(text);
    if (found.find()) {
      throw new InvalidKeyException("line " + lineOf(found.start()) + " " + fault);
    }
  }

  private int lineOf(int index) {
    if (index < countedTo) {
      countedTo = 0;
      line = 1;
    }
    for (; countedTo < index; countedTo++) {
      line += text.charAt(countedTo) == '\n' ? 1 : 0;
    }
    return line;
  }
}
