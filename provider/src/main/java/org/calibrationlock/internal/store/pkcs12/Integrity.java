package org.calibrationlock.internal.store.pkcs12;

import java.math.BigInteger;
import java.security.MessageDigest;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.pkcs.MacData;
import org.bouncycastle.asn1.pkcs.PBKDF2Params;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.DigestInfo;
import org.bouncycastle.crypto.macs.HMac;
import org.calibrationlock.internal.store.pkcs12.Derivation.Method;

/** How a store's MAC is made: as in RFC 7292, or with PBMAC1 as in RFC 9579. */
record Integrity(Hash hash, Derivation derivation) {
  /** The file names the key's length, and a forger would name one that can be guessed. */
  private static final int MIN_KEY_BYTES = 20;

  private static final int MAX_KEY_BYTES = 256;

  static Integrity create(int iterations) {
    return create(Method.PKCS12_MAC, Hash.SHA_256, Hash.SHA_256, iterations);
  }

  private static Integrity create(Method method, Hash hash, Hash keyHash, int iterations) {
    return new Integrity(
        hash, new Derivation(method, keyHash, Derivation.newSalt(), iterations, hash.bytes, 0));
  }

  static Integrity of(MacData mac) throws Pkcs12Exception {
    AlgorithmIdentifier algorithm = mac.getMac().getAlgorithmId();
    if (algorithm.getAlgorithm().equals(PKCSObjectIdentifiers.id_PBMAC1)) {
      return pbmac1(ASN1Sequence.getInstance(algorithm.getParameters()));
    }
    Hash hash = Hash.withId(algorithm.getAlgorithm());
    int iterations = Derivation.iterations(mac.getIterationCount());
    DEROctetString salt = new DEROctetString(mac.getSalt());
    return new Integrity(
        hash, new Derivation(Method.PKCS12_MAC, hash, salt, iterations, hash.bytes, 0));
  }

  private static Integrity pbmac1(ASN1Sequence parameters) throws Pkcs12Exception {
    PBKDF2Params function =
        Derivation.pbkdf2Parameters(AlgorithmIdentifier.getInstance(parameters.getObjectAt(0)));
    BigInteger length = function.getKeyLength();
    int keyBytes = length == null ? 0 : length.intValueExact();
    if (keyBytes < MIN_KEY_BYTES || keyBytes > MAX_KEY_BYTES) {
      throw Pkcs12Exception.refused(
          "the key of the keystore's MAC has %s bytes, and must have %s to %s"
              .formatted(keyBytes, MIN_KEY_BYTES, MAX_KEY_BYTES));
    }
    return new Integrity(
        Hash.withHmacId(AlgorithmIdentifier.getInstance(parameters.getObjectAt(1)).getAlgorithm()),
        Derivation.pbkdf2(function, keyBytes));
  }

  /** Returns a MAC with a new salt, as strong in every way as both this one and a new store's. */
  Integrity renewed(int iterations) {
    return create(
        derivation.method(),
        hash.atLeastSha256(),
        derivation.hash().atLeastSha256(),
        Math.max(iterations, derivation.iterations()));
  }

  /** Returns the same algorithm and iteration count, with a new salt. */
  Integrity withNewSalt() {
    return new Integrity(hash, derivation.withNewSalt());
  }

  /** Checks the MAC, and returns this with the spelling of the password that matched. */
  Integrity verify(byte[] content, MacData mac, Password password) throws Pkcs12Exception {
    for (Derivation spelling : password.spellings(derivation)) {
      Integrity tried = new Integrity(hash, spelling);
      if (MessageDigest.isEqual(tried.hmac(content, password), mac.getMac().getDigest())) {
        return tried;
      }
    }
    throw Pkcs12Exception.wrongPassword("the keystore");
  }

  MacData sign(byte[] content, Password password) throws Pkcs12Exception {
    AlgorithmIdentifier algorithm =
        derivation.method() == Method.PBKDF2
            ? new AlgorithmIdentifier(
                PKCSObjectIdentifiers.id_PBMAC1,
                Asn1.sequenceOf(
                    derivation.asPbkdf2(),
                    new AlgorithmIdentifier(hash.hmacId(), DERNull.INSTANCE)))
            : new AlgorithmIdentifier(hash.id(), DERNull.INSTANCE);
    return new MacData(
        new DigestInfo(algorithm, hmac(content, password)),
        derivation.salt().getOctets(),
        derivation.iterations());
  }

  private byte[] hmac(byte[] content, Password password) throws Pkcs12Exception {
    HMac hmac = new HMac(hash.digest());
    hmac.init(password.key(derivation));
    hmac.update(content, 0, content.length);
    byte[] value = new byte[hmac.getMacSize()];
    hmac.doFinal(value, 0);
    return value;
  }
}
