package org.calibrationlock.internal.cipher.jca;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Enumerated;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;

/** The DER form of a {@link StageSpec}: a version, the stage, and then that stage's own fields. */
final class SpecEncoding {
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 128;

  private static final int LOCK = 1;
  private static final int ADD_LOCK = 2;
  private static final int REMOVE_LOCK = 3;
  private static final int OPEN = 4;
  private static final int LOCK_OWN = 5;
  private static final int OPEN_OWN = 6;

  private SpecEncoding() {}

  static byte[] encode(StageSpec spec) throws IOException {
    if (spec instanceof StageSpec.Lock lock) {
      return sequence(LOCK, Peer.anyone(), new ASN1Integer(lock.level().number()));
    }
    if (spec instanceof StageSpec.RemoveLock remove) {
      return sequence(
          REMOVE_LOCK, remove.receiver(), new DEROctetString(remove.exchange().toBytes()));
    }
    if (spec instanceof StageSpec.Open open) {
      return sequence(OPEN, open.sender());
    }
    if (spec instanceof StageSpec.LockOwn lock) {
      return sequence(LOCK_OWN, Peer.anyone(), new ASN1Integer(lock.level().number()));
    }
    return sequence(spec instanceof StageSpec.AddLock ? ADD_LOCK : OPEN_OWN, Peer.anyone());
  }

  private static byte[] sequence(int stage, Peer peer, ASN1Encodable... stageFields)
      throws IOException {
    ASN1EncodableVector fields = new ASN1EncodableVector();
    fields.add(new ASN1Integer(VERSION));
    fields.add(new ASN1Enumerated(stage));
    fields.addAll(stageFields);
    peer.fingerprint()
        .ifPresent(fingerprint -> fields.add(new DEROctetString(fingerprint.toBytes())));
    return new DERSequence(fields).getEncoded(ASN1Encoding.DER);
  }

  static StageSpec decode(byte[] encoded) throws IOException {
    if (encoded.length > MAX_BYTES) {
      throw new IOException(
          "the parameters are " + encoded.length + " bytes, and may be at most " + MAX_BYTES);
    }
    StageSpec spec;
    try {
      spec = read(ASN1Sequence.getInstance(encoded));
    } catch (RuntimeException e) {
      // BouncyCastle throws unchecked exceptions for a missing field or a wrong type.
      throw new IOException("the parameters are malformed: " + e.getMessage(), e);
    }
    // One comparison refuses extra fields, and every encoding that is BER but not DER.
    if (!Arrays.equals(encode(spec), encoded)) {
      throw new IOException("the parameters are malformed: they are not the DER form of one stage");
    }
    return spec;
  }

  private static StageSpec read(ASN1Sequence fields) throws IOException {
    int version = integer(fields, 0);
    if (version != VERSION) {
      throw new IOException(
          "the parameters have version " + version + ", and this release reads " + VERSION);
    }
    int stage = ASN1Enumerated.getInstance(fields.getObjectAt(1)).intValueExact();
    return switch (stage) {
      case LOCK -> StageSpec.lock(integer(fields, 2));
      case ADD_LOCK -> StageSpec.addLock();
      case REMOVE_LOCK ->
          StageSpec.removeLock(
              ExchangeId.parse(HexFormat.of().formatHex(octets(fields, 2))), peer(fields, 3));
      case OPEN -> StageSpec.open(peer(fields, 2));
      case LOCK_OWN -> StageSpec.lockOwn(integer(fields, 2));
      case OPEN_OWN -> StageSpec.openOwn();
      default ->
          throw new IOException("the parameters name stage " + stage + ", and must name 1 to 6");
    };
  }

  private static int integer(ASN1Sequence fields, int index) {
    return ASN1Integer.getInstance(fields.getObjectAt(index)).intValueExact();
  }

  private static byte[] octets(ASN1Sequence fields, int index) {
    return ASN1OctetString.getInstance(fields.getObjectAt(index)).getOctets();
  }

  private static Peer peer(ASN1Sequence fields, int index) {
    return index < fields.size()
        ? Peer.withFingerprint(Fingerprint.fromBytes(octets(fields, index)))
        : Peer.anyone();
  }
}
