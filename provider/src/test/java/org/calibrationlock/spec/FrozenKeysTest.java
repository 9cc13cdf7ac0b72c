package org.calibrationlock.spec;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.testing.Fixtures.TESTDATA;
import static org.calibrationlock.testing.Fixtures.run;
import static org.calibrationlock.testing.Fixtures.sealed;

import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.crypto.SecretKey;
import org.calibrationlock.Armor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Keys as each release serialized them: those named "alice" and "explicit" in the frozen keystore.
 * If this fails, the code is wrong, never the files.
 */
class FrozenKeysTest {
  private static final Path KEYS = TESTDATA.resolve("frozen/serialized");
  private static final Path PASSES = TESTDATA.resolve("frozen/v1");
  private static final String PASSWORD = "frozen-v1";

  @Test
  void filesAreAsTheyWereMade() throws Exception {
    assertAsMade(KEYS);
  }

  /** Checks a folder against its list of hashes. */
  static void assertAsMade(Path folder) throws Exception {
    List<String> sums = Files.readAllLines(folder.resolve("SHA256SUMS"));
    assertThat(folder.toFile().list()).hasSize(sums.size() + 1);
    for (String line : sums) {
      byte[] file = Files.readAllBytes(folder.resolve(line.substring(66)));
      assertThat(line)
          .startsWith(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(file)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void serializedKeysWorkOnFrozenPasses(String release) throws Exception {
    assertWork(deserialize(release + "-seeded.ser"), deserialize(release + "-explicit.ser"));
  }

  @Test
  void jceksOfTheSecondReleaseOpensAsItIs() throws Exception {
    assertHoldsWorkingKeys(KEYS.resolve("0.2.0.jceks"));
  }

  /** This needs a new JVM, because the JDK reads the filter once. */
  @Test
  void jceksOfTheFirstReleaseIsRecoveredAsTheGuideSays(@TempDir Path folder) throws Exception {
    String option = "-Djceks.key.serialFilter=org.calibrationlock.spec.*;java.base/*;!*";
    assertThat(TESTDATA.resolveSibling("docs/upgrading.md")).content().contains(option);
    Path store = Files.copy(KEYS.resolve("0.1.0.jceks"), folder.resolve("keys.jceks"));
    Path log = folder.resolve("log");
    Process recovery =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                option,
                "-cp",
                System.getProperty("java.class.path"),
                SetKeysAgain.class.getName(),
                store.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(recovery.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      recovery.destroyForcibly();
    }

    assertThat(recovery.exitValue()).as(Files.readString(log, US_ASCII)).isZero();
    assertHoldsWorkingKeys(store);
  }

  /** Reads each key of a JCEKS store, and saves it in today's form. */
  static final class SetKeysAgain {
    private SetKeysAgain() {}

    public static void main(String[] args) throws Exception {
      Path file = Path.of(args[0]);
      char[] password = PASSWORD.toCharArray();
      KeyStore store = KeyStore.getInstance(file.toFile(), password);
      for (String alias : List.of("seeded", "explicit")) {
        store.setKeyEntry(alias, store.getKey(alias, password), password, null);
      }
      try (OutputStream output = Files.newOutputStream(file)) {
        store.store(output, password);
      }
    }
  }

  private static void assertHoldsWorkingKeys(Path file) throws Exception {
    char[] password = PASSWORD.toCharArray();
    KeyStore store = KeyStore.getInstance(file.toFile(), password);
    assertWork(
        (SecretKey) store.getKey("seeded", password),
        (SecretKey) store.getKey("explicit", password));
  }

  private static void assertWork(SecretKey seeded, SecretKey explicit) throws Exception {
    assertThat(PASSES.resolve("message.txt"))
        .hasBinaryContent(sealed(seeded, StageSpec.openOwn(), pass("own.1")));
    StageSpec remove = StageSpec.removeLock(ExchangeId.of(pass("spread-armored.1")), Peer.anyone());
    assertThat(run(Mode.TEXTBOOK_SPREAD_PADDING, explicit, remove, pass("spread-armored.2")))
        .isEqualTo(pass("spread-armored.3"));
  }

  private static RotationKey deserialize(String name) throws Exception {
    try (ObjectInputStream input =
        new ObjectInputStream(Files.newInputStream(KEYS.resolve(name)))) {
      return (RotationKey) input.readObject();
    }
  }

  private static byte[] pass(String name) throws IOException {
    try (InputStream input = Armor.input(Files.newInputStream(PASSES.resolve(name)))) {
      return input.readAllBytes();
    }
  }
}
