package org.calibrationlock.keystore;

import java.security.InvalidKeyException;
import java.security.KeyStore;
import java.util.Optional;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.crypto.KeyMaterial;
import org.calibrationlock.crypto.Secret;
import org.calibrationlock.keystore.LockStoreException.Reason;
import org.calibrationlock.keystore.StoreEntry.Kind;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.RotationKey;

/**
 * Keys and peers as PKCS12 secret entries. They are named by OID, which needs no provider, and
 * carry no attribute, since the JDK leaves those in the clear and rewrites their values.
 */
final class Entries {
  private Entries() {}

  static KeyStore.Entry of(SecretKey key) throws InvalidKeyException {
    RotationKey checked = RotationKey.of(key);
    try (Secret encoded = new Secret(checked.getEncoded())) {
      return new KeyStore.SecretKeyEntry(new SecretKeySpec(encoded.bytes(), KeyMaterial.KEY_OID));
    } finally {
      checked.destroy();
    }
  }

  static KeyStore.Entry of(Fingerprint peer) {
    return new KeyStore.SecretKeyEntry(new SecretKeySpec(peer.toBytes(), KeyMaterial.PEER_OID));
  }

  static RotationKey key(Pkcs12 store, String alias) throws LockStoreException {
    try {
      return RotationKey.of(secret(store, alias));
    } catch (InvalidKeyException e) {
      throw new LockStoreException(
          Reason.WRONG_KIND, "<" + alias + "> is no CalibrationLock key: " + e.getMessage(), e);
    }
  }

  static Fingerprint peer(Pkcs12 store, String alias) throws LockStoreException {
    return asPeer(secret(store, alias))
        .orElseThrow(
            () -> new LockStoreException(Reason.WRONG_KIND, "<" + alias + "> is no trusted peer"));
  }

  static StoreEntry describe(Pkcs12 store, String alias) throws LockStoreException {
    try {
      SecretKey secret = secret(store, alias);
      Optional<Fingerprint> peer = asPeer(secret);
      if (peer.isPresent()) {
        return new StoreEntry(alias, Kind.PEER, store.created(alias), peer);
      }
      RotationKey key = RotationKey.of(secret);
      Optional<Fingerprint> own =
          key.isExplicit() ? Optional.empty() : Optional.of(Fingerprint.of(key));
      key.destroy();
      return new StoreEntry(
          alias, own.isPresent() ? Kind.SEEDED_KEY : Kind.EXPLICIT_KEY, store.created(alias), own);
    } catch (LockStoreException | InvalidKeyException notOurs) {
      return new StoreEntry(alias, Kind.OTHER, store.created(alias), Optional.empty());
    }
  }

  private static SecretKey secret(Pkcs12 store, String alias) throws LockStoreException {
    if (!store.isSecret(alias)) {
      throw new LockStoreException(
          Reason.WRONG_KIND, "<" + alias + "> is a certificate or a private key");
    }
    return ((KeyStore.SecretKeyEntry) store.get(alias)).getSecretKey();
  }

  private static Optional<Fingerprint> asPeer(SecretKey secret) {
    return KeyMaterial.PEER_OID.equals(secret.getAlgorithm()) && secret.getEncoded().length == 32
        ? Optional.of(Fingerprint.fromBytes(secret.getEncoded()))
        : Optional.empty();
  }
}
