package org.calibrationlock.internal.store.pkcs12;

import java.security.ProviderException;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.pkcs.PKCS12PBEParams;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.params.ParametersWithIV;
import org.calibrationlock.internal.store.pkcs12.KeyDerivation.Method;
import org.jspecify.annotations.Nullable;

/**
 * The parameters with which one key or section is encrypted under a password.
 *
 * @param iv null for the schemes before PBES2, which derive the IV along with the key
 */
record EncryptionParameters(
    CipherScheme scheme, KeyDerivation derivation, @Nullable ASN1OctetString iv) {
  /** Returns PBES2 with AES-256 and a new IV. */
  static EncryptionParameters aes256(KeyDerivation derivation) {
    return withNewIv(CipherScheme.AES_256, derivation);
  }

  private static EncryptionParameters withNewIv(CipherScheme scheme, KeyDerivation derivation) {
    return new EncryptionParameters(
        scheme,
        derivation,
        scheme.method == Method.PBKDF2 ? KeyDerivation.randomBytes(scheme.ivBytes) : null);
  }

  static EncryptionParameters parse(AlgorithmIdentifier algorithm) throws Pkcs12Exception {
    if (algorithm.getAlgorithm().equals(PKCSObjectIdentifiers.id_PBES2)) {
      return parsePbes2(ASN1Sequence.getInstance(algorithm.getParameters()));
    }
    CipherScheme scheme = CipherScheme.withId(algorithm.getAlgorithm(), false);
    PKCS12PBEParams parameters = PKCS12PBEParams.getInstance(algorithm.getParameters());
    KeyDerivation derivation =
        new KeyDerivation(
            scheme.method,
            scheme == CipherScheme.MD5_DES ? HashAlgorithm.MD5 : HashAlgorithm.SHA_1,
            new DEROctetString(parameters.getIV()),
            KeyDerivation.checkedIterations(parameters.getIterations()),
            scheme.keyBytes,
            scheme.ivBytes,
            false);
    return new EncryptionParameters(scheme, derivation, null);
  }

  private static EncryptionParameters parsePbes2(ASN1Sequence encoded) throws Pkcs12Exception {
    // Older JDKs wrapped the parameters in a second identifier, and later ones still read that.
    ASN1Sequence parameters =
        encoded.getObjectAt(0) instanceof ASN1ObjectIdentifier
            ? ASN1Sequence.getInstance(encoded.getObjectAt(1))
            : encoded;
    AlgorithmIdentifier function = AlgorithmIdentifier.getInstance(parameters.getObjectAt(0));
    AlgorithmIdentifier cipher = AlgorithmIdentifier.getInstance(parameters.getObjectAt(1));
    CipherScheme scheme = CipherScheme.withId(cipher.getAlgorithm(), true);
    ASN1OctetString iv = ASN1OctetString.getInstance(cipher.getParameters());
    if (iv.getOctets().length != scheme.ivBytes) {
      throw Pkcs12Exception.damaged(null);
    }
    return new EncryptionParameters(
        scheme,
        KeyDerivation.pbkdf2(KeyDerivation.pbkdf2Parameters(function), scheme.keyBytes),
        iv);
  }

  /** Returns the same cipher, hash, iteration count and spelling, with a new salt and IV. */
  EncryptionParameters withNewSalt() {
    // The one exception is PBES2 with triple DES, which keytool cannot read. Tools that write it
    // also read AES.
    return scheme == CipherScheme.DES_EDE3
        ? aes256(KeyDerivation.forAes256(derivation.iterations()))
        : withNewIv(scheme, derivation.withNewSalt());
  }

  Ciphertext encrypt(byte[] plaintext, Password password) throws Pkcs12Exception {
    try {
      return new Ciphertext(
          identifier(), new DEROctetString(scheme.process(true, key(password), plaintext)));
    } catch (InvalidCipherTextException onlyWhenDecrypting) {
      throw new ProviderException(onlyWhenDecrypting);
    }
  }

  byte[] decrypt(byte[] ciphertext, Password password)
      throws Pkcs12Exception, InvalidCipherTextException {
    return scheme.process(false, key(password), ciphertext);
  }

  private CipherParameters key(Password password) throws Pkcs12Exception {
    CipherParameters key = password.key(derivation);
    return iv == null ? key : new ParametersWithIV(key, iv.getOctets());
  }

  private AlgorithmIdentifier identifier() {
    return iv == null
        ? new AlgorithmIdentifier(
            scheme.id(),
            new PKCS12PBEParams(derivation.salt().getOctets(), derivation.iterations()))
        : new AlgorithmIdentifier(
            PKCSObjectIdentifiers.id_PBES2,
            Asn1.sequenceOf(derivation.asPbkdf2(), new AlgorithmIdentifier(scheme.id(), iv)));
  }
}
