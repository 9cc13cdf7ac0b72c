package org.calibrationlock.keystore;

import java.security.KeyStoreException;

/** A {@link LockStore} refused a call, and its file is unchanged. No message holds a secret. */
public final class LockStoreException extends KeyStoreException {
  private static final long serialVersionUID = 1;

  /** Why the call was refused. Later releases may add reasons. */
  public enum Reason {
    /** The password does not open the store, or one of its entries. */
    WRONG_PASSWORD,
    /** The password is empty, or has a character that JDK 17 cannot use. */
    UNUSABLE_PASSWORD,
    /** The file is no PKCS12 store, has no MAC, is over a limit, or cannot be changed safely. */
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
