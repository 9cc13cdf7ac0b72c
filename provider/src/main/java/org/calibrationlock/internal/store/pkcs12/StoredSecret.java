package org.calibrationlock.internal.store.pkcs12;

import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.calibrationlock.internal.common.Secret;

/**
 * The plaintext of a secret entry. It is encoded like a PKCS8 private key, as the JDK does it.
 *
 * @param algorithm an object identifier, in dotted form
 * @param value the secret, which {@link #close} wipes
 */
public record StoredSecret(String algorithm, Secret value) implements AutoCloseable {
  /** The prefix of this project's object identifiers. */
  public static final String OID_PREFIX = "2.25.63182965719535422808285639896793618996.";

  static StoredSecret decode(byte[] plaintext) throws Pkcs12Exception {
    ASN1Sequence fields = new Asn1().readSequence(plaintext);
    return new StoredSecret(
        AlgorithmIdentifier.getInstance(fields.getObjectAt(1)).getAlgorithm().getId(),
        new Secret(ASN1OctetString.getInstance(fields.getObjectAt(2)).getOctets()));
  }

  /** Returns whether this is a key, a peer or an exchange, and not another tool's secret. */
  boolean isOurs() {
    return algorithm.startsWith(OID_PREFIX);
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
