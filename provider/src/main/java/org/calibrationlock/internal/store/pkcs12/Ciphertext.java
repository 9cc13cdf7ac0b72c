package org.calibrationlock.internal.store.pkcs12;

import java.util.Optional;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.calibrationlock.internal.common.Secret;

/** A key or a section, encrypted under a password. The plaintext of both is an ASN.1 sequence. */
record Ciphertext(AlgorithmIdentifier algorithm, ASN1OctetString content) {
  /** Makes a result from a plaintext, given also the parameters that decrypted it. */
  interface PlaintextReader<T> {
    T read(byte[] plaintext, EncryptionParameters used) throws Pkcs12Exception;
  }

  /** Reads an {@code EncryptedPrivateKeyInfo}. */
  static Ciphertext ofKey(ASN1Encodable encoded) {
    ASN1Sequence fields = ASN1Sequence.getInstance(encoded);
    return new Ciphertext(
        AlgorithmIdentifier.getInstance(fields.getObjectAt(0)),
        ASN1OctetString.getInstance(fields.getObjectAt(1)));
  }

  /** Returns this as an {@code EncryptedPrivateKeyInfo}. */
  ASN1Sequence asKey() {
    return Asn1.sequenceOf(algorithm, content);
  }

  /** Returns how the key is derived, or nothing if the algorithm is damaged or not supported. */
  Optional<KeyDerivation> derivation() {
    return Asn1.orEmpty(() -> EncryptionParameters.parse(algorithm).derivation());
  }

  /**
   * Decrypts this, passes the plaintext to the reader, and then wipes it.
   *
   * @param description names this in the error for a wrong password
   */
  <T> T decrypt(Password password, String description, PlaintextReader<T> reader)
      throws Pkcs12Exception {
    EncryptionParameters stated = Asn1.orDamaged(() -> EncryptionParameters.parse(algorithm));
    for (KeyDerivation spelling : password.spellings(stated.derivation())) {
      EncryptionParameters tried = new EncryptionParameters(stated.scheme(), spelling, stated.iv());
      try (Secret plaintext = new Secret(tried.decrypt(content.getOctets(), password))) {
        if (Asn1.isOneSequence(plaintext.bytes())) {
          return Asn1.orDamaged(() -> reader.read(plaintext.bytes(), tried));
        }
      } catch (InvalidCipherTextException wrongPadding) {
        // Like a plaintext that is not a sequence, this means a wrong password or spelling.
      }
    }
    throw Pkcs12Exception.wrongPassword(description);
  }
}
