package org.calibrationlock.keystore;

import java.security.KeyStoreException;

/**
 * Thrown when a {@link LockStore} refuses a call. Its file is unchanged, and the message holds no
 * secret. Use {@link #reason} to tell the cases apart, as to ask again after a wrong password.
 */
public final class LockStoreException extends KeyStoreException {
  private static final long serialVersionUID = 1;

  /** Why the call was refused. Later releases may add reasons. */
  public enum Reason {
    /** The password does not open the store, or one of its entries. */
    WRONG_PASSWORD,
    /** A new password is empty, or a password is not printable ASCII, which JDK 17 requires. */
    UNUSABLE_PASSWORD,
    /** The file is not a PKCS12 store, has no MAC, is over a limit, or cannot be changed safely. */
    UNREADABLE,
    /** No entry has the alias. */
    NO_SUCH_ALIAS,
    /** An entry already has the alias, in some letter case. */
    ALIAS_EXISTS,
    /** The alias is blank, too long, or holds a control character. */
    UNUSABLE_ALIAS,
    /** The entry is of another kind than was asked for. */
    WRONG_KIND
  }

  private final Reason reason;

  LockStoreException(Reason reason, Exception cause) {
    super(cause.getMessage(), cause);
    this.reason = reason;
  }

  /** Returns why the call was refused. */
  public Reason reason() {
    return reason;
  }
}
