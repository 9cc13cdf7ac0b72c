package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.cut;
import static org.calibrationlock.conformance.vectors.Bytes.flip;
import static org.calibrationlock.conformance.vectors.Bytes.join;
import static org.calibrationlock.conformance.vectors.Bytes.overwrite;
import static org.calibrationlock.conformance.vectors.Bytes.seeded;
import static org.calibrationlock.conformance.vectors.Bytes.set;
import static org.calibrationlock.conformance.vectors.Bytes.tail;
import static org.calibrationlock.conformance.vectors.Party.BOB;
import static org.calibrationlock.conformance.vectors.Party.PRIVATE_PREFIX;
import static org.calibrationlock.conformance.vectors.Party.PUBLIC_PREFIX;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.calibrationlock.conformance.vectors.Draft.Entry;
import org.calibrationlock.internal.cipher.primitives.Sha256;

/** The encodings of X-Wing keys: SubjectPublicKeyInfo and PKCS #8. */
final class KeyPairVectors {
  static final int X25519_POINT = PUBLIC_PREFIX.length + SeededHpke.X25519_IN_KEY;
  static final byte[] X25519_KEY = join(hex("302a300506032b656e032100"), seeded(32, 90));

  private static final String OID = "060b2b0601040183e62d81c87a";
  private static final int LAST_COEFFICIENTS =
      PUBLIC_PREFIX.length + XWingVectors.LAST_COEFFICIENTS;

  private final Draft draft =
      new Draft(
          "key_pair",
          "KeyPair",
          "key_pair",
          "X-Wing keys as SubjectPublicKeyInfo and PKCS #8, and files of public keys.");
  private final byte[] publicKey = BOB.encodedPublicKey();
  private final byte[] privateKey = BOB.encodedPrivateKey();

  Draft keyPairs(Recorded recorded) throws IOException {
    addRecorded(recorded);
    validPublicKeys();
    invalidPublicKeys();
    privateKeys();
    new PublicKeyFileVectors(draft).addAll();
    return draft;
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }

  private void addRecorded(Recorded recorded) throws IOException {
    for (JsonFields pass : recorded.read("one-pass.json")) {
      for (JsonFields each : pass.objects("receivers")) {
        draft
            .add(Flaw.RECORDED, "the pair of a seeded key", Draft.SECOND_IMPLEMENTATION)
            .with("form", "seeded")
            .with("input", each.text("key"))
            .with("publicKey", each.text("publicKey"))
            .with("privateKey", each.text("privateKey"))
            .with("fingerprints", List.of(each.text("fingerprint")));
      }
    }
  }

  private void validPublicKeys() {
    validPublic(Flaw.BASIC, "a public key", publicKey)
        .with("pem", PublicKeyFileVectors.pem(publicKey));
    validPublic(
        Flaw.UNUSUAL_POINT,
        "two ML-KEM coefficients of q - 1",
        set(publicKey, LAST_COEFFICIENTS, 0x00, 0x0D, 0xD0));
    validPublic(
        Flaw.UNUSUAL_POINT,
        "the top bit of the X25519 point set",
        flip(publicKey, X25519_POINT + 31, 0x80));
  }

  private void invalidPublicKeys() {
    byte[] key = BOB.publicKey();
    badPublic("no bytes", new byte[0], "short");
    badPublic("the prefix alone", PUBLIC_PREFIX, "short");
    badPublic("the last byte is missing", cut(publicKey, publicKey.length - 1), "short");
    badPublic("a byte added", join(publicKey, new byte[1]), "long");
    badPublic("the key with no prefix", key, "damaged");
    badPublic("another last arc of the identifier", flip(publicKey, 18, 1), "algorithm");
    badPublic("an X25519 key", X25519_KEY, "algorithm").with("names", "X25519");
    badPublic("a private key", privateKey, "private");
    badPublic("one unused bit", set(publicKey, PUBLIC_PREFIX.length - 1, 1), "damaged");
    badPublic("an OCTET STRING for the BIT STRING", set(publicKey, 19, 4), "damaged");
    badPublic("an outer length that is one too small", set(publicKey, 3, 0xD3), "damaged");
    badPublic(
        "NULL parameters", join(hex("308204d6300f" + OID + "0500038204c100"), key), "damaged");
    badPublic("a length in three bytes", join(hex("30830004d4"), tail(publicKey, 4)), "damaged");
    badPublic(
        "an indefinite length", join(hex("3080"), tail(publicKey, 4), new byte[2]), "damaged");

    invalidPublic("a first ML-KEM coefficient of q", set(publicKey, PUBLIC_PREFIX.length, 1, 0x0D));
    invalidPublic(
        "a last ML-KEM coefficient of q", set(publicKey, LAST_COEFFICIENTS, 0x00, 0x10, 0xD0));
    for (XWingVectors.Point point : XWingVectors.LOW_ORDER) {
      invalidPublic(
          "the X25519 point " + point.name(), overwrite(publicKey, X25519_POINT, point.bytes()));
    }
    invalidPublic(
        "the X25519 point 0, top bit set",
        overwrite(publicKey, X25519_POINT, set(new byte[32], 31, 0x80)));
  }

  private void privateKeys() {
    add(Flaw.BASIC, "a private key", "private", privateKey).with("publicKey", publicKey);
    byte[] key = tail(privateKey, PRIVATE_PREFIX.length);
    badPrivate("no bytes", new byte[0], "short");
    badPrivate("the last byte is missing", cut(privateKey, privateKey.length - 1), "short");
    badPrivate("a byte added", join(privateKey, new byte[1]), "long");
    badPrivate("the key with no prefix", key, "damaged");
    badPrivate("version 1, and no public key", set(privateKey, 4, 1), "damaged");
    badPrivate("another last arc of the identifier", flip(privateKey, 19, 1), "algorithm");
    badPrivate("an X25519 key", join(hex("302e020100300506032b656e04220420"), key), "algorithm");
    badPrivate("a public key", publicKey, "public");
    badPrivate("NULL parameters", join(hex("3036020100300f" + OID + "05000420"), key), "damaged");
    badPrivate(
        "the key inside a second OCTET STRING",
        join(hex("3036020100300d" + OID + "04220420"), key),
        "damaged");
    badPrivate(
        "a key of 31 bytes", join(hex("3033020100300d" + OID + "041f"), cut(key, 31)), "damaged");
  }

  private Entry add(Flaw flaw, String comment, String form, byte[] input) {
    return draft.add(flaw, comment, Draft.GENERATOR).with("form", form).with("input", input);
  }

  private Entry validPublic(Flaw flaw, String comment, byte[] input) {
    return add(flaw, comment, "public", input)
        .withEach("fingerprints", List.of(tail(input, PUBLIC_PREFIX.length)), Sha256::hash);
  }

  private void invalidPublic(String comment, byte[] input) {
    add(Flaw.BAD_PUBLIC_KEY, comment, "public", input).fails("invalid");
  }

  private Entry badPublic(String comment, byte[] input, String error) {
    return add(Flaw.PAIR_ENCODING, comment, "public", input).fails(error);
  }

  private void badPrivate(String comment, byte[] input, String error) {
    add(Flaw.PAIR_ENCODING, comment, "private", input).fails(error);
  }
}
