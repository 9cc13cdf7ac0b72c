package org.calibrationlock.internal.cipher.textbook;

import java.security.SecureRandom;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.SignMap;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Transform;

/** How a message is laid on the signs of the first primary, at one level. */
public sealed interface Padding permits NoPadding, CalCryptPadding, SpreadPadding {
  /** Returns the padding of a Textbook suite. */
  static Padding of(Suite suite, Level level) {
    return switch (suite) {
      case TEXTBOOK_NO_PADDING -> new NoPadding(level);
      case TEXTBOOK_CALCRYPT_PADDING -> new CalCryptPadding(level);
      case TEXTBOOK_SPREAD_PADDING -> new SpreadPadding(level);
      case SEALED, SEALED_OWN, COMPACT, ONE_TIME ->
          throw new IllegalArgumentException("Sealed mode has no padding");
    };
  }

  Level level();

  /** Returns the most blocks that a pass may have. */
  default long maxBlocks() {
    return Long.MAX_VALUE;
  }

  /** Returns the transform from a message to blocks of signs, each put through {@code lock}. */
  Transform packer(SignMap lock, SecureRandom random);

  /** Returns the transform from blocks of signs, each put through {@code unlock}, to a message. */
  Transform unpacker(SignMap unlock);

  /** Returns how many blocks the packer has written after so much of a message. */
  long packedBlocks(long messageBytes, boolean last);

  /** Returns how much the unpacker has written after so many blocks: at most that, if last. */
  long unpackedBytes(long blocks, boolean last);
}
