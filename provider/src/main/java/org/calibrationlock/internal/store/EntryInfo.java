package org.calibrationlock.internal.store;

import java.time.Instant;
import java.util.Optional;
import org.calibrationlock.spec.Fingerprint;

/** What may be shown about an entry. {@code LockStore} exports it as a {@code StoreEntry}. */
public record EntryInfo(
    String alias, EntryKind kind, Instant created, Optional<Fingerprint> fingerprint) {}
