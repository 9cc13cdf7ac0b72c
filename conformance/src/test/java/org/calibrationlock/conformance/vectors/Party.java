package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;

import java.util.HexFormat;
import java.util.Optional;
import org.calibrationlock.internal.cipher.keys.SeededKey;
import org.calibrationlock.internal.cipher.primitives.Sha256;
import org.calibrationlock.internal.common.Secret;

/** One side of an exchange: a key, and in suite 7 a seed. */
record Party(Secret key, Optional<Secret> seed) {
  static final byte[] PUBLIC_PREFIX =
      HexFormat.of().parseHex("308204d4300d060b2b0601040183e62d81c87a038204c100");
  static final byte[] PRIVATE_PREFIX =
      HexFormat.of().parseHex("3034020100300d060b2b0601040183e62d81c87a0420");

  static final Party ALICE = new Party(new Secret(Recipe.ALICE), Optional.empty()).withSeed(11);
  static final Party BOB = new Party(new Secret(Recipe.BOB), Optional.empty()).withSeed(12);
  static final Party CAROL = new Party(new Secret(Recipe.CAROL), Optional.empty()).withSeed(13);

  Party withSeed(long number) {
    return new Party(key, Optional.of(new Secret(seeded(32, number))));
  }

  /** Returns this side as it takes part in suite 1. */
  Party withoutSeed() {
    return new Party(key, Optional.empty());
  }

  Recipe stage(Draft draft, String stage) {
    Recipe recipe = SealedVectors.stage(draft, stage, key.bytes());
    return seed.map(known -> recipe.with("seed", known.bytes())).orElse(recipe);
  }

  /** Returns the fields that name this side as the one that finishes a case. */
  Draft.Entry asOther() {
    Draft.Entry fields = new Draft.Entry().with("otherKey", key.bytes());
    seed.ifPresent(known -> fields.with("otherSeed", known.bytes()));
    return fields;
  }

  byte[] publicKey() {
    return new SeededKey(key.bytes()).keyPair().publicKey();
  }

  byte[] encodedPublicKey() {
    return join(PUBLIC_PREFIX, publicKey());
  }

  byte[] encodedPrivateKey() {
    return join(
        PRIVATE_PREFIX, new SeededKey(key.bytes()).derive("identity", new byte[0], 32).bytes());
  }

  byte[] fingerprint() {
    return Sha256.hash(publicKey());
  }

  /** Returns the key that the secrets of an exchange come from: the format's S or S', R or R'. */
  SeededKey working() {
    SeededKey lasting = new SeededKey(key.bytes());
    return seed.map(known -> new SeededKey(lasting.derive("one-time", known.bytes(), 32).bytes()))
        .orElse(lasting);
  }

  byte[] derive(String label, byte[] context) {
    return working().derive(label, context, 32).bytes();
  }
}
