package org.calibrationlock.internal.cipher.stream;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;

/** Creates the exceptions that the streams throw. */
final class StreamErrors {
  private StreamErrors() {}

  /** Wraps an exception from a stage, such as a failed authentication, with the same message. */
  static IOException wrap(Exception cause) {
    return new IOException(cause.getMessage(), cause);
  }

  /** Returns the exception for later calls on a stream, after one call has thrown anything. */
  static IOException asIoException(Throwable thrown) {
    return thrown instanceof IOException e
        ? e
        : new IOException("an earlier call failed: " + thrown, thrown);
  }

  /** Copies an exception for close(): try-with-resources fails if it gets the same object twice. */
  static IOException copyOf(IOException failure) {
    IOException copy =
        failure instanceof SocketTimeoutException
            ? new SocketTimeoutException(failure.getMessage())
            : failure instanceof InterruptedIOException
                ? new InterruptedIOException(failure.getMessage())
                : new IOException(failure.getMessage());
    copy.initCause(failure.getCause() == null ? failure : failure.getCause());
    return copy;
  }

  static IOException closed() {
    return new IOException("the stream is closed");
  }

  /** Throws if this thread is interrupted, and leaves its interrupt flag set. */
  static void requireUninterrupted() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  static InterruptedIOException interrupted() {
    return new InterruptedIOException("the transfer was interrupted");
  }
}
