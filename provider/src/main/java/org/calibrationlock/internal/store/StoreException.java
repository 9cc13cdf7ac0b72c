package org.calibrationlock.internal.store;

import java.security.KeyStoreException;
import org.calibrationlock.internal.store.pkcs12.Pkcs12Exception;

/** The keystore refused a call, and its file is unchanged. No message holds a secret. */
public final class StoreException extends KeyStoreException {
  private static final long serialVersionUID = 1;

  /** Each is exported as the {@code LockStoreException.Reason} of that name, which explains it. */
  public enum Problem {
    WRONG_PASSWORD,
    UNUSABLE_PASSWORD,
    UNREADABLE,
    NO_SUCH_ALIAS,
    ALIAS_EXISTS,
    UNUSABLE_ALIAS,
    WRONG_KIND
  }

  /** A call into the PKCS12 layer. */
  interface Pkcs12Call<T> {
    T run() throws Pkcs12Exception;
  }

  private final Problem problem;

  StoreException(Problem problem, String message) {
    super(message);
    this.problem = problem;
  }

  /** Makes the call, and reports its failure as a {@code StoreException}. */
  static <T> T translate(Pkcs12Call<T> call) throws StoreException {
    try {
      return call.run();
    } catch (Pkcs12Exception e) {
      Problem problem = e.isWrongPassword() ? Problem.WRONG_PASSWORD : Problem.UNREADABLE;
      throw (StoreException)
          new StoreException(problem, String.valueOf(e.getMessage())).initCause(e);
    }
  }

  public Problem problem() {
    return problem;
  }
}
