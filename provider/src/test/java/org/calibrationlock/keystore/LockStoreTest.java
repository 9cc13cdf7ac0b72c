package org.calibrationlock.keystore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.flip;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.Security;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.asn1.pkcs.Pfx;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.calibrationlock.internal.store.EntryKind;
import org.calibrationlock.internal.store.StoreException;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.keystore.LockStoreException.Reason;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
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
      assertRefused(Reason.UNUSABLE_ALIAS, () -> store.addKey("a" + (char) 0xD800, ALICE));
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

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void noProviderSettingOrLocaleChangesWhatIsWritten(int place) throws Exception {
    Path file = folder.resolve("k.p12");
    Locale locale = Locale.getDefault();
    try {
      Security.insertProviderAt(new BouncyCastleProvider(), place);
      System.setProperty("keystore.pkcs12.macAlgorithm", "NONE");
      Locale.setDefault(Locale.forLanguageTag("tr"));
      try (LockStore store = LockStore.openOrCreate(file, PASSWORD)) {
        store.addKey("MINE", ALICE);
        assertThat(store.key("mine")).isEqualTo(ALICE);
      }
    } finally {
      Security.removeProvider("BC");
      System.clearProperty("keystore.pkcs12.macAlgorithm");
      Locale.setDefault(locale);
    }

    assertThat(Pfx.getInstance(Files.readAllBytes(file)).getMacData()).isNotNull();
    assertThat(KeyStore.getInstance(file.toFile(), PASSWORD).getKey("mine", PASSWORD).getEncoded())
        .isEqualTo(ALICE.getEncoded());
  }

  @Test
  void readOnlyStoreIsReadButNotChanged() throws Exception {
    Path file = jdkStore(PASSWORD);
    byte[] before = Files.readAllBytes(file);
    assertThat(file.toFile().setWritable(false, false)).isTrue();
    try (LockStore store = LockStore.open(file, PASSWORD)) {
      assertThat(assertThrows(IOException.class, () -> store.delete("aes")))
          .hasMessageContaining("read-only");
      assertThat(store.entries()).hasSize(1);
    }
    assertThat(file).hasBinaryContent(before);
    assertThat(folder.toFile().list()).containsExactly("jdk.p12");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void pipeIsReadOnceAndNeverSavedTo() throws Exception {
    byte[] bytes = Files.readAllBytes(jdkStore(PASSWORD));
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    new Thread(new FutureTask<>(() -> Files.write(pipe, bytes))).start();

    try (LockStore store = LockStore.open(pipe, PASSWORD)) {
      assertThat(assertThrows(IOException.class, () -> store.delete("aes")))
          .hasMessageContaining("pipe");
      assertThrows(IOException.class, () -> store.changePassword(PASSWORD));
      assertThat(store.entries()).extracting(StoreEntry::alias).containsExactly("aes");
    }
  }

  @Test
  void copyThatACrashLeftGoesAtTheNextSave() throws Exception {
    Path file = jdkStore(PASSWORD);
    Files.copy(file, folder.resolve(".jdk.p12.tmp"));
    try (LockStore store = LockStore.open(file, PASSWORD)) {
      store.delete("aes");
    }
    assertThat(folder.toFile().list()).containsExactly("jdk.p12");
    assertThat(KeyStore.getInstance(file.toFile(), PASSWORD).size()).isZero();
  }

  @Test
  void storeServesUnderItsNewPasswordAndNotOnceClosed() throws Exception {
    Path file = jdkStore(PASSWORD);
    LockStore store = LockStore.open(file, PASSWORD);
    store.changePassword("second".toCharArray());
    store.addKey("a", ALICE);
    assertThat(store.key("a")).isEqualTo(ALICE);
    store.close();

    assertThrows(IllegalStateException.class, () -> store.addKey("b", BOB));
    assertThrows(IllegalStateException.class, store::entries);
    assertRefused(Reason.WRONG_PASSWORD, () -> LockStore.open(file, PASSWORD));
  }

  @Test
  void transactionSavesAllOfItsChangesOrNone() throws Exception {
    Path file = jdkStore(PASSWORD);
    byte[] before = Files.readAllBytes(file);
    try (LockStore store = LockStore.open(file, PASSWORD);
        StoreFile transactions = StoreFile.open(file, PASSWORD, false)) {
      assertThat(
              assertThrows(
                      StoreException.class,
                      () -> transactions.change(edit -> record(edit, "aes", "bob", 1)))
                  .problem())
          .isEqualTo(StoreException.Problem.ALIAS_EXISTS);
      assertThat(file).hasBinaryContent(before);

      transactions.change(edit -> record(edit, "x", "bob", 1));
      transactions.change(edit -> record(edit, "x", "carol", 2));

      assertThat(store.peer("bob")).isEqualTo(Fingerprint.of(BOB));
      assertThat(transactions.read(Transaction::exchanges)).containsOnlyKeys("x");
      assertThat(transactions.read(Transaction::exchanges).get("x")).hasSize(128).startsWith(2);
      assertThat(store.entry("x").kind()).isEqualTo(StoreEntry.Kind.OTHER);
      assertRefused(Reason.WRONG_KIND, () -> store.key("x"));
      assertRefused(Reason.WRONG_KIND, () -> store.peer("x"));
    }
  }

  @Test
  void eachInternalProblemAndKindHasAnExportedOneOfItsName() {
    assertThat(Reason.values())
        .extracting(Reason::name)
        .containsAll(names(StoreException.Problem.values()));
    assertThat(StoreEntry.Kind.values())
        .extracting(StoreEntry.Kind::name)
        .containsAll(names(EntryKind.values()));
  }

  private static List<String> names(Enum<?>[] members) {
    return Arrays.stream(members).map(Enum::name).toList();
  }

  private static boolean record(Transaction edit, String exchange, String peer, int first)
      throws KeyStoreException {
    edit.addPeer(peer, Fingerprint.of(BOB));
    edit.putExchange(exchange, Arrays.copyOf(new byte[] {(byte) first}, 128));
    return true;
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
