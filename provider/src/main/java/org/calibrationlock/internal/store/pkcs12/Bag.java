package org.calibrationlock.internal.store.pkcs12;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.certBag;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.keyBag;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.pkcs8ShroudedKeyBag;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.pkcs_9_at_friendlyName;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.pkcs_9_at_localKeyId;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.safeContentsBag;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.secretBag;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.asn1.ASN1BMPString;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1Set;
import org.bouncycastle.asn1.ASN1TaggedObject;
import org.bouncycastle.asn1.DERBMPString;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.DLTaggedObject;
import org.bouncycastle.asn1.pkcs.Attribute;
import org.jspecify.annotations.Nullable;

/**
 * One {@code SafeBag} of RFC 7292: a key, a certificate or a secret, with its attributes. It keeps
 * the ASN.1 that it was read from, so parts that we do not understand are written back unchanged.
 * It is immutable, and compared by identity.
 */
final class Bag {
  /** The JDK marks a certificate with this if it is an entry, and not just part of a chain. */
  private static final ASN1ObjectIdentifier TRUSTED =
      new ASN1ObjectIdentifier("2.16.840.1.113894.746875.1.1");

  /** The JDK stores an entry's date as its key id: this prefix, and then milliseconds. */
  private static final String DATE_PREFIX = "Time ";

  private final ASN1Sequence fields;
  private final ASN1ObjectIdentifier type;
  private final @Nullable Ciphertext ciphertext;
  private final @Nullable String name;
  private final @Nullable ASN1OctetString keyId;

  Bag(ASN1Sequence fields, Asn1 reader) {
    this.fields = fields;
    type = ASN1ObjectIdentifier.getInstance(fields.getObjectAt(0));
    ASN1Encodable value = value();
    if (type.equals(pkcs8ShroudedKeyBag)) {
      ciphertext = Ciphertext.ofKey(value);
    } else {
      // Not every secret is encrypted: BouncyCastle relies on the section's encryption instead.
      ciphertext =
          isSecret() ? Asn1.orEmpty(() -> encryptedSecret(value, reader)).orElse(null) : null;
    }
    ASN1Encodable friendly = attribute(pkcs_9_at_friendlyName);
    name = friendly == null ? null : ASN1BMPString.getInstance(friendly).getString();
    keyId = ASN1OctetString.getInstance(attribute(pkcs_9_at_localKeyId));
  }

  /** Returns a secret entry, as the JDK writes one. */
  static Bag ofSecret(String name, Ciphertext secret, Instant created) {
    byte[] keyId = (DATE_PREFIX + created.toEpochMilli()).getBytes(ISO_8859_1);
    Attribute date = new Attribute(pkcs_9_at_localKeyId, new DERSet(new DEROctetString(keyId)));
    return of(secretBag, secretValue(secret), new DERSet(date)).withName(name);
  }

  private static Bag of(ASN1ObjectIdentifier type, ASN1Encodable value, ASN1Set attributes) {
    ASN1Encodable tagged = new DLTaggedObject(0, value);
    return new Bag(
        attributes.size() == 0
            ? Asn1.sequenceOf(type, tagged)
            : Asn1.sequenceOf(type, tagged, attributes),
        new Asn1());
  }

  private static ASN1Encodable secretValue(Ciphertext secret) {
    return Asn1.sequenceOf(
        pkcs8ShroudedKeyBag,
        new DLTaggedObject(0, new DEROctetString(Asn1.encode(secret.asKey()))));
  }

  /** Reads a secret that is encrypted as the JDK does it. */
  private static Ciphertext encryptedSecret(ASN1Encodable value, Asn1 reader)
      throws Pkcs12Exception {
    ASN1Encodable secret = taggedValue(ASN1Sequence.getInstance(value));
    return Ciphertext.ofKey(reader.readSequence(ASN1OctetString.getInstance(secret).getOctets()));
  }

  private static ASN1Encodable taggedValue(ASN1Sequence typeAndValue) {
    return ASN1TaggedObject.getInstance(typeAndValue.getObjectAt(1)).getExplicitBaseObject();
  }

  private ASN1Set attributes() {
    return fields.size() > 2 ? ASN1Set.getInstance(fields.getObjectAt(2)) : new DERSet();
  }

  private @Nullable ASN1Encodable attribute(ASN1ObjectIdentifier id) {
    ASN1Encodable last = null;
    for (ASN1Encodable each : attributes()) {
      Attribute attribute = Attribute.getInstance(each);
      if (attribute.getAttrType().equals(id) && attribute.getAttrValues().size() > 0) {
        last = attribute.getAttrValues().getObjectAt(0);
      }
    }
    return last;
  }

  ASN1Sequence encoded() {
    return fields;
  }

  ASN1Encodable value() {
    return taggedValue(fields);
  }

  Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** Returns the name in lower case. */
  Optional<String> alias() {
    return name().map(Aliases::fold);
  }

  /** Names this bag in an error message. */
  String description() {
    return name == null ? "an unnamed entry" : "the entry <" + name + ">";
  }

  Optional<ASN1OctetString> keyId() {
    return Optional.ofNullable(keyId);
  }

  Optional<Ciphertext> ciphertext() {
    return Optional.ofNullable(ciphertext);
  }

  Optional<KeyDerivation> derivation() {
    return ciphertext().flatMap(Ciphertext::derivation);
  }

  /** Passes the plaintext to the reader. Returns nothing if this bag is not encrypted. */
  <T> Optional<T> decrypt(Password password, Ciphertext.PlaintextReader<T> reader)
      throws Pkcs12Exception {
    return ciphertext == null
        ? Optional.empty()
        : Optional.of(ciphertext.decrypt(password, description(), reader));
  }

  Optional<Instant> created() {
    String text = keyId == null ? "" : new String(keyId.getOctets(), ISO_8859_1);
    try {
      return text.startsWith(DATE_PREFIX)
          ? Optional.of(Instant.ofEpochMilli(Long.parseLong(text.substring(DATE_PREFIX.length()))))
          : Optional.empty();
    } catch (NumberFormatException noDate) {
      return Optional.empty();
    }
  }

  boolean isSecret() {
    return type.equals(secretBag);
  }

  boolean isPlainKey() {
    return type.equals(keyBag);
  }

  boolean isPrivateKey() {
    return isPlainKey() || type.equals(pkcs8ShroudedKeyBag);
  }

  boolean isTrustedCertificate() {
    return isCertificate() && attribute(TRUSTED) != null;
  }

  boolean isCertificate() {
    return type.equals(certBag);
  }

  /**
   * Returns whether this is nested or malformed, and so may hold ciphertext that we cannot reach.
   */
  boolean mayHideCiphertext() {
    return type.equals(safeContentsBag)
        || (isSecret()
            && ciphertext == null
            && value() instanceof ASN1Sequence secret
            && secret.size() > 0
            && pkcs8ShroudedKeyBag.equals(secret.getObjectAt(0)));
  }

  Bag withName(String newName) {
    ASN1EncodableVector kept = attributesExcept(Set.of(pkcs_9_at_friendlyName));
    kept.add(new Attribute(pkcs_9_at_friendlyName, new DERSet(new DERBMPString(newName))));
    return of(type, value(), new DERSet(kept));
  }

  /** Returns this certificate without the attributes that make it an entry, or part of one. */
  Bag withoutEntryAttributes(boolean keepKeyId) {
    Set<ASN1ObjectIdentifier> dropped =
        keepKeyId
            ? Set.of(pkcs_9_at_friendlyName, TRUSTED)
            : Set.of(pkcs_9_at_friendlyName, TRUSTED, pkcs_9_at_localKeyId);
    return of(type, value(), new DERSet(attributesExcept(dropped)));
  }

  private ASN1EncodableVector attributesExcept(Set<ASN1ObjectIdentifier> dropped) {
    ASN1EncodableVector kept = new ASN1EncodableVector();
    for (ASN1Encodable each : attributes()) {
      if (!dropped.contains(Attribute.getInstance(each).getAttrType())) {
        kept.add(each);
      }
    }
    return kept;
  }

  /** Returns this key or secret with the same attributes and a new ciphertext. */
  Bag withCiphertext(Ciphertext replacement) {
    return isSecret()
        ? of(secretBag, secretValue(replacement), attributes())
        : of(pkcs8ShroudedKeyBag, replacement.asKey(), attributes());
  }
}
