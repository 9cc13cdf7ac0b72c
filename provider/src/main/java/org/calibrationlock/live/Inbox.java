package org.calibrationlock.live;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Where a receiver puts the message. Unless {@link #store} has been called, discard what was
 * written.
 */
public interface Inbox {
  /**
   * Returns the stream for the content, once its offer is authentic. It is flushed, and not closed.
   */
  OutputStream open(Offer offer) throws IOException;

  /**
   * Keeps the content, which is now whole and authentic. The receipt goes out when this returns.
   */
  void store() throws IOException;
}
