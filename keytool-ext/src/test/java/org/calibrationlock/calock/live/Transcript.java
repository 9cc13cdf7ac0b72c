package org.calibrationlock.calock.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Collects what a command prints, and lets a test wait for it. */
final class Transcript extends ByteArrayOutputStream {
  private boolean closed;

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    super.write(bytes, offset, length);
    notifyAll();
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
  }

  String text() {
    return toString(UTF_8);
  }

  /** Returns the text once it meets the condition, once it has ended, or after two minutes. */
  synchronized String await(Predicate<String> condition) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (!closed && !condition.test(text()) && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return text();
  }
}
