package org.calibrationlock.internal.cipher.keys;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.calibrationlock.internal.common.SpentKeyException;
import org.jspecify.annotations.Nullable;

/** The keys of a keyring, by fingerprint. Ciphers share it, and copy only the key that they use. */
public final class KeyringMaterial {
  /** Implemented by the exported {@code Keyring}, to give the cipher access to its keys. */
  public interface HasKeyring {
    KeyringMaterial keyring();
  }

  private final List<SeededKey> keys;
  private final Map<ByteBuffer, SeededKey> byFingerprint = new HashMap<>();
  private volatile boolean wiped;

  /** Takes ownership of the keys. The first is the current one, which encrypts. */
  public KeyringMaterial(List<SeededKey> keys) {
    this.keys = List.copyOf(keys);
    for (SeededKey key : keys) {
      byFingerprint.putIfAbsent(ByteBuffer.wrap(key.keyPair().fingerprint()), key);
    }
  }

  public SeededKey copyOfCurrent() {
    return keys.get(0).copy();
  }

  /** Returns a copy of the key with this fingerprint, or null if the ring has none. */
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
