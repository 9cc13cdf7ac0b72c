package org.calibrationlock.crypto;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.spec.GCMParameterSpec;

/** AES-256-GCM on the chunks of one box, from array to array, for one thread. */
public final class ChunkCipher {
  private final Cipher gcm = Jdk.cipher("AES/GCM/NoPadding");
  private final AesKey key;
  private final Secret baseNonce;
  private final byte[] nonce;

  ChunkCipher(AesKey key, Secret baseNonce) {
    this.key = key;
    this.baseNonce = baseNonce;
    this.nonce = new byte[baseNonce.bytes().length];
  }

  /** Encrypts chunk number {@code index} into a heap buffer. */
  public void seal(long index, byte[] chunk, int offset, int length, ByteBuffer output)
      throws IllegalBlockSizeException {
    if (index >= Box.MAX_CHUNKS) {
      throw new IllegalBlockSizeException("the message is too long: a box holds under 4 PiB");
    }
    try {
      run(Cipher.ENCRYPT_MODE, index, chunk, offset, length, output);
    } catch (GeneralSecurityException e) {
      throw Jdk.failed("AES-256-GCM", e);
    }
  }

  /** Decrypts chunk number {@code index} into a heap buffer, which gets nothing of a bad one. */
  public void open(long index, byte[] chunk, int offset, int length, ByteBuffer output)
      throws AEADBadTagException {
    if (index >= Box.MAX_CHUNKS) {
      throw new AEADBadTagException("the box has more than 2^38 chunks");
    }
    try {
      run(Cipher.DECRYPT_MODE, index, chunk, offset, length, output);
    } catch (AEADBadTagException e) {
      // A GCM may decrypt into the caller's array before it checks the tag.
      int start = output.arrayOffset() + output.position();
      Arrays.fill(output.array(), start, start + length - Box.TAG_BYTES, (byte) 0);
      throw new AEADBadTagException(
          "chunk "
              + index
              + " of the box is not authentic: the box was altered, cut short or added to");
    } catch (GeneralSecurityException e) {
      throw Jdk.failed("AES-256-GCM", e);
    }
  }

  private void run(int mode, long index, byte[] chunk, int offset, int length, ByteBuffer output)
      throws GeneralSecurityException {
    System.arraycopy(baseNonce.bytes(), 0, nonce, 0, nonce.length);
    for (int i = 0; i < Long.BYTES; i++) {
      nonce[nonce.length - 1 - i] ^= (byte) (index >>> (8 * i));
    }
    gcm.init(mode, key, new GCMParameterSpec(8 * Box.TAG_BYTES, nonce));
    int start = output.position();
    output.position(
        start + gcm.doFinal(chunk, offset, length, output.array(), output.arrayOffset() + start));
  }
}
