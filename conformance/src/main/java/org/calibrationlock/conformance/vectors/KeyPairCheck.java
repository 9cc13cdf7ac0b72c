package org.calibrationlock.conformance.vectors;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.spec.InvalidKeySpecException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.KeyPairs;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;

/** Checks the encodings of X-Wing keys, files of public keys, and the pair of a seeded key. */
final class KeyPairCheck {
  private static final byte[] NONE = {};

  private final CipherFactory ciphers;
  private final JsonFields test;

  KeyPairCheck(Provider provider, JsonFields test) {
    this.ciphers = new CipherFactory(provider, Mode.SEALED.transformation());
    this.test = test;
  }

  /** Returns the refusal, if there was one. */
  List<Exception> run() throws Mismatch, GeneralSecurityException, IOException {
    String form = test.text("form");
    try {
      switch (form) {
        case "seeded" -> checkSeeded(KeyPairs.of(RotationKey.decode(test.bytes("input"))));
        case "public" -> checkPublic(ciphers.publicKey(test.bytes("input")));
        case "private" -> checkPrivate(ciphers.privateKey(test.bytes("input")));
        case "file" -> checkFile();
        default -> throw new IllegalArgumentException("the form " + form + " is unknown");
      }
      return List.of();
    } catch (InvalidKeySpecException | InvalidKeyException e) {
      Mismatch.require(!test.isValid(), "a valid input was refused: " + e);
      if (ciphers.isOurProvider()) {
        requireCause(String.valueOf(e.getMessage()));
      }
      return List.of(e);
    }
  }

  private void checkSeeded(KeyPair pair) throws Mismatch, GeneralSecurityException {
    requireFingerprints(List.of(pair.getPublic()));
    Mismatch.requireField(test, "publicKey", pair.getPublic().getEncoded());
    Mismatch.requireField(test, "privateKey", pair.getPrivate().getEncoded());
  }

  private void checkPublic(PublicKey key) throws Mismatch, GeneralSecurityException {
    requireValid();
    Mismatch.requireField(test, "input", key.getEncoded());
    if (ciphers.isOurProvider()) {
      requireFingerprints(List.of(key));
      Mismatch.require(
          !test.has("pem") || KeyPairs.toPem(key).equals(test.text("pem")), "the PEM differs");
    }
  }

  private void checkPrivate(PrivateKey key) throws Mismatch, GeneralSecurityException {
    requireValid();
    Mismatch.requireField(test, "input", key.getEncoded());
    PublicKey publicKey = ciphers.publicKey(test.bytes("publicKey"));
    requirePair(publicKey, key);
    if (ciphers.isOurProvider()) {
      byte[] encoded = test.bytes("input");
      requirePair(new ForeignPublicKey(publicKey), new ForeignPrivateKey(key));
      byte[] seed = Arrays.copyOfRange(encoded, encoded.length - 32, encoded.length);
      Mismatch.requireField(
          test, "publicKey", KeyPairs.generate(new FixedRandom(seed)).getPublic().getEncoded());
    }
  }

  private void requirePair(PublicKey publicKey, PrivateKey privateKey)
      throws Mismatch, GeneralSecurityException {
    byte[] pass = ciphers.start(Cipher.ENCRYPT_MODE, publicKey, NONE, NONE).doFinal();
    Mismatch.require(
        ciphers.start(Cipher.DECRYPT_MODE, privateKey, NONE, NONE).doFinal(pass).length == 0,
        "it opens another message");
  }

  private void checkFile() throws Mismatch, GeneralSecurityException, IOException {
    byte[] bytes =
        test.has("text")
            ? (test.text("text") + " ".repeat(test.has("spaces") ? test.number("spaces") : 0))
                .getBytes(Charset.forName(test.text("encoding")))
            : test.bytes("input");
    Path file = Files.createTempFile("calock-vector", null);
    try {
      requireFingerprints(KeyPairs.readPem(Files.write(file, bytes)));
    } finally {
      Files.delete(file);
    }
  }

  private void requireValid() throws Mismatch {
    Mismatch.require(test.isValid(), "an invalid input was accepted");
  }

  private void requireFingerprints(List<PublicKey> keys) throws Mismatch {
    requireValid();
    List<Fingerprint> actual = keys.stream().map(Fingerprint::ofPublicKey).toList();
    Mismatch.require(
        actual.equals(test.texts("fingerprints").stream().map(Fingerprint::parse).toList()),
        "the keys are " + actual);
  }

  /** Stands for another provider's key, of which ours knows only the encoding. */
  private interface ForeignKey extends Key {
    Key original();

    @Override
    default String getAlgorithm() {
      return "X-WING";
    }

    @Override
    default String getFormat() {
      return original().getFormat();
    }

    @Override
    default byte[] getEncoded() {
      return original().getEncoded();
    }
  }

  private record ForeignPublicKey(Key original) implements ForeignKey, PublicKey {}

  private record ForeignPrivateKey(Key original) implements ForeignKey, PrivateKey {}

  /** Our provider promises to name the cause, and the line of a key in a text. */
  private void requireCause(String message) throws Mismatch {
    String words =
        switch (test.text("error")) {
          case "private" -> "a private key";
          case "public" -> "is a public key";
          case "algorithm" -> "another algorithm|a certificate|a keystore";
          case "short" -> "is cut short";
          case "long" -> "is too long|over 1 MiB";
          case "damaged" -> "damaged|binary data";
          case "invalid" -> "an invalid X-Wing key";
          case "quoted" -> "is quoted";
          case "none" -> "holds no public key";
          default -> throw new Mismatch("the error " + test.text("error") + " is unknown");
        };
    Mismatch.require(
        Pattern.compile(words).matcher(message).find(), "another cause was named: " + message);
    Mismatch.require(
        !test.has("line") || message.contains("line " + test.number("line") + " "),
        "another line was named: " + message);
    Mismatch.require(
        !test.has("names") || message.contains(test.text("names")),
        "the fault was not named: " + message);
  }
}
