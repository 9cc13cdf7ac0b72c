package org.calibrationlock.internal.store;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The transactions of one {@code LockStore}. That class is exported to everyone, so it cannot have
 * a method that gives them; it leaves a way in here as it is loaded.
 */
public abstract class Transactions {
  private static volatile @Nullable Function<AutoCloseable, Transactions> finder;

  /** For the keystore package alone. */
  protected Transactions() {}

  /** For {@code LockStore} alone. */
  public static void foundBy(Function<AutoCloseable, Transactions> function) {
    finder = function;
  }

  /** Returns those of an open {@code LockStore}. */
  public static Transactions of(AutoCloseable lockStore) {
    return Objects.requireNonNull(finder, "not a LockStore").apply(lockStore);
  }

  /** Reads the file as it is now. It takes no lock, and any change is thrown away. */
  public abstract <T extends @Nullable Object> T read(Transaction.Work<T> work)
      throws IOException, GeneralSecurityException;

  /**
   * Under one hold of the writers' lock, reads the file, does the work and saves all its changes at
   * once. They are on the disk when this returns. If there are none, the file is left alone, but
   * one that cannot be changed is refused all the same.
   */
  public abstract <T extends @Nullable Object> T change(Transaction.Work<T> work)
      throws IOException, GeneralSecurityException;
}
