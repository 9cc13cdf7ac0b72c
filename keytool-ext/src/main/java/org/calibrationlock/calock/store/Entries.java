package org.calibrationlock.calock.store;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.keystore.StoreEntry;
import org.calibrationlock.spec.Fingerprint;

/** Keys and peers as the user names and sees them. */
public final class Entries {
  private Entries() {}

  /** Returns the fingerprint of a seeded key or a peer. */
  public static Fingerprint fingerprintOf(LockStore store, String alias)
      throws IOException, GeneralSecurityException {
    StoreEntry entry = store.entry(alias);
    return entry
        .fingerprint()
        .orElseThrow(
            () ->
                Failure.trouble(
                    "<" + alias + "> has no fingerprint: its kind is " + kind(entry),
                    "calock -list shows the entries that have one"));
  }

  public static String kind(StoreEntry entry) {
    return switch (entry.kind()) {
      case SEEDED_KEY -> "key";
      case EXPLICIT_KEY -> "explicit key (Textbook mode only)";
      case PEER -> "trusted peer";
      case OTHER -> "other (not for calock)";
    };
  }
}
