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
 * Threads that compute for one caller, who works beside them. They never touch a stream, so closing
 * the crew waits for no more than the tasks in hand.
 */
final class Crew implements AutoCloseable {
  /** One thread does all the reading and writing, and cannot feed more than these. */
  private static final int MAX_HELPERS = 3;

  private final BlockingQueue<Runnable> waiting = new LinkedBlockingQueue<>();
  private final List<Thread> helpers = new ArrayList<>();

  /** Starts the helpers, once. Without them, the caller runs every task itself. */
  void hire() {
    int wanted = Math.min(Runtime.getRuntime().availableProcessors() - 1, MAX_HELPERS);
    while (helpers.size() < wanted) {
      Thread helper = new Thread(this::help, "CalibrationLock worker " + (helpers.size() + 1));
      helper.setDaemon(true);
      helpers.add(helper);
      helper.start();
    }
  }

  private void help() {
    try {
      while (true) {
        waiting.take().run();
      }
    } catch (InterruptedException dismissed) {
      Thread.currentThread().interrupt();
    }
  }

  <T> Future<T> submit(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    waiting.add(task);
    return task;
  }

  /** Runs waiting tasks until this one is done, and returns its result or throws what it threw. */
  <T> T await(Future<T> task) throws IOException {
    while (!task.isDone()) {
      Runnable other = waiting.poll();
      if (other == null) {
        break;
      }
      other.run();
    }
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Faults.interrupted();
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

  /** Returns only when every helper has ended, even if the caller is interrupted. */
  @Override
  public void close() {
    waiting.clear();
    helpers.forEach(Thread::interrupt);
    Threads.joinAll(helpers);
  }
}
