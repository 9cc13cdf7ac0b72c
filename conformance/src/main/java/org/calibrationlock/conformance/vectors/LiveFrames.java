package org.calibrationlock.conformance.vectors;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import javax.crypto.BadPaddingException;

/** Splits the bytes that one side of a live exchange writes into frames, and joins them again. */
final class LiveFrames {
  /** How many frames of the sender come before those of the box. */
  static final int BEFORE_BOX = 3;

  private LiveFrames() {}

  static byte[] join(List<byte[]> frames) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] frame : frames) {
      all.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(frame.length).array());
      all.writeBytes(frame);
    }
    return all.toByteArray();
  }

  static List<byte[]> split(byte[] written) throws Mismatch {
    List<byte[]> frames = new ArrayList<>();
    ByteBuffer rest = ByteBuffer.wrap(written);
    while (rest.hasRemaining()) {
      int length = rest.remaining() < Integer.BYTES ? -1 : rest.getInt();
      Mismatch.require(length >= 0 && length <= rest.remaining(), "a frame was written in part");
      byte[] frame = new byte[length];
      rest.get(frame);
      frames.add(frame);
    }
    return frames;
  }

  /**
   * Normalises what may differ between implementations: zeroes the HPKE values, and joins the box
   * into one frame.
   */
  static byte[] normalise(boolean ofSender, byte[] written) throws Mismatch, BadPaddingException {
    List<byte[]> frames = split(written);
    Mismatch.require(frames.size() >= (ofSender ? BEFORE_BOX + 2 : 1), "frames are missing");
    int latch = ofSender ? BEFORE_BOX - 1 : 0;
    frames.set(latch, StageCheck.withoutHpkeValues(frames.get(latch)));
    if (ofSender) {
      List<byte[]> parts = frames.subList(BEFORE_BOX, frames.size() - 1);
      ByteArrayOutputStream box = new ByteArrayOutputStream();
      for (byte[] part : parts) {
        Mismatch.require(part.length > 0, "an empty frame was written inside the box");
        box.writeBytes(part);
      }
      parts.clear();
      parts.add(box.toByteArray());
    }
    return join(frames);
  }
}
