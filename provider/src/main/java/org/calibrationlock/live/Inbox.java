package org.calibrationlock.live;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Where a {@link LiveReceiver} puts the message. Every byte written is authentic, but the message
 * may still turn out to be truncated. So discard it unless {@link #store} is called.
 */
public interface Inbox {
  /**
   * Returns the stream for the content. Called once, when the offer has been authenticated. The
   * receiver flushes the stream, and does not close it.
   *
   * @throws IOException to refuse the message
   */
  OutputStream open(Offer offer) throws IOException;

  /**
   * Makes the complete content durable, for example by syncing a file and renaming it. The sender
   * gets the receipt when this returns, and may then delete the original.
   *
   * @throws IOException if the content is not safely stored; no receipt is sent
   */
  void store() throws IOException;
}
