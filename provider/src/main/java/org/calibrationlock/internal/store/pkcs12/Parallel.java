package org.calibrationlock.internal.store.pkcs12;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.calibrationlock.internal.common.Threads;

/** Runs slow, independent jobs on all processors. No thread outlives the call. */
final class Parallel {
  private Parallel() {}

  /**
   * Runs each job. One that fails is run again on the calling thread, which then sees the error.
   */
  static <T> void forEach(Collection<T> jobs, Consumer<T> action) {
    Queue<T> waiting = new ConcurrentLinkedQueue<>(jobs);
    Queue<T> failed = new ConcurrentLinkedQueue<>();
    int threads = Math.min(jobs.size(), Runtime.getRuntime().availableProcessors());
    List<Thread> workers = new ArrayList<>();
    try {
      while (workers.size() < threads - 1) {
        Thread worker = new Thread(() -> work(waiting, action, failed), "CalibrationLock keystore");
        worker.start();
        workers.add(worker);
      }
      work(waiting, action, failed);
    } finally {
      waiting.clear();
      Threads.joinAll(workers);
    }
    failed.forEach(action);
  }

  private static <T> void work(Queue<T> waiting, Consumer<T> action, Queue<T> failed) {
    for (T job = waiting.poll(); job != null; job = waiting.poll()) {
      try {
        action.accept(job);
      } catch (RuntimeException | Error e) {
        failed.add(job);
      }
    }
  }
}
