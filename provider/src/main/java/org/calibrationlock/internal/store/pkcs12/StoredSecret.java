package org.calibrationlock.internal.store.pkcs12;

import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.calibrationlock.internal.common.Secret;

/**
 * What a secret entry holds. As the JDK does, it is laid out like a PKCS8 private key.
 *
 * @param algorithm an object identifier, with dots
 * @param value the bytes, which closing this wipes
 */
public record StoredSecret(String algorithm, Secret value) implements AutoCloseable {
  /** The arc under which this project's algorithms lie, with its closing dot. */
  public static final String OWN_ARC = "2.25.63182965719535422808285639896793618996.";

  static StoredSecret decode(byte[] plaintext) throws Pkcs12Exception {
    ASN1Sequence fields = new Asn1().sequence(plaintext);
    return new StoredSecret(
        AlgorithmIdentifier.getInstance(fields.getObjectAt(1)).getAlgorithm().getId(),
        new Secret(ASN1OctetString.getInstance(fields.getObjectAt(2)).getOctets()));
  }

  /** Returns whether this is a key, a peer or an exchange, and not another tool's secret. */
  boolean isOwn() {
    return algorithm.startsWith(OWN_ARC);
  }

  Secret encode() {
    DEROctetString octets = new DEROctetString(value.bytes());
    return new Secret(
        Asn1.encode(
            Asn1.sequenceOf(
                new ASN1Integer(0),
                new AlgorithmIdentifier(new ASN1ObjectIdentifier(algorithm)),
                octets)));
  }

  @Override
  public void close() {
    value.close();
  }
}
