package org.calibrationlock.internal.cipher.textbook;

import java.security.SecureRandom;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.SignMap;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Transform;

/** Encodes a message as blocks of signs, and decodes it again, at one level. */
public sealed interface Padding permits NoPadding, CalCryptPadding, SpreadPadding {
  /** Returns the padding of a Textbook suite. */
  static Padding of(Suite suite, Level level) {
    return switch (suite) {
      case TEXTBOOK_NO_PADDING -> new NoPadding(level);
      case TEXTBOOK_CALCRYPT_PADDING -> new CalCryptPadding(level);
      case TEXTBOOK_SPREAD_PADDING -> new SpreadPadding(level);
      default -> throw new IllegalArgumentException("Sealed mode has no padding");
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

  /** Returns how many blocks the packer has written once it has read {@code messageBytes}. */
  long packedBlocks(long messageBytes, boolean last);

  /** Returns how many bytes the unpacker has written. If {@code last}, it is an upper bound. */
  long unpackedBytes(long blocks, boolean last);
}
