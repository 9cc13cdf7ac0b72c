package org.calibrationlock.calock.store;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Objects;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.KeystoreLocation;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.internal.store.Transactions;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.keystore.LockStoreException;
import org.calibrationlock.spec.RotationKey;

/** The keystore and the alias that the options name. */
public final class Keystore {
  /** A change that the store saves at once. */
  public interface Change {
    void apply(LockStore store) throws IOException, GeneralSecurityException;
  }

  private static final String DEFAULT_ALIAS = "mykey";

  private final Arguments arguments;
  private final Path path;

  public Keystore(Arguments arguments) throws Failure {
    arguments.requireValueIfGiven(Flag.STORETYPE, "PKCS12");
    this.arguments = arguments;
    path = KeystoreLocation.of(arguments);
  }

  public Path path() {
    return path;
  }

  public String alias() {
    return Objects.requireNonNullElse(arguments.value(Flag.ALIAS), DEFAULT_ALIAS);
  }

  public LockStore open() throws IOException, LockStoreException {
    return open(false);
  }

  /**
   * Opens the store for a command that needs nothing before it. A missing store is made, and so is
   * a missing default key. In a store that has entries, any other missing alias is taken for a
   * slip.
   */
  public LockStore openWithKey() throws IOException, GeneralSecurityException {
    LockStore store = open(true);
    try {
      boolean isNew = Files.notExists(path);
      if ((isNew || alias().equalsIgnoreCase(DEFAULT_ALIAS))
          && !Transactions.of(store).read(entries -> entries.contains(alias()))) {
        makeKey(store, isNew);
      }
      return store;
    } catch (Throwable e) {
      store.close();
      throw e;
    }
  }

  private void makeKey(LockStore store, boolean isNew) throws Failure, GeneralSecurityException {
    RotationKey key = RotationKey.generate(new SecureRandom());
    try {
      store.addKey(alias(), key);
      Report.note(
          (isNew
                  ? "Made the keystore " + path + " and the key <" + alias() + "> in it."
                  : "Made the key <" + alias() + "> in " + path + ".")
              + " Keep a backup of that file, made while no exchange is pending.");
    } catch (LockStoreException e) {
      // A command that ran beside this one may have made it first.
      if (e.reason() != LockStoreException.Reason.ALIAS_EXISTS) {
        throw e;
      }
    } catch (IOException e) {
      throw cannotSave(e);
    } finally {
      key.destroy();
    }
  }

  /** Rereads, changes and saves an open store under one hold of its lock. */
  public <T> T transact(LockStore store, Transaction.Work<T> work)
      throws Failure, GeneralSecurityException {
    try {
      return Transactions.of(store).change(work);
    } catch (Failure e) {
      throw e;
    } catch (IOException e) {
      throw cannotSave(e);
    }
  }

  /** Fails now if a later save could not even begin, as with a read-only file. */
  public void requireChangeable(LockStore store) throws Failure, GeneralSecurityException {
    transact(store, unchanged -> true);
  }

  private Failure cannotSave(IOException cause) {
    Failure failure = Failure.cannotWrite("the keystore " + path, cause);
    return cause.getClass() == FileSystemException.class
        ? Failure.trouble(
            String.valueOf(failure.getMessage()),
            "it is as it was; to be changed, it must be a file that you may write, best on a local disk")
        : failure;
  }

  private LockStore open(boolean mayCreate) throws IOException, LockStoreException {
    boolean missing = Files.notExists(path);
    if (missing && !mayCreate) {
      throw Failure.trouble(
          "there is no keystore at " + path,
          "make a key with calock -genseckey, or name another store with -keystore");
    }
    char[] password = Passwords.STORE.get(arguments, missing);
    try {
      return mayCreate ? LockStore.openOrCreate(path, password) : LockStore.open(path, password);
    } catch (IOException e) {
      throw Failure.cannotRead("the keystore " + path, e);
    } catch (LockStoreException e) {
      if (e.reason() != LockStoreException.Reason.UNREADABLE) {
        Passwords.STORE.explainSpaces(arguments, password, String.valueOf(e.getMessage()));
      }
      throw e;
    } finally {
      Arrays.fill(password, '\0');
    }
  }

  public void change(boolean mayCreate, Change change)
      throws IOException, GeneralSecurityException {
    try (LockStore store = open(mayCreate)) {
      change.apply(store);
    } catch (Failure e) {
      throw e;
    } catch (IOException e) {
      throw cannotSave(e);
    }
  }
}
