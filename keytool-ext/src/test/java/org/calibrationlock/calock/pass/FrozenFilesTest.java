package org.calibrationlock.calock.pass;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.SecretKey;
import org.calibrationlock.LockStreams;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.keystore.StoreEntry;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Keyring;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What users stored with the first release. If this fails, the code is wrong, never the files. */
public class FrozenFilesTest {
  private static final Path FOLDER = EndToEnd.ROOT.resolve("testdata/frozen/v1");
  private static final Map<String, RotationKey> KEYS = new HashMap<>();

  private static List<StoreEntry> entries;

  @BeforeAll
  static void openTheStore() throws Exception {
    try (LockStore store = LockStore.open(FOLDER.resolve("store.p12"), "frozen-v1".toCharArray())) {
      entries = store.entries();
      for (String alias : List.of("alice", "bob", "explicit")) {
        KEYS.put(alias, store.key(alias));
      }
    }
  }

  @Test
  void filesAreAsTheyWereMade() throws Exception {
    assertAsMade(FOLDER);
    assertAsMade(FOLDER.resolveSibling("compact"));
  }

  /** Checks a folder against its list of hashes. */
  public static void assertAsMade(Path folder) throws Exception {
    List<String> sums = Files.readAllLines(folder.resolve("SHA256SUMS"));
    assertThat(folder.toFile().list()).hasSize(sums.size() + 1);
    for (String line : sums) {
      byte[] hash =
          MessageDigest.getInstance("SHA-256")
              .digest(Files.readAllBytes(folder.resolve(line.substring(66))));
      assertThat(line).startsWith(HexFormat.of().formatHex(hash));
    }
  }

  @Test
  void storeShowsEachKindOfEntry() {
    assertThat(entries)
        .map(entry -> entry.alias() + " " + entry.kind())
        .containsExactly(
            "alice SEEDED_KEY",
            "bob SEEDED_KEY",
            "bob-as-peer PEER",
            "certificate OTHER",
            "explicit EXPLICIT_KEY",
            "private OTHER");
    assertThat(entries.get(2).fingerprint()).contains(Fingerprint.of(KEYS.get("bob")));
  }

  @ParameterizedTest
  @CsvSource({
    "sealed, alice,",
    "sealed-armored, alice,",
    "detached, alice,",
    "spread, alice,",
    "spread-armored, explicit,",
    "nopadding, alice, Ln",
    "calcrypt, alice, Line 00000"
  })
  void exchangeGoesOnFromEachOfItsPasses(String name, String alias, String shortMessage)
      throws Exception {
    byte[] message =
        shortMessage == null
            ? Files.readAllBytes(FOLDER.resolve("message.txt"))
            : shortMessage.getBytes(US_ASCII);
    byte[] pass1 = pass(name + ".1");
    PassInfo info = PassInfo.of(pass1);
    RotationKey sender = KEYS.get(alias);
    RotationKey bob = KEYS.get("bob");
    StageSpec remove = StageSpec.removeLock(ExchangeId.of(pass1), Peer.anyone());
    byte[] box =
        name.equals("detached")
            ? Arrays.copyOfRange(pass1, info.boxOffset(), pass1.length)
            : new byte[0];

    for (byte[] pass3 :
        List.of(
            run(info.mode(), sender, remove, run(info.mode(), bob, StageSpec.addLock(), pass1)),
            org.bouncycastle.util.Arrays.concatenate(
                run(info.mode(), sender, remove, pass(name + ".2")), box),
            org.bouncycastle.util.Arrays.concatenate(pass(name + ".3"), box))) {
      assertThat(run(info.mode(), bob, StageSpec.open(Peer.anyone()), pass3)).isEqualTo(message);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"own.1", "own-armored.1"})
  void ownFileOpens(String name) throws Exception {
    assertThat(FOLDER.resolve("message.txt"))
        .hasBinaryContent(run(Mode.SEALED, KEYS.get("alice"), StageSpec.openOwn(), pass(name)));
  }

  @ParameterizedTest
  @CsvSource({"alice.1, alice", "bob-armored.1, bob"})
  void compactFileOpensWithItsKeyAndWithARing(String name, String alias) throws Exception {
    byte[] pass = pass("../compact/" + name);
    assertThat(PassInfo.of(pass).boxOffset()).isEqualTo(98);
    for (SecretKey key : List.of(KEYS.get(alias), Keyring.of(KEYS.get("bob"), KEYS.get("alice")))) {
      assertThat(FOLDER.resolve("message.txt"))
          .hasBinaryContent(run(Mode.SEALED, key, StageSpec.openOwn(), pass));
    }
  }

  private static byte[] pass(String name) throws IOException {
    return PassInputTest.read(Files.readAllBytes(FOLDER.resolve(name)));
  }

  private static byte[] run(Mode mode, SecretKey key, StageSpec stage, byte[] input)
      throws IOException {
    return LockStreams.input(new ByteArrayInputStream(input), key, stage, mode).readAllBytes();
  }
}
