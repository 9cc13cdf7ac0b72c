package org.calibrationlock.pkcs12;

import java.security.ProviderException;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1Encodable;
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
import org.calibrationlock.crypto.Secret;
import org.calibrationlock.pkcs12.Derivation.Method;
import org.jspecify.annotations.Nullable;

/** A key or a section, encrypted under a password. Either is an ASN.1 sequence inside. */
record Ciphertext(AlgorithmIdentifier algorithm, ASN1OctetString content) {
  private static final int MIN_SHARED_SALT_BYTES = 16;

  /** What the algorithm says. The IV is absent where it is derived with the key. */
  private record Recipe(Scheme scheme, Derivation derivation, @Nullable ASN1OctetString iv) {
    byte[] run(boolean encrypt, Password password, byte[] input)
        throws Pkcs12Exception, InvalidCipherTextException {
      CipherParameters key = password.key(derivation);
      return scheme.run(
          encrypt, iv == null ? key : new ParametersWithIV(key, iv.getOctets()), input);
    }
  }

  /** Tells a plaintext from the noise that a wrong password gives, and makes something of it. */
  interface Parser<T> {
    T parse(byte[] plaintext) throws Pkcs12Exception;
  }

  /** Returns a derivation for {@link #encrypt}, with a salt of its own. */
  static Derivation newDerivation(int iterations) {
    return new Derivation(
        Method.PBKDF2, Hash.SHA_256, Derivation.newSalt(), iterations, Scheme.AES_256.keyBytes, 0);
  }

  /** Returns whether a derivation is as good as a new one with that many iterations. */
  static boolean isAsStrong(Derivation derivation, int iterations) {
    return derivation.method() == Method.PBKDF2
        && derivation.hash() == Hash.SHA_256
        && derivation.keyBytes() == Scheme.AES_256.keyBytes
        && derivation.salt().getOctets().length >= MIN_SHARED_SALT_BYTES
        && derivation.iterations() >= iterations;
  }

  /** Encrypts with PBES2 and AES-256, under a new IV. */
  static Ciphertext encrypt(byte[] plaintext, Derivation derivation, Password password)
      throws Pkcs12Exception {
    Scheme scheme = Scheme.AES_256;
    ASN1OctetString iv = Derivation.random(scheme.ivBytes);
    ASN1Sequence parameters =
        Asn1.sequenceOf(derivation.asPbkdf2(), new AlgorithmIdentifier(scheme.id(), iv));
    try {
      return new Ciphertext(
          new AlgorithmIdentifier(PKCSObjectIdentifiers.id_PBES2, parameters),
          new DEROctetString(new Recipe(scheme, derivation, iv).run(true, password, plaintext)));
    } catch (InvalidCipherTextException onlyWhenDecrypting) {
      throw new ProviderException(onlyWhenDecrypting);
    }
  }

  /** Reads an {@code EncryptedPrivateKeyInfo}. */
  static Ciphertext ofKey(ASN1Encodable encoded) {
    ASN1Sequence fields = ASN1Sequence.getInstance(encoded);
    return new Ciphertext(
        AlgorithmIdentifier.getInstance(fields.getObjectAt(0)),
        ASN1OctetString.getInstance(fields.getObjectAt(1)));
  }

  ASN1Sequence asKey() {
    return Asn1.sequenceOf(algorithm, content);
  }

  /** Returns how the key is derived, or nothing if this cannot be opened with any password. */
  Optional<Derivation> derivation() {
    try {
      return Optional.of(Asn1.checked(this::recipe).derivation());
    } catch (Pkcs12Exception toldOnlyToWhoeverOpensIt) {
      return Optional.empty();
    }
  }

  /** Decrypts and parses, and then wipes the plaintext. */
  <T> T open(Password password, String what, Parser<T> parser) throws Pkcs12Exception {
    Recipe recipe = Asn1.checked(this::recipe);
    for (Password spelling : password.spellings()) {
      try (Secret plaintext = new Secret(recipe.run(false, spelling, content.getOctets()))) {
        if (Asn1.isOneSequence(plaintext.bytes())) {
          return Asn1.checked(() -> parser.parse(plaintext.bytes()));
        }
      } catch (InvalidCipherTextException wrongPadding) {
        // One more sign of a wrong password.
      }
    }
    throw Pkcs12Exception.wrongPassword(what);
  }

  private Recipe recipe() throws Pkcs12Exception {
    if (algorithm.getAlgorithm().equals(PKCSObjectIdentifiers.id_PBES2)) {
      return pbes2(ASN1Sequence.getInstance(algorithm.getParameters()));
    }
    Scheme scheme = Scheme.withId(algorithm.getAlgorithm(), false);
    PKCS12PBEParams parameters = PKCS12PBEParams.getInstance(algorithm.getParameters());
    Derivation derivation =
        new Derivation(
            scheme.method,
            scheme == Scheme.MD5_DES ? Hash.MD5 : Hash.SHA_1,
            new DEROctetString(parameters.getIV()),
            Derivation.iterations(parameters.getIterations()),
            scheme.keyBytes,
            scheme.ivBytes);
    return new Recipe(scheme, derivation, null);
  }

  private static Recipe pbes2(ASN1Sequence written) throws Pkcs12Exception {
    // Older JDKs wrapped the parameters in a second identifier, and later ones still read that.
    ASN1Sequence parameters =
        written.getObjectAt(0) instanceof ASN1ObjectIdentifier
            ? ASN1Sequence.getInstance(written.getObjectAt(1))
            : written;
    AlgorithmIdentifier function = AlgorithmIdentifier.getInstance(parameters.getObjectAt(0));
    AlgorithmIdentifier cipher = AlgorithmIdentifier.getInstance(parameters.getObjectAt(1));
    Scheme scheme = Scheme.withId(cipher.getAlgorithm(), true);
    ASN1OctetString iv = ASN1OctetString.getInstance(cipher.getParameters());
    if (iv.getOctets().length != scheme.ivBytes) {
      throw Pkcs12Exception.damaged(null);
    }
    return new Recipe(
        scheme, Derivation.pbkdf2(Derivation.pbkdf2Parameters(function), scheme.keyBytes), iv);
  }
}
