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
import org.calibrationlock.internal.store.StoreException;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.spec.RotationKey;

/** Opens and changes the keystore that the options name, and explains its errors to the user. */
public final class Keystore {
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

  public StoreFile open() throws IOException, StoreException {
    return open(false);
  }

  /**
   * Opens the store, and creates it and its key if it is missing, so that a first command needs no
   * set-up. In an existing store only the default key is created: another missing alias is probably
   * a typing error.
   */
  public StoreFile openWithKey() throws IOException, GeneralSecurityException {
    StoreFile store = open(true);
    try {
      boolean isNew = Files.notExists(path);
      if ((isNew || alias().equalsIgnoreCase(DEFAULT_ALIAS))
          && !store.read(entries -> entries.contains(alias()))) {
        makeKey(store, isNew);
      }
      return store;
    } catch (Throwable e) {
      store.close();
      throw e;
    }
  }

  private void makeKey(StoreFile store, boolean isNew) throws Failure, GeneralSecurityException {
    RotationKey key = RotationKey.generate(new SecureRandom());
    try {
      store.update(entries -> entries.addKey(alias(), key));
      Report.note(
          (isNew
                  ? "Made the keystore " + path + " and the key <" + alias() + "> in it."
                  : "Made the key <" + alias() + "> in " + path + ".")
              + " Back that file up, at a time when no exchange by mail is unfinished.");
    } catch (StoreException e) {
      // Another calock, running at the same time, may have made the key first.
      if (e.problem() != StoreException.Problem.ALIAS_EXISTS) {
        throw e;
      }
    } catch (IOException e) {
      throw cannotSave(e);
    } finally {
      key.destroy();
    }
  }

  /** Runs {@link StoreFile#change}, and explains a failure to save. */
  public <T> T transact(StoreFile store, Transaction.Work<T> work)
      throws Failure, GeneralSecurityException {
    try {
      return store.change(work);
    } catch (IOException e) {
      throw cannotSave(e);
    }
  }

  /** Fails early if the store cannot be changed, as when it is read-only. */
  public void requireChangeable(StoreFile store) throws Failure, GeneralSecurityException {
    transact(store, unchanged -> true);
  }

  /** Explains a failed save. A {@code Failure} is already explained, and is returned as it is. */
  public Failure cannotSave(IOException cause) {
    Failure failure = Failure.cannotWrite("the keystore " + path, cause);
    return cause.getClass() == FileSystemException.class
        ? Failure.trouble(
            String.valueOf(failure.getMessage()),
            "it is as it was; to be changed, it must be a file that you may write, best on a local disk")
        : failure;
  }

  private StoreFile open(boolean mayCreate) throws IOException, StoreException {
    boolean missing = Files.notExists(path);
    if (missing && !mayCreate) {
      throw Failure.trouble(
          "there is no keystore at " + path,
          "make a key with calock -genseckey, or name another store with -keystore");
    }
    char[] password = PasswordSource.STORE.read(arguments, missing);
    try {
      return StoreFile.open(path, password, mayCreate);
    } catch (IOException e) {
      throw Failure.cannotRead("the keystore " + path, e);
    } catch (StoreException e) {
      if (e.problem() != StoreException.Problem.UNREADABLE) {
        PasswordSource.STORE.explainSpaces(arguments, password, String.valueOf(e.getMessage()));
      }
      throw e;
    } finally {
      Arrays.fill(password, '\0');
    }
  }

  /** Opens the store, makes one change and closes it. */
  public void change(boolean mayCreate, Transaction.Update update)
      throws IOException, GeneralSecurityException {
    try (StoreFile store = open(mayCreate)) {
      store.update(update);
    } catch (IOException e) {
      throw cannotSave(e);
    }
  }
}
