package org.calibrationlock.internal.cipher.primitives;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import org.calibrationlock.internal.common.Secret;

/**
 * The keys of one <em>box</em>, which is the encrypted message in a Sealed pass. A box is a salt, a
 * commitment to the keys, and AES-256-GCM chunks, as in Cobblestone-256
 * (c2sp.org/chunked-encryption). Threads may share this, each with its own {@link ChunkCipher}.
 */
public final class Box implements AutoCloseable {
  public static final int SALT_BYTES = 24;

  /** The size of {@code salt || commitment}, which stands before the chunks. */
  public static final int HEAD_BYTES = SALT_BYTES + 32;

  public static final int CHUNK_BYTES = 16_384;
  public static final int TAG_BYTES = 16;
  public static final int SEALED_CHUNK_BYTES = CHUNK_BYTES + TAG_BYTES;
  public static final long MAX_CHUNKS = 1L << 38;

  private static final byte[] LABEL =
      "c2sp.org/chunked-encryption@v1+AEAD_AES_256_GCM\0".getBytes(US_ASCII);
  private static final int COMMITMENT_OFFSET = AesKey.BYTES + 12;
  private static final int DERIVED_BYTES = COMMITMENT_OFFSET + 32;

  private final AesKey key;
  private final Secret baseNonce;
  private final byte[] head;

  /** Derives the keys. They depend on the exchange and the associated data, which binds both. */
  public Box(Secret boxKey, byte[] salt, byte[] exchange, byte[] associatedData) {
    try (Hkdf hkdf = new Hkdf(boxKey);
        Secret derived = hkdf.expand(DERIVED_BYTES, LABEL, salt, exchange, associatedData)) {
      key = new AesKey(derived);
      baseNonce = new Secret(Arrays.copyOfRange(derived.bytes(), AesKey.BYTES, COMMITMENT_OFFSET));
      head = Arrays.copyOf(salt, HEAD_BYTES);
      System.arraycopy(
          derived.bytes(), COMMITMENT_OFFSET, head, SALT_BYTES, HEAD_BYTES - SALT_BYTES);
    }
  }

  /** Derives the keys of a received box, and checks its commitment to them. */
  public static Box open(Secret boxKey, byte[] head, byte[] exchange, byte[] associatedData)
      throws AEADBadTagException {
    Box box = new Box(boxKey, Arrays.copyOf(head, SALT_BYTES), exchange, associatedData);
    if (!MessageDigest.isEqual(box.head, head)) {
      box.close();
      throw new AEADBadTagException(
          "the encrypted data was altered, belongs to another message, or needs other associated data: its key commitment does not match");
    }
    return box;
  }

  /** Returns {@code salt || commitment}. */
  public byte[] head() {
    return head.clone();
  }

  public ChunkCipher newCipher() {
    return new ChunkCipher(key, baseNonce);
  }

  /** Wipes the keys. Every cipher of this box then throws. */
  @Override
  public void close() {
    key.close();
    baseNonce.close();
  }
}
