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
import org.calibrationlock.internal.store.pkcs12.KeyDerivation.Method;

/** How a store's MAC is computed: as in RFC 7292, or with PBMAC1 as in RFC 9579. */
record MacParameters(HashAlgorithm hash, KeyDerivation derivation) {
  /**
   * With PBMAC1 the file states the key's length, so a forger could choose one short enough to
   * guess.
   */
  private static final int MIN_KEY_BYTES = 20;

  private static final int MAX_KEY_BYTES = 256;

  static MacParameters create(int iterations) {
    HashAlgorithm hash = HashAlgorithm.SHA_256;
    return new MacParameters(
        hash, KeyDerivation.create(Method.PKCS12_MAC, hash, iterations, hash.bytes));
  }

  static MacParameters of(MacData mac) throws Pkcs12Exception {
    AlgorithmIdentifier algorithm = mac.getMac().getAlgorithmId();
    if (algorithm.getAlgorithm().equals(PKCSObjectIdentifiers.id_PBMAC1)) {
      return pbmac1(ASN1Sequence.getInstance(algorithm.getParameters()));
    }
    HashAlgorithm hash = HashAlgorithm.withId(algorithm.getAlgorithm());
    int iterations = KeyDerivation.checkedIterations(mac.getIterationCount());
    DEROctetString salt = new DEROctetString(mac.getSalt());
    return new MacParameters(
        hash, new KeyDerivation(Method.PKCS12_MAC, hash, salt, iterations, hash.bytes, 0, false));
  }

  private static MacParameters pbmac1(ASN1Sequence parameters) throws Pkcs12Exception {
    PBKDF2Params function =
        KeyDerivation.pbkdf2Parameters(AlgorithmIdentifier.getInstance(parameters.getObjectAt(0)));
    BigInteger length = function.getKeyLength();
    int keyBytes = length == null ? 0 : length.intValueExact();
    if (keyBytes < MIN_KEY_BYTES || keyBytes > MAX_KEY_BYTES) {
      throw Pkcs12Exception.refused(
          "the key of the keystore's MAC has %s bytes, and must have %s to %s"
              .formatted(keyBytes, MIN_KEY_BYTES, MAX_KEY_BYTES));
    }
    return new MacParameters(
        HashAlgorithm.withHmacId(
            AlgorithmIdentifier.getInstance(parameters.getObjectAt(1)).getAlgorithm()),
        KeyDerivation.pbkdf2(function, keyBytes));
  }

  /** Returns parameters with a new salt, at least as strong as both these and a new store's. */
  MacParameters strengthened(int iterations) {
    HashAlgorithm macHash = hash.atLeastSha256();
    HashAlgorithm keyHash = derivation.hash().atLeastSha256();
    int count = Math.max(iterations, derivation.iterations());
    return new MacParameters(
        macHash, KeyDerivation.create(derivation.method(), keyHash, count, macHash.bytes));
  }

  /** Returns the same algorithm and iteration count, with a new salt. */
  MacParameters withNewSalt() {
    return new MacParameters(hash, derivation.withNewSalt());
  }

  /** Checks the MAC, and returns this with the spelling of the password that matched. */
  MacParameters verify(byte[] content, MacData mac, Password password) throws Pkcs12Exception {
    for (KeyDerivation spelling : password.spellings(derivation)) {
      MacParameters tried = new MacParameters(hash, spelling);
      if (MessageDigest.isEqual(tried.hmac(content, password), mac.getMac().getDigest())) {
        return tried;
      }
    }
    throw Pkcs12Exception.wrongPassword("the keystore");
  }

  MacData compute(byte[] content, Password password) throws Pkcs12Exception {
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
