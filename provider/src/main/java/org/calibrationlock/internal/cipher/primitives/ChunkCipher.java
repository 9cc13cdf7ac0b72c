package org.calibrationlock.internal.cipher.primitives;

import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.spec.GCMParameterSpec;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/** AES-256-GCM on the chunks of one box, from array to array, for one thread. */
public final class ChunkCipher {
  private static final String GCM = "AES/GCM/NoPadding";

  /**
   * Serves messages of one short chunk, for which looking up a cipher would cost as much as using
   * it. It is held weakly, so its last key waits for the garbage collector as any other cipher's
   * does.
   */
  private static final ThreadLocal<WeakReference<Cipher>> SPARE =
      ThreadLocal.withInitial(() -> new WeakReference<>(null));

  private final AesKey key;
  private final ChunkNonce nonce;
  private @Nullable Cipher own;

  ChunkCipher(AesKey key, Secret baseNonce) {
    this.key = key;
    this.nonce = new ChunkNonce(baseNonce);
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
    nonce.index = index;
    Cipher gcm = index == 0 && length < Box.CHUNK_BYTES ? initSpare(mode) : initOwn(mode);
    int start = output.position();
    output.position(
        start + gcm.doFinal(chunk, offset, length, output.array(), output.arrayOffset() + start));
  }

  private Cipher initOwn(int mode) throws GeneralSecurityException {
    if (own == null) {
      own = Jdk.cipher(GCM);
    }
    own.init(mode, key, nonce);
    return own;
  }

  private Cipher initSpare(int mode) throws GeneralSecurityException {
    Cipher spare = SPARE.get().get();
    if (spare == null) {
      spare = Jdk.cipher(GCM);
      SPARE.set(new WeakReference<>(spare));
    }
    try {
      spare.init(mode, key, nonce);
      return spare;
    } catch (InvalidAlgorithmParameterException sameKeyAndNonce) {
      // A caller's random source gave the last message's nonce and salt again, as a test vector's
      // does.
      return initOwn(mode);
    }
  }

  /**
   * {@code baseNonce xor index}. A cipher can read a nonce only through {@link #getIV}, so one spec
   * serves every chunk, and a chunk costs one small array where a new spec would cost three
   * objects.
   */
  private static final class ChunkNonce extends GCMParameterSpec {
    private final Secret base;
    private long index;

    ChunkNonce(Secret base) {
      super(8 * Box.TAG_BYTES, new byte[0]);
      this.base = base;
    }

    @Override
    public byte[] getIV() {
      byte[] nonce = base.copy();
      for (int i = 0; i < Long.BYTES; i++) {
        nonce[nonce.length - 1 - i] ^= (byte) (index >>> (8 * i));
      }
      return nonce;
    }
  }
}
