package org.calibrationlock.crypto;

import javax.crypto.BadPaddingException;

/** How often a key may serve. Each stage reports here before anything of its work is written. */
public interface Uses {
  /** A plain key keeps no state. */
  Uses UNLIMITED =
      new Uses() {
        @Override
        public void lock() {}

        @Override
        public byte[] answer(int stage, byte[] latch, byte[] answer) {
          return answer;
        }
      };

  /** Counts a stage 1, or throws {@link SpentKeyException}. */
  void lock();

  /** Counts a stage 2 or 3 that has accepted {@code latch}, and returns the answer to send. */
  byte[] answer(int stage, byte[] latch, byte[] answer) throws BadPaddingException;
}
