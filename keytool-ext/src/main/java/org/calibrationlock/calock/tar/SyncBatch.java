package org.calibrationlock.calock.tar;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.calibrationlock.internal.common.Threads;
import org.calibrationlock.internal.store.files.DiskSync;
import org.jspecify.annotations.Nullable;

/**
 * Syncs files and folders in batches, from several threads. A file system then writes its journal
 * once for many of them, which is several times as fast as syncing each as it is written.
 */
final class SyncBatch {
  private static final int THREADS = 16;

  /** Bounds the memory, and the wait for the last batch. */
  private static final int MAX_ENTRIES = 4096;

  private record Pending(Path path, boolean isFolder) {}

  private final Queue<Pending> pending = new ConcurrentLinkedQueue<>();
  private final AtomicReference<@Nullable IOException> failure = new AtomicReference<>();
  private int size;

  void add(Path path, boolean isFolder) throws IOException {
    pending.add(new Pending(path, isFolder));
    if (++size == MAX_ENTRIES) {
      sync();
    }
  }

  /** Returns when all that was added is on the disk. */
  void sync() throws IOException {
    List<Thread> helpers = new ArrayList<>();
    try {
      for (int i = 1; i < Math.min(THREADS, size); i++) {
        Thread helper = new Thread(this::syncPending, "calock-sync");
        helper.start();
        helpers.add(helper);
      }
      syncPending();
    } finally {
      Threads.joinAll(helpers);
    }
    size = 0;
    IOException first = failure.get();
    if (first != null) {
      throw first;
    }
  }

  private void syncPending() {
    try {
      for (Pending next = pending.poll(); next != null; next = pending.poll()) {
        if (next.isFolder()) {
          DiskSync.folder(next.path());
        } else {
          // Windows syncs only a file that is open for writing.
          try (FileChannel file = FileChannel.open(next.path(), WRITE, NOFOLLOW_LINKS)) {
            DiskSync.file(file);
          }
        }
      }
    } catch (IOException | RuntimeException | Error e) {
      // A helper that died unnoticed would leave a file unsynced.
      failure.compareAndSet(null, e instanceof IOException io ? io : new IOException(e));
      pending.clear();
    }
  }
}
