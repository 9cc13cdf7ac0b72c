package org.calibrationlock.calock.tar;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.ClosedDirectoryStreamException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.calibrationlock.calock.terminal.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a file that is swapped for a named pipe from blocking calock forever. Java cannot open a
 * file without blocking, or interrupt the attempt. So files are opened on a thread of their own,
 * which is left behind if it gets stuck. A task opens many files, since changing threads for each
 * is slow.
 */
final class PipeGuard {
  private static final long CHECK_MILLIS = 500;

  /** Ends the wait if the file was put back at once. A slow network drive takes far less. */
  private static final long MAX_OPEN_SECONDS = 120;

  interface Task {
    void run() throws IOException;
  }

  private record Opening(OpenFolder folder, Path name, long startNanos) {}

  private final ExecutorService worker = Executors.newSingleThreadExecutor(PipeGuard::newDaemon);
  private volatile @Nullable Opening opening;

  private static Thread newDaemon(Runnable work) {
    Thread thread = new Thread(work, "calock-folder");
    thread.setDaemon(true);
    return thread;
  }

  /** Runs a task, which may call {@link #openFile}, and waits for it. */
  void run(Task task) throws IOException {
    Future<?> result = submit(task);
    while (!isDone(result)) {
      Opening slow = opening;
      if (slow != null) {
        check(slow);
      }
    }
  }

  SeekableByteChannel openFile(OpenFolder folder, Path name) throws IOException {
    opening = new Opening(folder, name, System.nanoTime());
    try {
      return folder.openFile(name);
    } finally {
      opening = null;
    }
  }

  private static void check(Opening slow) throws Failure {
    Path path = slow.folder().path().resolve(slow.name());
    boolean isFile;
    try {
      isFile = slow.folder().attributes(slow.name()).isRegularFile();
    } catch (IOException e) {
      throw OpenFolder.unreadable(path, e);
    } catch (ClosedDirectoryStreamException taskHasMovedOn) {
      return;
    }
    if (!isFile) {
      throw OpenFolder.changed(path, "it was replaced by another kind of file");
    }
    if (System.nanoTime() - slow.startNanos() > TimeUnit.SECONDS.toNanos(MAX_OPEN_SECONDS)) {
      throw OpenFolder.changed(path, "it did not open within " + MAX_OPEN_SECONDS + " s");
    }
  }

  private Future<?> submit(Task task) throws IOException {
    try {
      return worker.submit(
          () -> {
            task.run();
            return null;
          });
    } catch (RejectedExecutionException e) {
      throw new IOException("the folder is closed", e);
    }
  }

  private static boolean isDone(Future<?> result) throws IOException {
    try {
      result.get(CHECK_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause
          ? cause
          : Failure.of(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  /**
   * Ends the thread after a last task, and waits for that only briefly. Folders must be closed in
   * this way, since closing one waits for any file that is being opened in it.
   */
  synchronized void close(Task last) throws IOException {
    if (!worker.isShutdown()) {
      Future<?> result = submit(last);
      worker.shutdown();
      if (!Thread.currentThread().isInterrupted()) {
        isDone(result);
      }
    }
  }
}
