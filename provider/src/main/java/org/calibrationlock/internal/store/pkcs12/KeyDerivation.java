package org.calibrationlock.internal.store.pkcs12;

import java.math.BigInteger;
import java.security.SecureRandom;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.pkcs.PBKDF2Params;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.PBEParametersGenerator;
import org.bouncycastle.crypto.generators.PKCS12ParametersGenerator;
import org.bouncycastle.crypto.generators.PKCS5S1ParametersGenerator;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.jspecify.annotations.Nullable;

/**
 * How a key is derived from a password. Equal derivations give equal keys, so they can be cached.
 *
 * @param ivBytes the length of an IV that is derived with the key, or 0. Only the schemes before
 *     PBES2 have one
 * @param emptyAsNoBytes how an empty password is spelled in UTF-16: as no bytes, which Windows
 *     uses, or as the two zero bytes that end every other password. The file does not say which
 */
record KeyDerivation(
    Method method,
    HashAlgorithm hash,
    ASN1OctetString salt,
    int iterations,
    int keyBytes,
    int ivBytes,
    boolean emptyAsNoBytes) {
  /** The JDK's own limit, which keeps a hostile file from taking hours. */
  static final int MAX_ITERATIONS = 5_000_000;

  private static final int SALT_BYTES = 20;
  private static final int MIN_SALT_BYTES = 8;
  private static final int MIN_SHARED_SALT_BYTES = 16;

  /** The first two are from RFC 8018, and the others from appendix B of RFC 7292. */
  enum Method {
    PBKDF1,
    PBKDF2,
    PKCS12_KEY,
    PKCS12_MAC
  }

  /** Returns a derivation with a new salt. */
  static KeyDerivation create(Method method, HashAlgorithm hash, int iterations, int keyBytes) {
    return new KeyDerivation(method, hash, randomBytes(SALT_BYTES), iterations, keyBytes, 0, false);
  }

  /** Returns the derivation that our own entries use, with a new salt. */
  static KeyDerivation forAes256(int iterations) {
    return create(Method.PBKDF2, HashAlgorithm.SHA_256, iterations, CipherScheme.AES_256.keyBytes);
  }

  /** Returns whether this is as good as {@link #forAes256} with that many iterations. */
  boolean isAsStrongAsNew(int minIterations) {
    return method == Method.PBKDF2
        && hash == HashAlgorithm.SHA_256
        && keyBytes == CipherScheme.AES_256.keyBytes
        && salt.getOctets().length >= MIN_SHARED_SALT_BYTES
        && iterations >= minIterations;
  }

  /** The new salt is as long as the old, since some schemes and tools take only one length. */
  KeyDerivation withNewSalt() {
    ASN1OctetString fresh = randomBytes(Math.max(salt.getOctets().length, MIN_SALT_BYTES));
    return new KeyDerivation(method, hash, fresh, iterations, keyBytes, ivBytes, emptyAsNoBytes);
  }

  KeyDerivation withEmptyAsNoBytes() {
    return new KeyDerivation(method, hash, salt, iterations, keyBytes, ivBytes, true);
  }

  static ASN1OctetString randomBytes(int length) {
    byte[] bytes = new byte[length];
    new SecureRandom().nextBytes(bytes);
    return new DEROctetString(bytes);
  }

  static int checkedIterations(BigInteger count) throws Pkcs12Exception {
    if (count.signum() <= 0) {
      throw Pkcs12Exception.damaged(null);
    }
    if (count.compareTo(BigInteger.valueOf(MAX_ITERATIONS)) > 0) {
      throw Pkcs12Exception.overLimit(MAX_ITERATIONS, "iterations");
    }
    return count.intValue();
  }

  static PBKDF2Params pbkdf2Parameters(AlgorithmIdentifier function) throws Pkcs12Exception {
    if (!function.getAlgorithm().equals(PKCSObjectIdentifiers.id_PBKDF2)) {
      throw Pkcs12Exception.unsupported(function.getAlgorithm());
    }
    return PBKDF2Params.getInstance(function.getParameters());
  }

  static KeyDerivation pbkdf2(PBKDF2Params parameters, int keyBytes) throws Pkcs12Exception {
    return new KeyDerivation(
        Method.PBKDF2,
        HashAlgorithm.withHmacId(parameters.getPrf().getAlgorithm()),
        new DEROctetString(parameters.getSalt()),
        checkedIterations(parameters.getIterationCount()),
        keyBytes,
        0,
        false);
  }

  AlgorithmIdentifier asPbkdf2() {
    AlgorithmIdentifier function = new AlgorithmIdentifier(hash.hmacId(), DERNull.INSTANCE);
    return new AlgorithmIdentifier(
        PKCSObjectIdentifiers.id_PBKDF2,
        new PBKDF2Params(salt.getOctets(), iterations, keyBytes, function));
  }

  /** Returns whether the password goes in as UTF-16, and not as UTF-8. */
  boolean takesUtf16() {
    return method == Method.PKCS12_KEY || method == Method.PKCS12_MAC;
  }

  /** Written by hand because a record's generated {@code equals} is slow to link at start-up. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KeyDerivation that
        && method == that.method
        && hash == that.hash
        && salt.equals(that.salt)
        && iterations == that.iterations
        && keyBytes == that.keyBytes
        && ivBytes == that.ivBytes
        && emptyAsNoBytes == that.emptyAsNoBytes;
  }

  @Override
  public int hashCode() {
    return 31 * salt.hashCode() + iterations;
  }

  /** Derives the key, which is slow on purpose. */
  CipherParameters derive(byte[] password) {
    PBEParametersGenerator generator =
        switch (method) {
          case PBKDF1 -> new PKCS5S1ParametersGenerator(hash.digest());
          case PBKDF2 -> new PKCS5S2ParametersGenerator(hash.digest());
          case PKCS12_KEY, PKCS12_MAC -> new PKCS12ParametersGenerator(hash.digest());
        };
    generator.init(password, salt.getOctets(), iterations);
    if (method == Method.PKCS12_MAC) {
      return generator.generateDerivedMacParameters(8 * keyBytes);
    }
    return ivBytes == 0
        ? generator.generateDerivedParameters(8 * keyBytes)
        : generator.generateDerivedParameters(8 * keyBytes, 8 * ivBytes);
  }
}
