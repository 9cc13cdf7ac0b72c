package org.calibrationlock.internal.store.pkcs12;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.internal.store.pkcs12.Stores.PASSWORD;
import static org.calibrationlock.internal.store.pkcs12.Stores.bags;
import static org.calibrationlock.internal.store.pkcs12.Stores.contents;
import static org.calibrationlock.internal.store.pkcs12.Stores.filled;
import static org.calibrationlock.internal.store.pkcs12.Stores.inJdk;
import static org.calibrationlock.internal.store.pkcs12.Stores.quick;
import static org.calibrationlock.internal.store.pkcs12.Stores.read;
import static org.calibrationlock.internal.store.pkcs12.Stores.saved;
import static org.calibrationlock.internal.store.pkcs12.Stores.secret;
import static org.calibrationlock.internal.store.pkcs12.Stores.secretIn;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.Security;
import java.util.Collections;
import java.util.List;
import javax.crypto.spec.PBEParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.calibrationlock.internal.common.Secret;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the JDK, BouncyCastle and OpenSSL write is read here, and they read it after an edit. */
class OtherToolsTest {
  private static final char[] SECOND = "second".toCharArray();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "PBEWithHmacSHA256AndAES_256, HmacPBESHA256",
    "PBEWithHmacSHA1AndAES_128, HmacPBESHA1",
    "PBEWithHmacSHA224AndAES_256, HmacPBESHA224",
    "PBEWithHmacSHA384AndAES_128, HmacPBESHA384",
    "PBEWithHmacSHA512AndAES_256, HmacPBESHA512",
    "PBEWithSHA1AndDESede, HmacPBESHA512/224",
    "PBEWithSHA1AndRC2_40, HmacPBESHA512/256",
    "PBEWithSHA1AndRC2_128, HmacPBESHA1",
    "PBEWithSHA1AndRC4_40, HmacPBESHA1",
    "PBEWithSHA1AndRC4_128, HmacPBESHA1",
    "PBEWithMD5AndDES, HmacPBESHA1"
  })
  void eachSchemeOfTheJdkOpensAndStillDoesThereAfterEdits(String scheme, String mac)
      throws Exception {
    byte[] file = jdkStore(scheme, mac, PASSWORD);
    Pkcs12 store = read(file);
    assertThat(secretIn(store, "theirs")).isEqualTo(filled(1));

    byte[] added = store.withSecret("Ours", secret(2)).toBytes();
    assertThat(bags(added)).containsAll(bags(file));
    assertThat(contents(added, PASSWORD).mac()).isEqualTo(contents(file, PASSWORD).mac());
    assertThat(inJdk(added, PASSWORD).getKey("theirs", PASSWORD).getEncoded()).isEqualTo(filled(1));

    KeyStore moved =
        inJdk(
            read(added).withAliasChanged("theirs", "x").withPassword(quick(SECOND)).toBytes(),
            SECOND);
    assertThat(moved.getKey("x", SECOND).getEncoded()).isEqualTo(filled(1));
    assertThat(moved.getKey("ours", SECOND).getEncoded()).isEqualTo(filled(2));
    assertThat(moved.getCreationDate("x").toInstant()).isEqualTo(store.created("theirs").get());
  }

  @Test
  void emptyPasswordOpensInBothOfItsSpellings() throws Exception {
    for (char[] written : new char[][] {{}, {0}}) {
      byte[] file = jdkStore("PBEWithSHA1AndDESede", "HmacPBESHA256", written);

      assertThat(secretIn(Pkcs12.read(file, quick(new char[0])), "theirs")).isEqualTo(filled(1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"PBEWithSHA1AndDESede", "PBEWithHmacSHA1AndAES_128", "PBEWithMD5AndDES"})
  void onlyOurOwnEntriesGainStrengthAndTheMacOnlyIfAllAreOurs(String scheme) throws Exception {
    byte[] file = jdkStore(scheme, "HmacPBESHA1", PASSWORD);
    Pkcs12 shared =
        read(
            Pkcs12.read(file, new Password(PASSWORD, 5, 5))
                .withSecret(
                    "ours", new StoredSecret(StoredSecret.OID_PREFIX + 1, new Secret(filled(2))))
                .toBytes());
    Pkcs12Contents before = contents(file, PASSWORD);

    assertThat(
            contents(
                    shared.withAliasChanged("theirs", "x").withAliasChanged("ours", "y").toBytes(),
                    PASSWORD)
                .derivations())
        .startsWith(before.derivations().get(0))
        .extracting(KeyDerivation::iterations)
        .containsExactly(5, 10);

    Pkcs12Contents after = contents(shared.withPassword(quick(SECOND)).toBytes(), SECOND);
    assertThat(List.of(after.derivations().get(0), after.mac().derivation()))
        .doesNotContain(before.derivations().get(0), before.mac().derivation())
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("salt")
        .containsExactly(before.derivations().get(0), before.mac().derivation());
    assertThat(after.derivations().get(1).iterations()).isEqualTo(10);

    MacParameters alone =
        contents(shared.withoutEntry("theirs").withPassword(quick(SECOND)).toBytes(), SECOND).mac();
    assertThat(alone.hash()).isEqualTo(HashAlgorithm.SHA_256);
    assertThat(alone.derivation().iterations()).isEqualTo(10);
  }

  @Test
  void bouncyCastleLoadsOurEntriesOnlyWithTheSettingThatTheManualGives() throws Exception {
    byte[] file = Pkcs12.empty(quick(PASSWORD)).withSecret("a", secret(1)).toBytes();
    KeyStore theirs = KeyStore.getInstance("PKCS12", new BouncyCastleProvider());
    assertThrows(IOException.class, () -> theirs.load(new ByteArrayInputStream(file), PASSWORD));

    System.setProperty("org.bouncycastle.pkcs12.allow_sun_secret_keys", "true");
    try {
      theirs.load(new ByteArrayInputStream(file), PASSWORD);
      assertThat(theirs.getKey("a", PASSWORD).getEncoded()).isEqualTo(filled(1));
    } finally {
      System.clearProperty("org.bouncycastle.pkcs12.allow_sun_secret_keys");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"PKCS12", "PKCS12-PBMAC1"})
  void secretOfBouncyCastleStaysEncryptedAndItsOwn(String type) throws Exception {
    BouncyCastleProvider provider = new BouncyCastleProvider();
    Security.addProvider(provider);
    System.setProperty("org.bouncycastle.pkcs12.store_it_count", "100");
    try {
      KeyStore theirs = KeyStore.getInstance(type, provider);
      theirs.load(null, PASSWORD);
      theirs.setKeyEntry("aes", new SecretKeySpec(filled('K'), "AES"), PASSWORD, null);
      Pkcs12 store = read(saved(theirs, PASSWORD));
      assertThat(store.secret("aes")).isEmpty();

      byte[] file =
          store
              .withSecret("a", secret(2))
              .withAliasChanged("aes", "b")
              .withPassword(quick(SECOND))
              .withoutEntry("a")
              .toBytes();

      assertThat(new String(file, ISO_8859_1)).doesNotContain("KKKKKKKK");
      theirs.load(new ByteArrayInputStream(file), SECOND);
      assertThat(theirs.getKey("b", SECOND).getEncoded()).isEqualTo(filled('K'));
    } finally {
      Security.removeProvider("BC");
      System.clearProperty("org.bouncycastle.pkcs12.store_it_count");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-keypbe NONE -certpbe NONE", "-keypbe PBE-SHA1-3DES -certpbe DES-EDE3-CBC"})
  void keyOfOpensslKeepsItsCertificateAndOtherCertificatesStay(String options) throws Exception {
    assumeTrue(sh("openssl version") == 0);
    String request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes";
    assertThat(
            sh(
                (request + " -keyout k -out c -subj /CN=own && ")
                    + (request + " -keyout k2 -out c2 -subj /CN=other && ")
                    + "openssl pkcs12 -export -inkey k -in c -certfile c2 -name TLS -out s.p12"
                    + " -passout 'pass:correct horse' "
                    + options))
        .isZero();
    byte[] file = Files.readAllBytes(folder.resolve("s.p12"));
    Pkcs12 store = read(file).withSecret("ours", secret(2));
    assertThat(store.aliases()).containsExactly("ours", "tls");
    assertThat(bags(store.toBytes())).containsAll(bags(file)).hasSize(4);
    assertThat(bags(store.withoutEntry("tls").toBytes())).hasSize(2);

    byte[] moved = store.withAliasChanged("tls", "web").withPassword(quick(SECOND)).toBytes();
    assertThat(Collections.list(inJdk(moved, SECOND).aliases())).containsOnly("ours", "web");
    assertThat(inJdk(moved, SECOND).getCertificateChain("web")).hasSize(1);
    Files.write(folder.resolve("s.p12"), moved);
    assertThat(sh("openssl pkcs12 -in s.p12 -passin pass:second -nodes -out all")).isZero();
    assertThat(Files.readString(folder.resolve("all")))
        .contains(Files.readString(folder.resolve("k")))
        .contains(Files.readString(folder.resolve("c")))
        .contains(Files.readString(folder.resolve("c2")));
  }

  private int sh(String command) throws Exception {
    assumeTrue(Files.exists(Path.of("/bin/sh")));
    return new ProcessBuilder("/bin/sh", "-c", command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
  }

  private static byte[] jdkStore(String scheme, String mac, char[] password) throws Exception {
    KeyStore store = inJdk(null, null);
    store.setEntry(
        "Theirs",
        new KeyStore.SecretKeyEntry(new SecretKeySpec(filled(1), "AES")),
        new KeyStore.PasswordProtection(password, scheme, new PBEParameterSpec(new byte[8], 5)));
    System.setProperty("keystore.pkcs12.macAlgorithm", mac);
    System.setProperty("keystore.pkcs12.macIterationCount", "5");
    try {
      return saved(store, password);
    } finally {
      System.clearProperty("keystore.pkcs12.macAlgorithm");
      System.clearProperty("keystore.pkcs12.macIterationCount");
    }
  }
}
