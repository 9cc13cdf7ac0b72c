package org.calibrationlock.calock.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Objects;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.keystore.LockStoreException;

/** The keystore and the alias that the options name. */
public final class Keystore {
  /** A change that the store saves at once. */
  public interface Change {
    void apply(LockStore store) throws IOException, GeneralSecurityException;
  }

  private final Arguments arguments;
  private final Path path;

  public Keystore(Arguments arguments) throws Failure {
    arguments.requireOnly(Flag.STORETYPE, "PKCS12");
    this.arguments = arguments;
    String named = arguments.value(Flag.KEYSTORE);
    path = named == null ? HomeFolder.keystore() : Arguments.toPath(named);
  }

  public Path path() {
    return path;
  }

  public String alias() {
    return Objects.requireNonNullElse(arguments.value(Flag.ALIAS), "mykey");
  }

  public LockStore open() throws IOException, LockStoreException {
    return open(false);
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
      throw Failure.cannotWrite("the keystore " + path, e);
    }
  }
}
