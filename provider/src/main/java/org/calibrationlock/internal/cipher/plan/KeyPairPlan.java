package org.calibrationlock.internal.cipher.plan;

import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.calibrationlock.internal.cipher.keys.KeyPairEncoding;
import org.calibrationlock.internal.cipher.primitives.XWingKeyPair;
import org.calibrationlock.internal.cipher.primitives.XWingPublicKey;
import org.calibrationlock.internal.cipher.sealed.PublicKeyProtocol;
import org.calibrationlock.internal.cipher.sealed.SealedMode;
import org.calibrationlock.internal.cipher.wire.StageTransform;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** The plan of public keys or a private key, which write and read suite 8 alone. Immutable. */
public final class KeyPairPlan implements Plan {
  private final Function<byte[], StageTransform> stageFactory;

  private KeyPairPlan(Function<byte[], StageTransform> stageFactory) {
    this.stageFactory = stageFactory;
  }

  public static KeyPairPlan encrypting(Collection<? extends PublicKey> keys, SecureRandom random)
      throws InvalidKeyException {
    StagePlan.requireSealedModeRuns();
    List<XWingPublicKey> receivers = new ArrayList<>();
    for (PublicKey key : keys) {
      try {
        receivers.add(KeyPairEncoding.publicKeyOf(key));
      } catch (InvalidKeyException e) {
        String which = "receiver " + (receivers.size() + 1) + " is refused: ";
        throw keys.size() == 1 ? e : new InvalidKeyException(which + e.getMessage(), e);
      }
    }
    PublicKeyProtocol protocol = new PublicKeyProtocol(receivers, random);
    return new KeyPairPlan(data -> SealedMode.lockToPublicKeys(protocol, data, random));
  }

  public static KeyPairPlan decrypting(PrivateKey key) throws InvalidKeyException {
    StagePlan.requireSealedModeRuns();
    XWingKeyPair keyPair = KeyPairEncoding.keyPairOf(key);
    return new KeyPairPlan(data -> SealedMode.openFromAnyone(keyPair, data));
  }

  @Override
  public StageTransform newStage(byte[] associatedData) {
    return stageFactory.apply(associatedData);
  }

  @Override
  public @Nullable StageSpec spec() {
    return null;
  }

  @Override
  public void requireAssociatedDataUsed() {}

  @Override
  public Plan fork() {
    return this;
  }

  /** Does nothing, since BouncyCastle's private key cannot be overwritten. */
  @Override
  public void wipe() {}
}
