package org.calibrationlock.spec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.calibrationlock.internal.cipher.keys.KeyPairEncoding.ENCODED_PUBLIC_BYTES;

import java.io.IOException;
import java.io.InputStream;
import java.security.InvalidKeyException;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.calibrationlock.internal.cipher.keys.KeyPairEncoding;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.common.PassPrefix;
import org.calibrationlock.internal.common.SavedText;

/** Reads a file of public keys, in PEM or DER. It returns every key in the file, or throws. */
final class PublicKeyFile {
  private static final int MAX_BYTES = 1 << 20;

  /** The start of a DER SEQUENCE that text cannot have: a long length, or a short one and a tag. */
  private static final Pattern DER =
      Pattern.compile("0([\\x80-\\x83]|.\\x02\\x01|.0.\\x06)", Pattern.DOTALL);

  /** The Base64 of the bytes with which every X-Wing public key starts. */
  private static final String KEY_START = "MIIE1DANBgsrBgEEAYPmLYHIegOCBMEA";

  /** The start of a PEM or DER key, which UTF-16 text before it would turn into other letters. */
  private static final Pattern NARROW_KEY = Pattern.compile("-----BEGIN|0\\x82\\x04\\xd40");

  private PublicKeyFile() {}

  static List<PublicKey> read(InputStream input) throws IOException, InvalidKeyException {
    byte[] bytes = Buffers.read(input, MAX_BYTES + 1);
    String raw = new String(bytes, ISO_8859_1);
    if (raw.startsWith(PassPrefix.MAGIC)) {
      throw new InvalidKeyException("the file is an encrypted message, and holds no public key");
    }
    if (bytes.length > MAX_BYTES) {
      throw new InvalidKeyException("the file is over 1 MiB, the limit for a file of public keys");
    }
    if (DER.matcher(raw).lookingAt()) {
      return readDer(bytes);
    }
    List<PublicKey> keys = new PemBlocks(SavedText.decode(bytes).toString()).publicKeys();
    boolean isWide = !SavedText.charsetOf(bytes).equals(UTF_8);
    if (countKeyStarts(bytes) > keys.size() || (isWide && NARROW_KEY.matcher(raw).find())) {
      throw new InvalidKeyException(
          "the file holds a key that cannot be read: its BEGIN and END lines are missing or damaged, or it is in another text encoding than the rest");
    }
    if (keys.isEmpty()) {
      throw new InvalidKeyException(
          bytes.length == 0
              ? "the file is empty, and holds no public key"
              : "the file holds no public key: it has no line -----BEGIN PUBLIC KEY-----");
    }
    return List.copyOf(keys);
  }

  /** Reads one key or several that were joined. An editor may have added a line end. */
  private static List<PublicKey> readDer(byte[] bytes) throws InvalidKeyException {
    List<PublicKey> keys = new ArrayList<>();
    int start = 0;
    while (start < bytes.length) {
      int end = Math.min(bytes.length, start + ENCODED_PUBLIC_BYTES);
      String subject = start == 0 ? "the file" : "what follows key " + keys.size();
      byte[] encoded = Arrays.copyOfRange(bytes, start, end);
      keys.add(new PublicKeyImpl(KeyPairEncoding.decodePublic(encoded, subject)));
      start = end;
      while (start < bytes.length && Character.isWhitespace(bytes[start])) {
        start++;
      }
    }
    return List.copyOf(keys);
  }

  /**
   * Counts the keys without relying on markers or on the text's encoding. Every Unicode encoding
   * writes Base64 as ASCII, with or without zeros between the letters.
   */
  private static int countKeyStarts(byte[] bytes) {
    StringBuilder letters = new StringBuilder();
    for (byte b : bytes) {
      if (b > 0 && Character.isLetterOrDigit(b)) {
        letters.append((char) b);
      }
    }
    int count = 0;
    for (int at = letters.indexOf(KEY_START); at >= 0; at = letters.indexOf(KEY_START, at + 1)) {
      count++;
    }
    return count;
  }
}
