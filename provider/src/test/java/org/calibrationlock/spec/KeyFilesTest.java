package org.calibrationlock.spec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bouncycastle.util.Arrays.concatenate;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.TESTDATA;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.calibrationlock.Encryptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file of public keys gives every key in it, or an error that names the cause. */
class KeyFilesTest {
  private static final PublicKey FIRST = KeyPairs.of(ALICE).getPublic();
  private static final PublicKey SECOND = KeyPairs.of(BOB).getPublic();
  private static final byte[] PRIVATE = KeyPairs.of(BOB).getPrivate().getEncoded();
  private static final String A = KeyPairs.toPem(FIRST);
  private static final String B = KeyPairs.toPem(SECOND);
  private static final String BEGIN = "-----BEGIN PUBLIC KEY-----";
  private static final String END = "-----END PUBLIC KEY-----";

  @Test
  void writtenFormIsStandardPem() {
    assertThat(A).isEqualTo(pem("PUBLIC KEY", FIRST.getEncoded()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void anyEncodingAndLineEndIsRead(String charset) throws Exception {
    for (String mark : List.of("", "\uFEFF")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r", "\r\r\n", "\u2028", "\u0085")) {
        String joined = (mark + "Zo\u00eb:\n" + A + mark + B).replace("\n", lineEnd);
        assertThat(read(joined.getBytes(Charset.forName(charset)))).containsExactly(FIRST, SECOND);
      }
    }
  }

  static Stream<String> textsWithBothKeys() {
    return Stream.of(
        A.strip() + B.strip(),
        (A + B).replace('\n', ' '),
        (A + B).replace("\n", "\n\n"),
        (A + B).replace("\n", " \n\t  "),
        (A + B).replace("-----", "\u2014\u2013"),
        (A + B).replace(" ", "\u00a0").replace("M", "M\u200b"),
        (A + B).replace(" KEY", "\nKEY").replace("=", ""),
        "0 is where we start\n" + A + "> Send me Bob's too\n" + B + "-- \nAlice\u001a",
        "Copy from " + BEGIN + " to " + END + ", please.\n" + A + "Bob's: " + B,
        "<pre>" + A + "</pre><pre>" + B + "</pre>",
        A + B + pem("PGP SIGNATURE", new byte[40]));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("textsWithBothKeys")
  void keysAreFoundAsPeoplePasteThem(String text) throws Exception {
    assertThat(read(text.getBytes(UTF_8))).containsExactly(FIRST, SECOND);
  }

  @Test
  void derAndLatin1AreRead() throws Exception {
    byte[] lineEnd = {'\r', '\n'};
    assertThat(read(FIRST.getEncoded())).containsExactly(FIRST);
    assertThat(read(concatenate(FIRST.getEncoded(), SECOND.getEncoded(), lineEnd)))
        .containsExactly(FIRST, SECOND);
    assertThat(read(("Zo\u00eb\n" + A).getBytes(ISO_8859_1))).containsExactly(FIRST);
  }

  static Stream<Arguments> faultyKeys() throws GeneralSecurityException {
    String line = B.lines().toList().get(3) + "\n";
    byte[] lowOrder = Arrays.copyOf(Arrays.copyOf(SECOND.getEncoded(), 1208), 1240);
    byte[] outOfRange = SECOND.getEncoded();
    Arrays.fill(outOfRange, 24, 27, (byte) 0xFF);
    byte[] otherOid = SECOND.getEncoded();
    otherOid[18]++;
    return Stream.of(
        arguments("is a private key", pem("PRIVATE KEY", PRIVATE)),
        arguments("is a private key", pem("ENCRYPTED PRIVATE KEY", PRIVATE)),
        arguments("is a private key", pem("PUBLIC KEY", PRIVATE)),
        arguments("holds a private key", Base64.getEncoder().encodeToString(PRIVATE) + "\n"),
        arguments("another algorithm, EC", pem("PUBLIC KEY", generate("EC"))),
        arguments("another algorithm, Ed25519", pem("PUBLIC KEY", generate("Ed25519"))),
        arguments("another algorithm", pem("PUBLIC KEY", otherOid)),
        arguments("RSA PUBLIC KEY", pem("RSA PUBLIC KEY", new byte[40])),
        arguments("PGP PUBLIC KEY BLOCK", pem("PGP PUBLIC KEY BLOCK", new byte[40])),
        arguments("SSH or age", "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5 bob@example.org\n"),
        arguments("SSH or age", "age1" + "q".repeat(58) + "\n"),
        arguments("certificate", pem("CERTIFICATE", new byte[40])),
        arguments("low order", pem("PUBLIC KEY", lowOrder)),
        arguments("out of range", pem("PUBLIC KEY", outOfRange)),
        arguments("quoted", B.replaceAll("(?m)^", "> ")),
        arguments("quoted", B.replaceAll("(?m)^", " >>")),
        arguments("quoted", B.replaceAll("(?m)^", "Bob> ")),
        arguments("'#', which is not Base64", B.replaceAll("(?m)^", "# ")),
        arguments("U+00E9, which is not Base64", B.replace(line, "\u00e9" + line)),
        arguments("lost or gained", B.replace(line, line.substring(1))),
        arguments("cut short: it has 1192 bytes", B.replace(line, "")),
        arguments("too long: it has 1288 bytes", B.replace(line, line + line)),
        arguments("cut short: it has 0 bytes", BEGIN + "\n" + END + "\n"),
        arguments("END line is missing", B.replace(END, "")),
        arguments("BEGIN line is missing", B.replace(BEGIN, "")),
        arguments("BEGIN and END lines", B.replace(BEGIN, "").replace(END, "")),
        arguments("BEGIN and END lines", B.replace("BEGIN", "begin").replace("END P", "end P")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faultyKeys")
  void faultyKeyIsNeverSkipped(String cause, String faulty) {
    for (String text : List.of(faulty, A + faulty, faulty + A, A + faulty + A)) {
      assertRefused(text.getBytes(UTF_8), cause);
    }
  }

  @Test
  void keysInMixedFormsAreNeverSkipped() {
    assertRefused(concatenate(A.getBytes(UTF_8), SECOND.getEncoded()), "binary data");
    assertRefused(concatenate(FIRST.getEncoded(), B.getBytes(UTF_8)), "what follows key 1");
    assertRefused(concatenate(A.getBytes(UTF_8), B.getBytes(UTF_16LE)), "encoding");
    assertRefused(concatenate(A.getBytes(UTF_16), B.getBytes(UTF_8)), "encoding");
    assertRefused(concatenate(A.getBytes(UTF_16), B.getBytes(UTF_16LE)), "encoding");
    assertRefused(concatenate(A.getBytes(UTF_16), SECOND.getEncoded()), "encoding");
  }

  @Test
  void otherFileIsNamedForWhatItIs() throws Exception {
    Path store = TESTDATA.resolve("frozen/v1/store.p12");
    KeyStore keys = KeyStore.getInstance(store.toFile(), "frozen-v1".toCharArray());
    assertRefused(new byte[0], "empty");
    assertRefused("Dear Bob".getBytes(UTF_8), "holds no public key");
    assertRefused(PRIVATE, "is a private key");
    assertRefused(generate("X25519"), "another algorithm, X25519");
    assertRefused(Arrays.copyOf(FIRST.getEncoded(), 1239), "cut short");
    assertRefused(Files.readAllBytes(store), "a keystore");
    assertRefused(keys.getCertificate("certificate").getEncoded(), "a certificate");
    assertRefused(Encryptor.to(FIRST).encrypt(PRIVATE, PRIVATE), "an encrypted message");
  }

  @Test
  void limitIsOneMebibyte() throws Exception {
    String full = "-".repeat((1 << 20) - A.length()) + A;
    assertThat(read(full.getBytes(UTF_8))).containsExactly(FIRST);
    assertRefused((full + "\n").getBytes(UTF_8), "over 1 MiB");
  }

  @Test
  void errorNamesTheFileAndTheLineButNoSecret(@TempDir Path folder) throws Exception {
    String text = (A + pem("PRIVATE KEY", PRIVATE)).replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("team.pem"), text);
    assertThatThrownBy(() -> KeyPairs.readPem(file))
        .hasMessage(
            file
                + ": the key at line 29 is a private key, and the file must hold only public keys");
    assertThat(KeyPairs.of(BOB).getPrivate().toString())
        .doesNotContainIgnoringCase(HexFormat.of().formatHex(PRIVATE, 22, 26));
  }

  private static byte[] generate(String algorithm) throws GeneralSecurityException {
    return KeyPairGenerator.getInstance(algorithm).generateKeyPair().getPublic().getEncoded();
  }

  private static String pem(String label, byte[] encoded) {
    String lines = Base64.getEncoder().encodeToString(encoded).replaceAll(".{1,64}", "$0\n");
    return "-----BEGIN " + label + "-----\n" + lines + "-----END " + label + "-----\n";
  }

  private static List<PublicKey> read(byte[] file) throws IOException, InvalidKeyException {
    return KeyPairs.readPem(new ByteArrayInputStream(file));
  }

  private static void assertRefused(byte[] file, String cause) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(InvalidKeyException.class)
        .hasMessageContaining(cause);
  }
}
