package org.calibrationlock.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyPair;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.calibrationlock.spec.KeyPairs;

/** The encodings of X-Wing keys, and files of public keys. */
final class KeyPairParsers {
  private static final KeyPair PAIR = KeyPairs.of(Zeros.KEY);
  private static final PublicKey OTHER = KeyPairs.generate(Zeros.RANDOM).getPublic();
  private static final Pattern BEGIN_LINE = Pattern.compile("\n-----BEGIN PUBLIC KEY-----\n");

  private KeyPairParsers() {}

  static List<byte[]> encodings() {
    return List.of(PAIR.getPrivate().getEncoded(), PAIR.getPublic().getEncoded());
  }

  /** Reads the input as a public key, and failing that as a private one. */
  static boolean encoding(byte[] input) throws InvalidKeyException {
    Key key;
    try {
      key = KeyPairs.decodePublic(input);
    } catch (InvalidKeyException documented) {
      key = KeyPairs.decodePrivate(input);
    }
    Parsers.require(Arrays.equals(key.getEncoded(), input), "a key has one encoding");
    return true;
  }

  static List<byte[]> files() {
    String first = KeyPairs.toPem(PAIR.getPublic());
    List<byte[]> seeds =
        Parsers.saved(first, "Bob:\r\n" + first + "> quoted\nCarol:\n" + KeyPairs.toPem(OTHER));
    seeds.add(OTHER.getEncoded());
    return seeds;
  }

  static boolean file(byte[] input) throws IOException, InvalidKeyException {
    List<PublicKey> keys = read(input);
    long begun = BEGIN_LINE.matcher("\n" + new String(input, ISO_8859_1)).results().count();
    Parsers.require(keys.size() >= Math.max(1, begun), "no key is skipped");
    String written = keys.stream().map(KeyPairs::toPem).collect(Collectors.joining());
    return Parsers.survives(keys, () -> read(written.getBytes(UTF_8)));
  }

  private static List<PublicKey> read(byte[] file) throws IOException, InvalidKeyException {
    return KeyPairs.readPem(new ByteArrayInputStream(file));
  }
}
