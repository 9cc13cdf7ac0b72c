package org.calibrationlock.internal.cipher.textbook;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.IllegalBlockSizeException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.SignMap;
import org.calibrationlock.internal.cipher.wire.Signs;
import org.calibrationlock.internal.cipher.wire.Transform;
import org.calibrationlock.internal.cipher.wire.UnitTransform;

/** One block that the paper's program can read: 7 bits a character, a terminator, random bits. */
public record CalCryptPadding(Level level) implements Padding {
  private static final int CHARACTER_BITS = 7;
  private static final byte TERMINATOR = '%';

  private int maxCharacters() {
    return level.terms() / CHARACTER_BITS;
  }

  /** Returns the signs that carry {@code text}. */
  public byte[] pack(byte[] text, SecureRandom random) throws IllegalBlockSizeException {
    if (text.length > maxCharacters()) {
      throw tooLong();
    }
    byte[] signs = new byte[level.signBytes()];
    random.nextBytes(signs);
    signs[signs.length - 1] &= (byte) ~level.spareBits();
    for (int i = 0; i < text.length; i++) {
      if (text[i] < 0 || text[i] == TERMINATOR) {
        throw new IllegalBlockSizeException(
            "CalCryptPadding carries only ASCII (bytes up to 127) other than %, its terminator, and character "
                + (i + 1)
                + " is outside that");
      }
      Bits.put(signs, CHARACTER_BITS * i, CHARACTER_BITS, text[i]);
    }
    if (text.length < maxCharacters()) {
      Bits.put(signs, CHARACTER_BITS * text.length, CHARACTER_BITS, TERMINATOR);
    }
    return signs;
  }

  /** Returns the text up to the terminator, or else up to the last whole character. */
  public byte[] unpack(byte[] signs) {
    byte[] text = new byte[maxCharacters()];
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) Bits.get(signs, (long) CHARACTER_BITS * i, CHARACTER_BITS);
      if (text[i] == TERMINATOR) {
        return Arrays.copyOf(text, i);
      }
    }
    return text;
  }

  private IllegalBlockSizeException tooLong() {
    return new IllegalBlockSizeException(
        "the message is too long: at "
            + level
            + " CalCryptPadding carries at most "
            + maxCharacters()
            + (maxCharacters() == 1 ? " character" : " characters"));
  }

  @Override
  public long maxBlocks() {
    return 1;
  }

  @Override
  public Transform packer(SignMap lock, SecureRandom random) {
    // A unit is one byte more than fits, so a long message is refused without reading it all.
    return new UnitTransform(maxCharacters() + 1) {
      @Override
      protected void processUnit(byte[] bytes, int offset, ByteBuffer output)
          throws IllegalBlockSizeException {
        throw tooLong();
      }

      @Override
      protected void processRemainder(byte[] bytes, int length, ByteBuffer output)
          throws IllegalBlockSizeException {
        Signs.write(level, lock, pack(Arrays.copyOf(bytes, length), random), 0, output);
      }
    };
  }

  @Override
  public Transform unpacker(SignMap unlock) {
    byte[] unlocked = new byte[level.signBytes()];
    return new SignBlockReader(this) {
      @Override
      void processBlock(byte[] signs, int offset, ByteBuffer output) {
        unlock.apply(signs, offset, unlocked, 0);
      }

      @Override
      void afterLastBlock(ByteBuffer output) {
        output.put(unpack(unlocked));
      }
    };
  }

  @Override
  public long packedBlocks(long messageBytes, boolean last) {
    return last ? 1 : 0;
  }

  @Override
  public long unpackedBytes(long blocks, boolean last) {
    return last ? maxCharacters() : 0;
  }
}
