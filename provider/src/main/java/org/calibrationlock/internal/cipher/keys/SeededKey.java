package org.calibrationlock.internal.cipher.keys;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.bouncycastle.crypto.StreamCipher;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.modes.SICBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.internal.cipher.primitives.AesKey;
import org.calibrationlock.internal.cipher.primitives.Hkdf;
import org.calibrationlock.internal.cipher.primitives.Identity;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/** 32 random bytes, from which come an identity, and fresh locks and secrets for each exchange. */
public final class SeededKey implements KeyMaterial {
  public static final int BYTES = 32;

  private final Secret seed;
  private @Nullable Hkdf hkdf;

  /**
   * Shared by all copies of one key, so that it is derived once and goes when the last one does.
   */
  private AtomicReference<@Nullable Identity> identity;

  /** Copies a seed of {@link #BYTES} bytes. */
  public SeededKey(byte[] seed) {
    this(new Secret(seed.clone()), new AtomicReference<>());
  }

  private SeededKey(Secret seed, AtomicReference<@Nullable Identity> identity) {
    this.seed = seed;
    this.identity = identity;
  }

  /** The format's {@code KDF(key, label, context, size)}. */
  public synchronized Secret derive(String label, byte[] context, int sizeBytes) {
    if (hkdf == null) {
      hkdf = new Hkdf(seed);
    }
    return hkdf.derive(label, context, sizeBytes);
  }

  /** A wiped key has let go of its pair, and cannot derive it again. */
  public synchronized Identity identity() {
    Identity known = identity.get();
    if (known == null) {
      try (Secret privateKey = derive("identity", new byte[0], 32)) {
        known = new Identity(privateKey);
      }
      identity.set(known);
    }
    return known;
  }

  /** Compares two keys of this thread, in constant time. */
  public boolean isEqualTo(SeededKey other) {
    return MessageDigest.isEqual(seed.bytes(), other.seed.bytes());
  }

  /**
   * Returns the signs that Sealed stage 1 locks. BouncyCastle's AES sets up in a third of the JDK's
   * time. It looks up tables, which is no harm here: no promise rests on these signs, and their key
   * serves nothing else.
   */
  public Secret secretSigns(Level level, byte[] exchange) {
    try (Secret key = derive("signs", exchange, AesKey.BYTES)) {
      StreamCipher ctr = SICBlockCipher.newInstance(AESEngine.newInstance());
      KeyParameter copy = new KeyParameter(key.bytes());
      ctr.init(true, new ParametersWithIV(copy, new byte[16]));
      Arrays.fill(copy.getKey(), (byte) 0);
      byte[] signs = new byte[level.signBytes()];
      ctr.processBytes(signs, 0, signs.length, signs, 0);
      signs[signs.length - 1] &= (byte) ~level.spareBits();
      return new Secret(signs);
    }
  }

  /** A signed Fisher-Yates shuffle of one parity, written as rotations. */
  @Override
  public Lock lock(Level level, Parity side, byte[] exchange) {
    int count = side.count(level);
    List<Rotation> rotations = new ArrayList<>(count);
    try (Secret stream = derive(side.label(), exchange, Integer.BYTES * (count - 1))) {
      IntBuffer draws = ByteBuffer.wrap(stream.bytes()).asIntBuffer();
      for (int t = 1; t < count; t++) {
        int r = Integer.remainderUnsigned(draws.get(), 2 * (t + 1));
        int u = r / 2;
        if (u < t) {
          Rotation rotation = new Rotation(side.point(u), side.point(t));
          rotations.add(r % 2 == 0 ? rotation : rotation.inverse());
        } else if (r % 2 == 1) {
          Rotation rotation = new Rotation(side.point(0), side.point(t));
          rotations.add(rotation);
          rotations.add(rotation);
        }
      }
    }
    return Lock.of(level, rotations);
  }

  @Override
  public SeededKey requireSeeded() {
    return this;
  }

  @Override
  public byte[] encoded() {
    return seed.copy();
  }

  @Override
  public synchronized SeededKey copy() {
    return new SeededKey(new Secret(seed.copy()), identity);
  }

  @Override
  public synchronized void wipe() {
    seed.close();
    if (hkdf != null) {
      hkdf.close();
      hkdf = null;
    }
    identity = new AtomicReference<>();
  }
}
