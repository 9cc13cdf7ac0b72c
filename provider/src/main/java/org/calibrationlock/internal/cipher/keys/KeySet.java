package org.calibrationlock.internal.cipher.keys;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.calibrationlock.internal.common.SpentKeyException;
import org.jspecify.annotations.Nullable;

/** The keys of a keyring, by fingerprint. Ciphers share it, and copy only the key that they use. */
public final class KeySet {
  /** A key that is a set of keys. */
  public interface Holder {
    KeySet keySet();
  }

  private final List<SeededKey> keys;
  private final Map<ByteBuffer, SeededKey> byFingerprint = new HashMap<>();
  private volatile boolean wiped;

  /** Takes over the keys, of which the first is the one that locks. */
  public KeySet(List<SeededKey> keys) {
    this.keys = List.copyOf(keys);
    for (SeededKey key : keys) {
      byFingerprint.putIfAbsent(ByteBuffer.wrap(key.identity().fingerprint()), key);
    }
  }

  public SeededKey copyOfCurrent() {
    return keys.get(0).copy();
  }

  public @Nullable SeededKey copyOf(byte[] fingerprint) {
    if (wiped) {
      throw new SpentKeyException("the keyring has been destroyed, and its keys wiped");
    }
    SeededKey key = byFingerprint.get(ByteBuffer.wrap(fingerprint));
    return key == null ? null : key.copy();
  }

  public int size() {
    return byFingerprint.size();
  }

  public boolean isWiped() {
    return wiped;
  }

  public void wipe() {
    wiped = true;
    keys.forEach(SeededKey::wipe);
  }
}
