package org.calibrationlock.internal.cipher.primitives;

import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.Provider;
import java.security.ProviderException;
import java.security.Security;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.spec.GCMParameterSpec;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/** Encrypts and decrypts single chunks of one box with AES-256-GCM. For use by one thread. */
public final class ChunkCipher {
  private static final String GCM = "AES/GCM/NoPadding";

  /**
   * Each thread's cipher for messages of one short chunk, where looking up a new cipher would cost
   * as much as using it. The reference is weak, so that the cipher's last key does not stay in
   * memory for as long as the thread lives.
   */
  private static final ThreadLocal<WeakReference<Cipher>> THREAD_CIPHER =
      ThreadLocal.withInitial(() -> new WeakReference<>(null));

  private final AesKey key;
  private final ChunkNonce nonce;
  private @Nullable Cipher ownCipher;

  ChunkCipher(AesKey key, Secret baseNonce) {
    this.key = key;
    this.nonce = new ChunkNonce(baseNonce);
  }

  /** Encrypts chunk number {@code index} into a heap buffer. */
  public void seal(long index, byte[] chunk, int offset, int length, ByteBuffer output)
      throws IllegalBlockSizeException {
    if (index >= Box.MAX_CHUNKS) {
      throw new IllegalBlockSizeException("the message is too long: it must be under 4 PiB");
    }
    try {
      run(Cipher.ENCRYPT_MODE, index, chunk, offset, length, output);
    } catch (GeneralSecurityException e) {
      throw brokenRuntime(e);
    }
  }

  /** Decrypts chunk number {@code index} into a heap buffer. A bad chunk leaves nothing there. */
  public void open(long index, byte[] chunk, int offset, int length, ByteBuffer output)
      throws AEADBadTagException {
    if (index >= Box.MAX_CHUNKS) {
      throw new AEADBadTagException("the encrypted data has more than 2^38 chunks");
    }
    try {
      run(Cipher.DECRYPT_MODE, index, chunk, offset, length, output);
    } catch (AEADBadTagException e) {
      // GCM may have decrypted into the caller's array before it checked the tag.
      int start = output.arrayOffset() + output.position();
      Arrays.fill(output.array(), start, start + length - Box.TAG_BYTES, (byte) 0);
      throw new AEADBadTagException(
          "chunk "
              + index
              + " of the encrypted data is not authentic: the data was altered, cut short or added to");
    } catch (GeneralSecurityException e) {
      throw brokenRuntime(e);
    }
  }

  private void run(int mode, long index, byte[] chunk, int offset, int length, ByteBuffer output)
      throws GeneralSecurityException {
    nonce.index = index;
    Cipher gcm =
        index == 0 && length < Box.CHUNK_BYTES ? initThreadCipher(mode) : initOwnCipher(mode);
    int start = output.position();
    output.position(
        start + gcm.doFinal(chunk, offset, length, output.array(), output.arrayOffset() + start));
  }

  private Cipher initOwnCipher(int mode) throws GeneralSecurityException {
    if (ownCipher == null) {
      ownCipher = newGcm();
    }
    ownCipher.init(mode, key, nonce);
    return ownCipher;
  }

  private Cipher initThreadCipher(int mode) throws GeneralSecurityException {
    Cipher cipher = THREAD_CIPHER.get().get();
    if (cipher == null) {
      cipher = newGcm();
      THREAD_CIPHER.set(new WeakReference<>(cipher));
    }
    try {
      cipher.init(mode, key, nonce);
      return cipher;
    } catch (InvalidAlgorithmParameterException sameKeyAndNonce) {
      // A JDK cipher refuses the key and nonce that it last encrypted with. They repeat only if the
      // caller's random source does, as it must to reproduce a test vector.
      return initOwnCipher(mode);
    }
  }

  /** Prefers the JDK's provider, because one placed before it may not use the CPU's AES. */
  private static Cipher newGcm() throws GeneralSecurityException {
    Provider sunJce = Security.getProvider("SunJCE");
    return sunJce == null ? Cipher.getInstance(GCM) : Cipher.getInstance(GCM, sunJce);
  }

  private static ProviderException brokenRuntime(GeneralSecurityException cause) {
    return new ProviderException("this Java runtime cannot run AES-256-GCM", cause);
  }

  /**
   * The nonce of the current chunk: {@code baseNonce xor index}. Computing it in {@link #getIV}
   * lets one spec serve every chunk, which then allocates one small array and not three objects.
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
