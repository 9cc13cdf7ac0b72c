package org.calibrationlock.keystore;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.SecureRandom;
import java.security.Security;
import java.security.UnrecoverableEntryException;
import java.security.UnrecoverableKeyException;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.crypto.spec.PBEParameterSpec;
import org.calibrationlock.keystore.LockStoreException.Reason;
import org.jspecify.annotations.Nullable;

/** The JDK's PKCS12 store in memory, under one password, with stronger settings than its own. */
final class Pkcs12 {
  private static final int ITERATIONS = 600_000;
  private static final String PBE = "PBEWithHmacSHA256AndAES_256";
  private static final int DER_SEQUENCE = 0x30;

  /** The JDK takes these for a new store from nowhere else; a loaded store keeps its own. */
  private static final List<String> ITERATION_PROPERTIES =
      List.of("keystore.pkcs12.macIterationCount", "keystore.pkcs12.certPbeIterationCount");

  private interface Step<T> {
    T run() throws GeneralSecurityException, IOException;
  }

  private final KeyStore store;
  private final char[] password;

  private Pkcs12(byte @Nullable [] file, char[] password) throws LockStoreException {
    this.password = password;
    this.store =
        attempt(
            "the keystore",
            () -> {
              // By name: BouncyCastle's PKCS12 store, if installed, refuses the JDK's secret keys.
              KeyStore loaded = KeyStore.getInstance("PKCS12", "SUN");
              loaded.load(file == null ? null : new ByteArrayInputStream(file), password);
              return loaded;
            });
  }

  static Pkcs12 empty(char[] password) throws LockStoreException {
    return new Pkcs12(null, password);
  }

  static Pkcs12 load(byte[] file, char[] password) throws LockStoreException {
    // The JDK would load a JKS file too, which cannot hold a secret key.
    if (file.length == 0 || file[0] != DER_SEQUENCE) {
      throw new LockStoreException(
          Reason.UNREADABLE,
          file.length == 0 ? "the keystore is an empty file" : "the keystore is not a PKCS12 file");
    }
    return new Pkcs12(file, password);
  }

  List<String> aliases() throws LockStoreException {
    return attempt(
        "the keystore", () -> Collections.list(store.aliases()).stream().sorted().toList());
  }

  boolean contains(String alias) throws LockStoreException {
    return attempt("the keystore", () -> store.containsAlias(alias));
  }

  boolean isSecret(String alias) throws LockStoreException {
    return attempt(entry(alias), () -> store.entryInstanceOf(alias, KeyStore.SecretKeyEntry.class));
  }

  Instant created(String alias) throws LockStoreException {
    return attempt(entry(alias), () -> store.getCreationDate(alias).toInstant());
  }

  KeyStore.Entry get(String alias) throws LockStoreException {
    return attempt(
        entry(alias),
        () -> store.getEntry(alias, store.isCertificateEntry(alias) ? null : protection()));
  }

  void put(String alias, KeyStore.Entry entry) throws LockStoreException {
    attempt(
        entry(alias),
        () -> {
          store.setEntry(
              alias,
              entry,
              entry instanceof KeyStore.TrustedCertificateEntry ? null : protection());
          return entry;
        });
  }

  void delete(String alias) throws LockStoreException {
    attempt(
        entry(alias),
        () -> {
          store.deleteEntry(alias);
          return alias;
        });
  }

  private KeyStore.PasswordProtection protection() {
    byte[] salt = new byte[20];
    new SecureRandom().nextBytes(salt);
    return new KeyStore.PasswordProtection(password, PBE, new PBEParameterSpec(salt, ITERATIONS));
  }

  byte[] toBytes() throws LockStoreException {
    synchronized (Pkcs12.class) {
      Map<String, @Nullable String> before = new HashMap<>();
      for (String name : ITERATION_PROPERTIES) {
        before.put(name, System.setProperty(name, Integer.toString(ITERATIONS)));
      }
      try {
        return attempt(
            "the keystore",
            () -> {
              ByteArrayOutputStream file = new ByteArrayOutputStream();
              store.store(file, password);
              return file.toByteArray();
            });
      } finally {
        before.forEach(Pkcs12::restoreProperty);
      }
    }
  }

  private static void restoreProperty(String name, @Nullable String value) {
    if (value == null) {
      System.clearProperty(name);
    } else {
      System.setProperty(name, value);
    }
  }

  private static String entry(String alias) {
    return "the entry <" + alias + ">";
  }

  private static <T> T attempt(String what, Step<T> step) throws LockStoreException {
    try {
      return step.run();
    } catch (GeneralSecurityException | IOException | RuntimeException e) {
      if (Security.getProviders()[0].getName().equals("BC")) {
        throw new LockStoreException(
            Reason.UNREADABLE,
            what
                + " did not open, and BouncyCastle's provider is in first place, where it breaks the JDK's PKCS12: add it last",
            e);
      }
      if (e instanceof UnrecoverableEntryException
          || e.getCause() instanceof UnrecoverableKeyException) {
        throw new LockStoreException(
            Reason.WRONG_PASSWORD,
            "the password does not open " + what + ", or the file was altered",
            e);
      }
      throw new LockStoreException(
          Reason.UNREADABLE, what + " is damaged, or is no PKCS12 that this JDK can use", e);
    }
  }
}
