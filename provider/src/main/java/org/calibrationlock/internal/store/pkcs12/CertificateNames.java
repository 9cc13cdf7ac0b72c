package org.calibrationlock.internal.store.pkcs12;

import java.util.Optional;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1TaggedObject;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.pkcs.CertBag;
import org.bouncycastle.asn1.x509.Extension;
import org.jspecify.annotations.Nullable;

/**
 * The fields that link an X.509 certificate to its issuer. They are picked out by position, because
 * BouncyCastle's parser refuses some certificates that other tools accept.
 *
 * @param subjectKeyId the encoded subject key identifier, if there is one
 * @param issuerKeyId the key identifier in the authority key identifier, encoded in the same way
 */
record CertificateNames(
    X500Principal subject,
    X500Principal issuer,
    @Nullable ASN1OctetString subjectKeyId,
    @Nullable ASN1OctetString issuerKeyId) {
  private static final int EXTENSIONS_TAG = 3;

  /** Reads a certificate bag. Returns nothing if it does not hold an X.509 certificate. */
  static Optional<CertificateNames> of(Bag bag) {
    return Asn1.orEmpty(() -> parse(bag));
  }

  private static CertificateNames parse(Bag bag) throws Pkcs12Exception {
    byte[] encoded =
        ASN1OctetString.getInstance(CertBag.getInstance(bag.value()).getCertValue()).getOctets();
    ASN1Sequence fields = ASN1Sequence.getInstance(new Asn1().readSequence(encoded).getObjectAt(0));
    int afterVersion = fields.getObjectAt(0) instanceof ASN1TaggedObject ? 1 : 0;
    return new CertificateNames(
        new X500Principal(Asn1.encode(fields.getObjectAt(afterVersion + 4))),
        new X500Principal(Asn1.encode(fields.getObjectAt(afterVersion + 2))),
        extension(fields, Extension.subjectKeyIdentifier),
        keyIdIn(extension(fields, Extension.authorityKeyIdentifier)));
  }

  private static @Nullable ASN1OctetString extension(ASN1Sequence fields, ASN1ObjectIdentifier id) {
    if (fields.getObjectAt(fields.size() - 1) instanceof ASN1TaggedObject last
        && last.hasContextTag(EXTENSIONS_TAG)) {
      for (ASN1Encodable each : ASN1Sequence.getInstance(last, true)) {
        ASN1Sequence extension = ASN1Sequence.getInstance(each);
        if (id.equals(extension.getObjectAt(0))) {
          return ASN1OctetString.getInstance(extension.getObjectAt(extension.size() - 1));
        }
      }
    }
    return null;
  }

  private static @Nullable ASN1OctetString keyIdIn(@Nullable ASN1OctetString authority)
      throws Pkcs12Exception {
    if (authority != null) {
      for (ASN1Encodable field : new Asn1().readSequence(authority.getOctets())) {
        if (field instanceof ASN1TaggedObject tagged && tagged.hasContextTag(0)) {
          return new DEROctetString(Asn1.encode(ASN1OctetString.getInstance(tagged, false)));
        }
      }
    }
    return null;
  }

  /** Matches by name and key identifier, as tools do to build a chain. It checks no signature. */
  boolean isIssuedBy(CertificateNames other) {
    return issuer.equals(other.subject)
        && (issuerKeyId == null
            || other.subjectKeyId == null
            || issuerKeyId.equals(other.subjectKeyId));
  }
}
