package org.calibrationlock.live;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.jspecify.annotations.Nullable;

/** Thrown when the other side, or this side's {@link Approval}, ends an exchange early. */
public final class LiveException extends IOException {
  private static final long serialVersionUID = 1;

  /** Why an exchange ended. Later releases may add reasons, so a switch needs a default. */
  public enum Reason {
    /** The other side disconnected, which is also how it refuses anything. */
    CLOSED,

    /** The received data is malformed or not authentic. */
    INVALID,

    /** This side's approval returned false. */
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
