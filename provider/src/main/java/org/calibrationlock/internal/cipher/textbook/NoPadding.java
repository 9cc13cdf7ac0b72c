package org.calibrationlock.internal.cipher.textbook;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import javax.crypto.IllegalBlockSizeException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.SignMap;
import org.calibrationlock.internal.cipher.wire.Signs;
import org.calibrationlock.internal.cipher.wire.Transform;
import org.calibrationlock.internal.cipher.wire.UnitTransform;

/** The message is itself one or more blocks of signs. */
record NoPadding(Level level) implements Padding {
  @Override
  public Transform packer(SignMap lock, SecureRandom random) {
    return new UnitTransform(level.signBytes()) {
      private boolean empty = true;

      @Override
      protected void processUnit(byte[] bytes, int offset, ByteBuffer output)
          throws IllegalBlockSizeException {
        if (Signs.hasSpareBitsSet(level, bytes, offset)) {
          throw wrongSize("a block of this one sets a spare bit");
        }
        Signs.write(level, lock, bytes, offset, output);
        empty = false;
      }

      @Override
      protected void processRemainder(byte[] bytes, int length, ByteBuffer output)
          throws IllegalBlockSizeException {
        if (length > 0 || empty) {
          throw wrongSize("the last block of this one has " + length);
        }
      }
    };
  }

  private IllegalBlockSizeException wrongSize(String found) {
    return new IllegalBlockSizeException(
        "with NoPadding at "
            + level
            + " a message is one or more blocks of "
            + level.terms()
            + " bits, filled with zeros to "
            + level.signBytes()
            + " bytes, and "
            + found);
  }

  @Override
  public Transform unpacker(SignMap unlock) {
    return SignBlockReader.mapping(this, unlock);
  }

  @Override
  public long packedBlocks(long messageBytes, boolean last) {
    return messageBytes / level.signBytes();
  }

  @Override
  public long unpackedBytes(long blocks, boolean last) {
    return blocks * level.signBytes();
  }
}
