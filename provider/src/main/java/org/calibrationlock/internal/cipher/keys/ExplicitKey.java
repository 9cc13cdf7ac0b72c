package org.calibrationlock.internal.cipher.keys;

import java.nio.ByteBuffer;
import java.security.InvalidKeyException;
import java.util.ArrayList;
import java.util.List;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.internal.common.Secret;

/**
 * A key as the paper's program stores it: a list of rotations of one parity. It is the same lock in
 * every exchange, and only Textbook mode accepts it.
 */
public final class ExplicitKey implements KeyMaterial {
  public static final int MAX_ROTATIONS = 262_144;
  private static final byte MARKER = 1;
  private static final int ROTATION_BYTES = 4;

  private final Secret encoded;

  private ExplicitKey(byte[] encoded) {
    this.encoded = new Secret(encoded.clone());
  }

  public static ExplicitKey of(List<Rotation> rotations) throws InvalidKeyException {
    checkCount(rotations.size());
    ByteBuffer bytes = ByteBuffer.allocate(1 + ROTATION_BYTES * rotations.size()).put(MARKER);
    for (Rotation rotation : rotations) {
      bytes.putShort((short) rotation.i()).putShort((short) rotation.j());
    }
    try (Secret encoding = new Secret(bytes.array())) {
      return decode(encoding.bytes());
    }
  }

  static ExplicitKey decode(byte[] encoded) throws InvalidKeyException {
    if (encoded.length % ROTATION_BYTES != 1 || encoded[0] != MARKER) {
      throw new InvalidKeyException(
          "the key is "
              + encoded.length
              + " bytes, and is neither a seeded key of 32 bytes nor an explicit key: 0x01, then 4 bytes a rotation");
    }
    checkCount(encoded.length / ROTATION_BYTES);
    List<Rotation> rotations;
    try {
      rotations = rotations(encoded);
    } catch (IllegalArgumentException e) {
      throw new InvalidKeyException("the explicit key is malformed: " + e.getMessage(), e);
    }
    int parity = rotations.get(0).i() % 2;
    for (Rotation rotation : rotations) {
      if (rotation.i() % 2 != parity || rotation.j() % 2 != parity) {
        throw new InvalidKeyException(
            "the explicit key turns both even and odd points, and must keep to one parity");
      }
    }
    return new ExplicitKey(encoded);
  }

  private static void checkCount(int count) throws InvalidKeyException {
    if (count < 1 || count > MAX_ROTATIONS) {
      throw new InvalidKeyException(
          "the explicit key has " + count + " rotations, and must have 1 to " + MAX_ROTATIONS);
    }
  }

  public synchronized List<Rotation> rotations() {
    return rotations(encoded.bytes());
  }

  private static List<Rotation> rotations(byte[] encoded) {
    ByteBuffer points = ByteBuffer.wrap(encoded).position(1);
    List<Rotation> rotations = new ArrayList<>(points.remaining() / ROTATION_BYTES);
    while (points.hasRemaining()) {
      rotations.add(new Rotation(points.getChar(), points.getChar()));
    }
    return rotations;
  }

  /** Returns the lock at this level, or throws if the key has a point that the level lacks. */
  public Lock lock(Level level) throws InvalidKeyException {
    try {
      return Lock.of(level, rotations());
    } catch (IllegalArgumentException e) {
      throw new InvalidKeyException("the explicit key is for a higher level: " + e.getMessage(), e);
    }
  }

  @Override
  public Lock lock(Level level, Parity side, byte[] exchange) throws InvalidKeyException {
    return lock(level);
  }

  @Override
  public byte[] encoded() {
    return encoded.copy();
  }

  @Override
  public synchronized ExplicitKey copy() {
    return new ExplicitKey(encoded.bytes());
  }

  @Override
  public synchronized void wipe() {
    encoded.close();
  }
}
