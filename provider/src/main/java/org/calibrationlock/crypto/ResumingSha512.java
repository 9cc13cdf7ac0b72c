package org.calibrationlock.crypto;

import java.security.DigestException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.bouncycastle.crypto.ExtendedDigest;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's SHA-512, for BouncyCastle's HKDF under one key. Every hash of an HMAC starts with one
 * of two blocks, which come from the key alone. So this remembers its state after each, and resumes
 * from there, which halves the cost of a short derivation.
 */
final class ResumingSha512 implements ExtendedDigest {
  private static final int BYTES = 64;
  private static final int BLOCK_BYTES = 128;
  private static final int MAX_STARTS = 2;

  /** Copying this is cheaper than looking a digest up. */
  private static final MessageDigest UNUSED = Jdk.digest("SHA-512");

  /** A first block, and the state after it. */
  private static final class Start {
    private final byte[] block;
    private final MessageDigest state;

    Start(byte[] block, MessageDigest state) {
      this.block = block;
      this.state = state;
    }
  }

  private final List<Start> starts = new ArrayList<>(MAX_STARTS);
  private MessageDigest state =
      Objects.requireNonNullElseGet(copy(UNUSED), () -> Jdk.digest("SHA-512"));
  private boolean begun;

  /**
   * Where to resume, if more comes. HMAC begins a next hash after each, which is mostly dropped.
   */
  private @Nullable Start pending;

  @Override
  public String getAlgorithmName() {
    return "SHA-512";
  }

  @Override
  public int getDigestSize() {
    return BYTES;
  }

  @Override
  public int getByteLength() {
    return BLOCK_BYTES;
  }

  @Override
  public void update(byte input) {
    begun = true;
    state().update(input);
  }

  @Override
  public void update(byte[] input, int offset, int length) {
    int resumed = 0;
    if (!begun && length >= BLOCK_BYTES) {
      takeFirstBlock(input, offset);
      resumed = BLOCK_BYTES;
    }
    begun = true;
    if (length > resumed) {
      state().update(input, offset + resumed, length - resumed);
    }
  }

  private MessageDigest state() {
    if (pending != null) {
      state = Objects.requireNonNull(copy(pending.state));
      pending = null;
    }
    return state;
  }

  private void takeFirstBlock(byte[] input, int offset) {
    for (Start start : starts) {
      // Two blocks of one key are equal or differ in every byte, so the time taken tells nothing of
      // it.
      if (Arrays.equals(start.block, 0, BLOCK_BYTES, input, offset, offset + BLOCK_BYTES)) {
        pending = start;
        return;
      }
    }
    state.update(input, offset, BLOCK_BYTES);
    MessageDigest saved = starts.size() < MAX_STARTS ? copy(state) : null;
    if (saved != null) {
      starts.add(new Start(Arrays.copyOfRange(input, offset, offset + BLOCK_BYTES), saved));
    }
  }

  /**
   * Returns null for another provider's digest that cannot be copied, which then starts afresh each
   * time.
   */
  private static @Nullable MessageDigest copy(MessageDigest digest) {
    try {
      return (MessageDigest) digest.clone();
    } catch (CloneNotSupportedException e) {
      return null;
    }
  }

  @Override
  public int doFinal(byte[] output, int offset) {
    begun = false;
    try {
      return state().digest(output, offset, BYTES);
    } catch (DigestException e) {
      throw Jdk.failed("SHA-512", e);
    }
  }

  @Override
  public void reset() {
    begun = false;
    pending = null;
    state.reset();
  }

  /** Overwrites all that came from the key. */
  void wipe() {
    reset();
    for (Start start : starts) {
      Arrays.fill(start.block, (byte) 0);
      start.state.reset();
    }
    starts.clear();
  }
}
