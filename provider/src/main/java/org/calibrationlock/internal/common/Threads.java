package org.calibrationlock.internal.common;

import java.util.List;

/** Keeps a call's threads from outliving it. */
public final class Threads {
  private Threads() {}

  /**
   * Waits for threads whose work is brief. An interrupt does not end the wait, and is kept for the
   * caller.
   */
  public static void joinAll(List<Thread> threads) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
