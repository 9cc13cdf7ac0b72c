package org.calibrationlock.internal.store.pkcs12;

import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.MD5Digest;
import org.bouncycastle.crypto.digests.SHA1Digest;
import org.bouncycastle.crypto.digests.SHA224Digest;
import org.bouncycastle.crypto.digests.SHA384Digest;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.digests.SHA512tDigest;
import org.calibrationlock.internal.common.JdkDigest;

/** The hashes on which a MAC or a key derivation may be based. */
enum HashAlgorithm {
  MD5("1.2.840.113549.2.5", "1.2.840.113549.2.6", 16),
  SHA_1("1.3.14.3.2.26", "1.2.840.113549.2.7", 20),
  SHA_224("2.16.840.1.101.3.4.2.4", "1.2.840.113549.2.8", 28),
  SHA_256("2.16.840.1.101.3.4.2.1", "1.2.840.113549.2.9", 32),
  SHA_384("2.16.840.1.101.3.4.2.2", "1.2.840.113549.2.10", 48),
  SHA_512("2.16.840.1.101.3.4.2.3", "1.2.840.113549.2.11", 64),
  SHA_512_224("2.16.840.1.101.3.4.2.5", "1.2.840.113549.2.12", 28),
  SHA_512_256("2.16.840.1.101.3.4.2.6", "1.2.840.113549.2.13", 32);

  private final String id;
  private final String hmacId;
  final int bytes;

  HashAlgorithm(String id, String hmacId, int bytes) {
    this.id = id;
    this.hmacId = hmacId;
    this.bytes = bytes;
  }

  static HashAlgorithm withId(ASN1ObjectIdentifier id) throws Pkcs12Exception {
    return find(id, false);
  }

  static HashAlgorithm withHmacId(ASN1ObjectIdentifier id) throws Pkcs12Exception {
    return find(id, true);
  }

  private static HashAlgorithm find(ASN1ObjectIdentifier id, boolean hmac) throws Pkcs12Exception {
    for (HashAlgorithm hash : values()) {
      if (id.getId().equals(hmac ? hash.hmacId : hash.id)) {
        return hash;
      }
    }
    throw Pkcs12Exception.unsupported(id);
  }

  ASN1ObjectIdentifier id() {
    return new ASN1ObjectIdentifier(id);
  }

  ASN1ObjectIdentifier hmacId() {
    return new ASN1ObjectIdentifier(hmacId);
  }

  HashAlgorithm atLeastSha256() {
    return bytes < SHA_256.bytes ? SHA_256 : this;
  }

  Digest digest() {
    return switch (this) {
      case MD5 -> new MD5Digest();
      case SHA_1 -> new SHA1Digest();
      case SHA_224 -> new SHA224Digest();
      case SHA_256 -> JdkDigest.sha256();
      case SHA_384 -> new SHA384Digest();
      case SHA_512 -> new SHA512Digest();
      case SHA_512_224, SHA_512_256 -> new SHA512tDigest(8 * bytes);
    };
  }
}
