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
import org.calibrationlock.internal.cipher.primitives.XWingKeyPair;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/**
 * The usual key: 32 random bytes. It derives one X-Wing key pair, and new locks and secrets for
 * each exchange.
 */
public final class SeededKey implements KeyMaterial {
  public static final int BYTES = 32;

  private final Secret seed;
  private @Nullable Hkdf hkdf;

  /** Shared by all copies of a key, so that the pair is derived only once. */
  private AtomicReference<@Nullable XWingKeyPair> keyPair;

  /** Copies a seed of {@link #BYTES} bytes. */
  public SeededKey(byte[] seed) {
    this(new Secret(seed.clone()), new AtomicReference<>());
  }

  private SeededKey(Secret seed, AtomicReference<@Nullable XWingKeyPair> keyPair) {
    this.seed = seed;
    this.keyPair = keyPair;
  }

  /** Returns the format's {@code KDF(key, label, context, size)}. */
  public synchronized Secret derive(String label, byte[] context, int sizeBytes) {
    if (hkdf == null) {
      hkdf = new Hkdf(seed);
    }
    return hkdf.derive(label, context, sizeBytes);
  }

  /** Returns the private key of {@link #keyPair}. */
  public Secret privateKey() {
    return derive("identity", new byte[0], KeyPairEncoding.PRIVATE_KEY_BYTES);
  }

  /** Returns the key pair, which is derived on first use. Throws if this key is wiped. */
  public synchronized XWingKeyPair keyPair() {
    XWingKeyPair known = keyPair.get();
    if (known == null) {
      try (Secret privateKey = privateKey()) {
        known = new XWingKeyPair(privateKey);
      }
      keyPair.set(known);
    }
    return known;
  }

  /** Compares in constant time. No other thread may be wiping either key. */
  public boolean isEqualTo(SeededKey other) {
    return MessageDigest.isEqual(seed.bytes(), other.seed.bytes());
  }

  /**
   * Returns the format's {@code secret}: the signs that Sealed stage 1 locks. This uses
   * BouncyCastle's AES, which sets up in a third of the JDK's time. Its table look-ups can leak
   * through timing, which does no harm here: no security claim rests on these signs, and their AES
   * key has no other use.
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

  /**
   * Shuffles the points of one parity by Fisher-Yates, with random signs, and writes each swap as
   * rotations. The variables are named as in the section "Keys" of docs/format.md.
   */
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
  public byte[] encoded() {
    return seed.copy();
  }

  @Override
  public synchronized SeededKey copy() {
    return new SeededKey(new Secret(seed.copy()), keyPair);
  }

  @Override
  public synchronized void wipe() {
    seed.close();
    if (hkdf != null) {
      hkdf.close();
      hkdf = null;
    }
    // The pair cannot be overwritten. It becomes garbage once every copy has dropped it.
    keyPair = new AtomicReference<>();
  }
}
