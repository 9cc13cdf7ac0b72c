package org.calibrationlock.internal.cipher.keys;

import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import org.calibrationlock.internal.common.SpentKeyException;

/**
 * How often a key may serve. Each stage reports here before anything of its work is written.
 *
 * <p>{@code exchange} is all that one side's two stages must agree on. Each side gives the same
 * bytes at both of its stages.
 */
public interface Uses {
  /** A plain key keeps no state. */
  Uses UNLIMITED =
      new Uses() {
        @Override
        public void lock(byte[] exchange) {}

        @Override
        public byte[] answer(int stage, byte[] exchange, byte[] latch, byte[] answer) {
          return answer;
        }

        @Override
        public void open(byte[] exchange) {}
      };

  /** Counts a stage 1, or throws {@link SpentKeyException}. */
  void lock(byte[] exchange);

  /** Counts a stage 2 or 3 that has accepted {@code latch}, and returns the answer to send. */
  byte[] answer(int stage, byte[] exchange, byte[] latch, byte[] answer) throws BadPaddingException;

  /** Counts a stage 4 whose release has opened. */
  void open(byte[] exchange) throws AEADBadTagException;
}
