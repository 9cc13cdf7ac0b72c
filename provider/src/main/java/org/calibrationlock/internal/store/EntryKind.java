package org.calibrationlock.internal.store;

/** What an entry holds. Each is exported as the {@code StoreEntry.Kind} of the same name. */
public enum EntryKind {
  SEEDED_KEY,
  EXPLICIT_KEY,
  PEER,
  OTHER
}
