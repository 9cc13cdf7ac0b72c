package org.calibrationlock.internal.cipher.stream;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;

/** How the streams report what went wrong. */
final class Faults {
  private Faults() {}

  /** Returns a stage's refusal as an I/O error. */
  static IOException of(Exception cause) {
    return new IOException(cause.getMessage(), cause);
  }

  /** Returns what a stream keeps, so that it stays failed after any kind of throwable. */
  static IOException toKeep(Throwable thrown) {
    return thrown instanceof IOException e
        ? e
        : new IOException("an earlier call failed: " + thrown, thrown);
  }

  /** Repeats a fault as a new exception, since try-with-resources cannot suppress one in itself. */
  static IOException again(IOException fault) {
    IOException copy =
        fault instanceof SocketTimeoutException
            ? new SocketTimeoutException(fault.getMessage())
            : fault instanceof InterruptedIOException
                ? new InterruptedIOException(fault.getMessage())
                : new IOException(fault.getMessage());
    copy.initCause(fault.getCause() == null ? fault : fault.getCause());
    return copy;
  }

  static IOException closed() {
    return new IOException("the stream is closed");
  }

  /** Ends the work of an interrupted thread, and leaves it interrupted. */
  static void requireUninterrupted() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  static InterruptedIOException interrupted() {
    return new InterruptedIOException("the transfer was interrupted");
  }
}
