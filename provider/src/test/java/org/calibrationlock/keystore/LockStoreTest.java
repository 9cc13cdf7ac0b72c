package org.calibrationlock.keystore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.flip;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.Security;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.asn1.pkcs.Pfx;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.calibrationlock.keystore.LockStoreException.Reason;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockStoreTest {
  private static final char[] PASSWORD = "correct horse".toCharArray();

  @TempDir Path folder;

  @Test
  void newStoreTakes600000IterationsAndLeavesNoSettingBehind() throws Exception {
    Path file = folder.resolve("k.p12");
    try (LockStore store = LockStore.openOrCreate(file, PASSWORD)) {
      assertThat(store.entries()).isEmpty();
      assertThat(file).doesNotExist();
      store.addKey("a", ALICE);
    }
    byte[] bytes = Files.readAllBytes(file);

    assertThat(Pfx.getInstance(bytes).getMacData().getIterationCount()).isEqualTo(600_000);
    // Once for the MAC and once for the entry, as a DER integer.
    assertThat(bytes).asHexString().containsPattern("02030927C0.*02030927C0");
    assertThat(System.getProperty("keystore.pkcs12.macIterationCount")).isNull();
    assertThat(folder.toFile().list()).containsExactly("k.p12");
  }

  @Test
  void peerIsNeverAKeyAndAnAliasIsNeverReplaced() throws Exception {
    try (LockStore store = LockStore.open(jdkStore(PASSWORD), PASSWORD)) {
      store.addPeer("Bob", Fingerprint.of(BOB));

      assertThat(store.peer("BOB")).isEqualTo(Fingerprint.of(BOB));
      assertRefused(Reason.WRONG_KIND, () -> store.key("bob"));
      assertRefused(Reason.WRONG_KIND, () -> store.peer("aes"));
      assertRefused(Reason.WRONG_KIND, () -> store.key("aes"));
      assertRefused(Reason.ALIAS_EXISTS, () -> store.addKey("bOB", ALICE));
      assertRefused(Reason.ALIAS_EXISTS, () -> store.rename("aes", "BOB"));
      assertRefused(Reason.NO_SUCH_ALIAS, () -> store.delete("carol"));
      assertRefused(Reason.UNUSABLE_ALIAS, () -> store.addKey("a\nb", ALICE));
    }
  }

  @Test
  void passwordChangeIsRefusedWholeIfAnEntryHasItsOwnPassword() throws Exception {
    Path file = jdkStore("another".toCharArray());
    byte[] before = Files.readAllBytes(file);
    try (LockStore store = LockStore.open(file, PASSWORD)) {
      assertRefused(
          Reason.WRONG_PASSWORD, () -> store.changePassword("new password".toCharArray()));
      assertThat(store.entry("AES").kind()).isEqualTo(StoreEntry.Kind.OTHER);
    }
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void threadsWithStoresOfTheirOwnAllKeepTheirKeys() throws Exception {
    Path file = jdkStore(PASSWORD);
    List<Callable<Void>> writers =
        IntStream.range(0, 4)
            .<Callable<Void>>mapToObj(
                i ->
                    () -> {
                      try (LockStore store = LockStore.open(file, PASSWORD)) {
                        store.addKey("key" + i, Fixtures.key(i));
                      }
                      return null;
                    })
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(writers.size());
    for (Future<Void> writer : threads.invokeAll(writers)) {
      writer.get();
    }
    threads.shutdown();

    try (LockStore store = LockStore.open(file, PASSWORD)) {
      for (int i = 0; i < writers.size(); i++) {
        assertThat(store.key("key" + i)).isEqualTo(Fixtures.key(i));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "tab\there", "pässword"})
  void passwordThatJdk17CannotUseIsRefusedOnEveryJdk(String password) {
    assertRefused(
        Reason.UNUSABLE_PASSWORD,
        () -> LockStore.openOrCreate(folder.resolve("k.p12"), password.toCharArray()));
  }

  @Test
  void storeThatDoesNotOpenSaysWhy() throws Exception {
    Path file = jdkStore(PASSWORD);
    byte[] bytes = Files.readAllBytes(file);

    assertThrows(NoSuchFileException.class, () -> LockStore.open(folder.resolve("none"), PASSWORD));
    assertRefused(Reason.WRONG_PASSWORD, () -> LockStore.open(file, "wrong".toCharArray()));
    assertRefused(
        Reason.WRONG_PASSWORD,
        () -> LockStore.open(Files.write(file, flip(bytes, bytes.length - 10)), PASSWORD));
    assertRefused(
        Reason.UNREADABLE,
        () -> LockStore.open(Files.write(file, Arrays.copyOf(bytes, 90)), PASSWORD));
    assertRefused(
        Reason.UNREADABLE, () -> LockStore.openOrCreate(Files.write(file, new byte[0]), PASSWORD));
  }

  @Test
  void bouncyCastlesProviderIsHarmlessLastAndNamedAsTheCauseFirst() throws Exception {
    Path file = jdkStore(PASSWORD);
    try (LockStore store = LockStore.open(file, PASSWORD)) {
      Security.addProvider(new BouncyCastleProvider());
      store.addKey("a", ALICE);
      assertThat(store.key("a")).isEqualTo(ALICE);

      Security.removeProvider("BC");
      Security.insertProviderAt(new BouncyCastleProvider(), 1);
      assertThat(assertThrows(LockStoreException.class, () -> store.key("a")))
          .hasMessageContaining("first place");
    } finally {
      Security.removeProvider("BC");
    }
  }

  /** Returns a store with the JDK's own quick settings, and an AES key under the given password. */
  private Path jdkStore(char[] entryPassword) throws Exception {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setEntry(
        "aes",
        new KeyStore.SecretKeyEntry(new SecretKeySpec(new byte[32], "AES")),
        new KeyStore.PasswordProtection(entryPassword));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    store.store(bytes, PASSWORD);
    return Files.write(folder.resolve("jdk.p12"), bytes.toByteArray());
  }

  private static void assertRefused(Reason reason, Executable call) {
    assertThat(assertThrows(LockStoreException.class, call).reason()).isEqualTo(reason);
  }
}
