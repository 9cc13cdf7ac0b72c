package org.calibrationlock.internal.store.pkcs12;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.pkcs.ContentInfo;
import org.bouncycastle.asn1.pkcs.EncryptedData;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.calibrationlock.internal.common.Secret;

/**
 * A list of bags, stored in the clear or encrypted as a whole: one {@code ContentInfo} of RFC 7292.
 *
 * @param encoded what a save writes. It stays exactly as it was read until one of the bags changes
 */
record Section(ASN1Encodable encoded, Optional<Ciphertext> ciphertext, List<Bag> bags) {
  private static final String DESCRIPTION = "a part of the keystore";

  /** Reads a section. If it is encrypted, it has no bags until it is {@link #decrypted}. */
  static Section read(ASN1Encodable encoded, Asn1 reader) throws Pkcs12Exception {
    ContentInfo info = ContentInfo.getInstance(encoded);
    if (info.getContentType().equals(PKCSObjectIdentifiers.encryptedData)) {
      EncryptedData data = EncryptedData.getInstance(info.getContent());
      Ciphertext ciphertext =
          new Ciphertext(
              data.getEncryptionAlgorithm(), new DEROctetString(data.getContent().getOctets()));
      return new Section(encoded, Optional.of(ciphertext), List.of());
    }
    return new Section(encoded, Optional.empty(), parse(unwrapData(info), reader));
  }

  /** Returns the bytes of a {@code ContentInfo} that is neither signed nor encrypted. */
  static byte[] unwrapData(ContentInfo info) throws Pkcs12Exception {
    if (!info.getContentType().equals(PKCSObjectIdentifiers.data)) {
      throw Pkcs12Exception.refused(
          "the keystore is protected with a public key, and only a password is supported");
    }
    return ASN1OctetString.getInstance(info.getContent()).getOctets();
  }

  static ContentInfo wrapData(byte[] bytes) {
    return new ContentInfo(PKCSObjectIdentifiers.data, new DEROctetString(bytes));
  }

  static Section plain(List<Bag> bags) {
    return new Section(wrapData(encode(bags)), Optional.empty(), List.copyOf(bags));
  }

  static Section encrypted(List<Bag> bags, EncryptionParameters encryption, Password password)
      throws Pkcs12Exception {
    try (Secret plaintext = new Secret(encode(bags))) {
      Ciphertext encrypted = encryption.encrypt(plaintext.bytes(), password);
      ContentInfo info =
          new ContentInfo(
              PKCSObjectIdentifiers.encryptedData,
              new EncryptedData(
                  PKCSObjectIdentifiers.data, encrypted.algorithm(), encrypted.content()));
      return new Section(info, Optional.of(encrypted), List.copyOf(bags));
    }
  }

  Section decrypted(Password password, Asn1 reader) throws Pkcs12Exception {
    if (ciphertext.isEmpty()) {
      return this;
    }
    return new Section(
        encoded,
        ciphertext,
        ciphertext.get().decrypt(password, DESCRIPTION, (bytes, used) -> parse(bytes, reader)));
  }

  /** Returns a section of other bags, which is protected in the same way as this one. */
  Section withBags(List<Bag> newBags, Password oldPassword, Password newPassword)
      throws Pkcs12Exception {
    if (ciphertext.isEmpty()) {
      return plain(newBags);
    }
    // Only decrypting shows which spelling of an empty password the section uses.
    EncryptionParameters old =
        ciphertext.get().decrypt(oldPassword, DESCRIPTION, (bytes, used) -> used);
    return encrypted(newBags, old.withNewSalt(), newPassword);
  }

  private static List<Bag> parse(byte[] bytes, Asn1 reader) throws Pkcs12Exception {
    List<Bag> bags = new ArrayList<>();
    for (ASN1Encodable bag : reader.readSequence(bytes)) {
      bags.add(new Bag(ASN1Sequence.getInstance(bag), reader));
    }
    return List.copyOf(bags);
  }

  private static byte[] encode(List<Bag> bags) {
    return Asn1.encodeSequence(bags.stream().map(Bag::encoded));
  }
}
