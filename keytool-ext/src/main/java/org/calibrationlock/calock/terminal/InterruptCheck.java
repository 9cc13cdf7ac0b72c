package org.calibrationlock.calock.terminal;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Tells the end of a pipe from a Ctrl-C. That stops the pipe's writer at once, while the JVM takes
 * some milliseconds to notice, which are enough to lock or send a part as if it were the whole.
 */
public final class InterruptCheck {
  private static final long LONGEST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(150);

  private InterruptCheck() {}

  /**
   * Gives a signal time to arrive, and fails if one has. The wait is a quarter of the time that the
   * pipe has run, at most, so that a short input is not slowed.
   */
  public static void requireNotInterrupted(long pipeNanos) throws Failure {
    long end = System.nanoTime() + Math.min(pipeNanos / 4, LONGEST_WAIT_NANOS);
    for (long left = end - System.nanoTime(); left > 0; left = end - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
    try {
      // This thread is no hook. The call is the only way to ask whether the JVM is shutting down.
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
    } catch (IllegalStateException shuttingDown) {
      throw Failure.trouble("interrupted before the input was whole", "run the command again");
    }
  }
}
