package org.calibrationlock.internal.store.pkcs12;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.calibrationlock.internal.common.Threads;

/** Spreads slow, independent jobs over the processors. No thread outlives the call. */
final class SideBySide {
  private SideBySide() {}

  /** Does each job. One that fails on another thread is done again by the caller, who sees why. */
  static <T> void forEach(Collection<T> jobs, Consumer<T> action) {
    Queue<T> waiting = new ConcurrentLinkedQueue<>(jobs);
    Queue<T> failed = new ConcurrentLinkedQueue<>();
    int threads = Math.min(jobs.size(), Runtime.getRuntime().availableProcessors());
    List<Thread> helpers = new ArrayList<>();
    try {
      while (helpers.size() < threads - 1) {
        Thread helper = new Thread(() -> help(waiting, action, failed), "CalibrationLock keystore");
        helper.start();
        helpers.add(helper);
      }
      drain(waiting, action);
    } finally {
      waiting.clear();
      Threads.joinAll(helpers);
    }
    drain(failed, action);
  }

  private static <T> void drain(Queue<T> jobs, Consumer<T> action) {
    for (T job = jobs.poll(); job != null; job = jobs.poll()) {
      action.accept(job);
    }
  }

  private static <T> void help(Queue<T> jobs, Consumer<T> action, Queue<T> failed) {
    for (T job = jobs.poll(); job != null; job = jobs.poll()) {
      try {
        action.accept(job);
      } catch (RuntimeException | Error e) {
        failed.add(job);
      }
    }
  }
}
