package org.calibrationlock.live;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.jspecify.annotations.Nullable;

/** An exchange that the other side, or this side's {@link Approval}, has ended. */
public final class LiveException extends IOException {
  private static final long serialVersionUID = 1;

  /** Why. A later release may add reasons, so a switch on this needs a default. */
  public enum Reason {
    /** The connection ended early. The other side closes it whenever it refuses anything. */
    CLOSED,

    /** What came is malformed or not authentic. */
    INVALID,

    /** This side's approval said no. */
    DECLINED
  }

  private final Reason reason;

  private LiveException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  static LiveException closed(Frame awaited) {
    return new LiveException(
        Reason.CLOSED, "the other side closed the connection before the end of " + awaited, null);
  }

  static LiveException invalid(String message) {
    return new LiveException(Reason.INVALID, message, null);
  }

  static LiveException invalid(Frame frame, GeneralSecurityException cause) {
    return new LiveException(Reason.INVALID, frame + " is refused: " + cause.getMessage(), cause);
  }

  static LiveException declined(Partner partner) {
    return new LiveException(
        Reason.DECLINED, "the key " + partner.fingerprint() + " was not accepted", null);
  }

  /** Returns why the exchange ended. */
  public Reason reason() {
    return reason;
  }
}
