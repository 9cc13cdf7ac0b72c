package org.calibrationlock.calock.terminal;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Distinguishes the real end of a pipe from one caused by Ctrl-C. Ctrl-C stops the pipe's writer at
 * once, but the JVM takes some milliseconds to notice. In that time calock could lock or send part
 * of the input as if it were all of it. Java cannot ask for a pending signal, so this sleeps.
 */
public final class InterruptCheck {
  private static final long LONGEST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(150);

  private InterruptCheck() {}

  /**
   * Gives a signal time to arrive, and throws if one has. It waits for at most a quarter of the
   * time that the pipe was read, so that a short input is not slowed down.
   */
  public static void requireNotInterrupted(long pipeNanos) throws Failure {
    long end = System.nanoTime() + Math.min(pipeNanos / 4, LONGEST_WAIT_NANOS);
    for (long left = end - System.nanoTime(); left > 0; left = end - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
    try {
      // This removes nothing. It throws during shutdown, which no other call reveals.
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
    } catch (IllegalStateException shuttingDown) {
      throw Failure.trouble("interrupted before the input was whole", "run the command again");
    }
  }
}
