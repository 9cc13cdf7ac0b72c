package org.calibrationlock.calock.live;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.calibrationlock.calock.terminal.Failure;
import org.jspecify.annotations.Nullable;

/** Room for so many calls at once. The oldest makes way, and first of those short of frame 3. */
final class Seats {
  private final int capacity;
  private final String kind;
  private final List<Call> seated = new ArrayList<>();

  /**
   * A call that was cut keeps its thread and memory for a moment, so a newcomer waits for those.
   */
  private final Semaphore vacated;

  private boolean shut;

  Seats(int capacity, String kind) {
    this.capacity = capacity;
    this.kind = kind;
    vacated = new Semaphore(capacity, true);
  }

  /** Seats a call, which must {@link #leave} even if it is cut. */
  void take(Call call) {
    makeRoom(call);
    vacated.acquireUninterruptibly();
  }

  private synchronized void makeRoom(Call call) {
    if (shut) {
      call.cut(notChosen());
      return;
    }
    if (seated.size() == capacity) {
      Call oldest =
          seated.stream()
              .filter(each -> each.step() == Step.GREETING)
              .findFirst()
              .orElse(seated.get(0));
      seated.remove(oldest);
      oldest.cut(
          Failure.refused(
              "it had to make room, as at most " + capacity + " " + kind + " are open",
              "try again"));
    }
    seated.add(call);
  }

  synchronized void leave(Call call) {
    seated.remove(call);
    vacated.release();
  }

  /** Cuts all calls but one, and every later one. */
  synchronized void shutToAllBut(@Nullable Call kept) {
    shut = true;
    seated.stream().filter(call -> !call.equals(kept)).forEach(call -> call.cut(notChosen()));
    seated.clear();
  }

  static Failure notChosen() {
    return Failure.refused("the listener is busy with another connection", "try again");
  }
}
