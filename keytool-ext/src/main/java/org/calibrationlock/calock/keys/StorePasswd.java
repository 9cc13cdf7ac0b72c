package org.calibrationlock.calock.keys;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.store.PasswordSource;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.files.NotSyncedException;

/** {@code -storepasswd}: changes the password of the keystore and of its entries. */
public final class StorePasswd {
  private StorePasswd() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Keystore keystore = new Keystore(arguments);
    try (StoreFile store = keystore.open()) {
      char[] password = PasswordSource.NEW.read(arguments, true);
      try {
        store.changePassword(password);
      } catch (NotSyncedException e) {
        throw Failure.trouble(
            "the new password is in force. " + e.getMessage(),
            "keep both passwords, and check the disk");
      } catch (IOException e) {
        throw keystore.cannotSave(e);
      } finally {
        Arrays.fill(password, '\0');
      }
    }
    Report.note("Changed the password of " + keystore.path() + " and of all its entries.");
  }
}
