package org.calibrationlock.internal.common;

import java.io.IOException;
import java.io.OutputStream;

/** An output stream that needs to implement only the write from an array. */
public abstract class BulkOutputStream extends OutputStream {
  @Override
  public abstract void write(byte[] bytes, int offset, int length) throws IOException;

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }
}
