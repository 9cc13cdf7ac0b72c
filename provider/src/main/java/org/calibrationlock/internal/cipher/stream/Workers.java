package org.calibrationlock.internal.cipher.stream;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import org.calibrationlock.internal.common.Threads;

/**
 * A small thread pool for one caller, who also runs tasks while it waits for a result. Tasks only
 * compute and never do I/O, so closing the pool cannot block for long.
 */
final class Workers implements AutoCloseable {
  /** The caller does all the I/O, and cannot keep more threads than this busy. */
  private static final int MAX_THREADS = 3;

  private final BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();
  private final List<Thread> threads = new ArrayList<>();

  /** Starts the threads. Until then, {@link #await} runs every task on the calling thread. */
  void start() {
    int wanted = Math.min(Runtime.getRuntime().availableProcessors() - 1, MAX_THREADS);
    while (threads.size() < wanted) {
      Thread thread = new Thread(this::runTasks, "CalibrationLock worker " + (threads.size() + 1));
      thread.setDaemon(true);
      threads.add(thread);
      thread.start();
    }
  }

  private void runTasks() {
    try {
      while (true) {
        queue.take().run();
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  <T> Future<T> submit(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    queue.add(task);
    return task;
  }

  /** Returns the result of a task, or throws its exception. Runs queued tasks while it waits. */
  <T> T await(Future<T> task) throws IOException {
    while (!task.isDone()) {
      Runnable other = queue.poll();
      if (other == null) {
        break;
      }
      other.run();
    }
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw StreamErrors.interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IOException("a worker failed: " + e.getCause(), e.getCause());
    }
  }

  /** Returns only when every thread has ended, even if the caller is interrupted. */
  @Override
  public void close() {
    queue.clear();
    threads.forEach(Thread::interrupt);
    Threads.joinAll(threads);
  }
}
