package org.calibrationlock.calock.live;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.calibrationlock.calock.terminal.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Limits how many sessions are open at once. At the limit, it aborts the oldest one. Those that
 * have not got as far as the code go first.
 */
final class ConnectionLimit {
  private final int capacity;
  private final String description;
  private final List<Session> open = new ArrayList<>();

  /** An aborted session keeps its thread and memory for a moment, so a new one waits for that. */
  private final Semaphore permits;

  private boolean closed;

  ConnectionLimit(int capacity, String description) {
    this.capacity = capacity;
    this.description = description;
    permits = new Semaphore(capacity, true);
  }

  /** Admits a session. The caller must {@link #release} it, even if it is aborted. */
  void acquire(Session session) {
    makeRoomFor(session);
    permits.acquireUninterruptibly();
  }

  private synchronized void makeRoomFor(Session session) {
    if (closed) {
      session.abort(listenerIsBusy());
      return;
    }
    if (open.size() == capacity) {
      Session oldest =
          open.stream().filter(s -> s.phase() == Phase.GREETING).findFirst().orElse(open.get(0));
      open.remove(oldest);
      String reason = "it had to make room, as at most " + capacity + " " + description;
      oldest.abort(Failure.refused(reason + " are open", "try again"));
    }
    open.add(session);
  }

  synchronized void release(Session session) {
    open.remove(session);
    permits.release();
  }

  /** Aborts every other session, and any that comes later. */
  synchronized void closeAllExcept(@Nullable Session kept) {
    closed = true;
    open.stream().filter(s -> !s.equals(kept)).forEach(s -> s.abort(listenerIsBusy()));
    open.clear();
  }

  static Failure listenerIsBusy() {
    return Failure.refused("the listener is busy with another connection", "try again");
  }
}
