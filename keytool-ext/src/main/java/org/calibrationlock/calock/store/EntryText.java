package org.calibrationlock.calock.store;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.store.EntryInfo;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.Fingerprint;

/** Describes entries to the user, in listings and in errors. */
public final class EntryText {
  private EntryText() {}

  /** Returns the fingerprint of a seeded key or a peer. */
  public static Fingerprint fingerprintOf(StoreFile store, String alias)
      throws IOException, GeneralSecurityException {
    EntryInfo entry = store.entry(alias);
    return entry
        .fingerprint()
        .orElseThrow(
            () ->
                Failure.trouble(
                    "<" + alias + "> has no fingerprint: its kind is " + kind(entry),
                    "calock -list shows the entries that have one"));
  }

  public static String kind(EntryInfo entry) {
    return switch (entry.kind()) {
      case SEEDED_KEY -> "key";
      case EXPLICIT_KEY -> "explicit key (Textbook mode only)";
      case PEER -> "trusted peer";
      case OTHER -> "other (not for calock)";
    };
  }
}
