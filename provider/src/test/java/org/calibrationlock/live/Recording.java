package org.calibrationlock.live;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;

/** Keeps a message in memory, and what was said of it. */
final class Recording implements Inbox {
  final ByteArrayOutputStream content = new ByteArrayOutputStream();
  Offer offer;
  boolean stored;

  @Override
  public OutputStream open(Offer offer) {
    this.offer = offer;
    return content;
  }

  @Override
  public void store() {
    stored = true;
  }
}
