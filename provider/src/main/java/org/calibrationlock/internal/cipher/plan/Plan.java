package org.calibrationlock.internal.cipher.plan;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import javax.crypto.BadPaddingException;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.cipher.wire.StageTransform;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/**
 * An operation whose key has been checked, and which creates a {@link StageTransform} for each
 * message. The kind of key decides which plan is made, and so which suites it can ever accept.
 */
public sealed interface Plan permits StagePlan, KeyPairPlan {
  int MAX_ASSOCIATED_DATA_BYTES = 8 << 20;

  /** The JDK cannot allocate a longer array on every platform. */
  int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 8;

  StageTransform newStage(byte[] associatedData);

  /** Returns the stage that this runs, or null for a public or a private key, which takes none. */
  @Nullable StageSpec spec();

  /** Throws if this stage has no use for associated data, so that none is silently ignored. */
  void requireAssociatedDataUsed();

  /**
   * Returns a plan for one message, which the caller wipes. It shares no lock with other forks, so
   * threads do not wait for each other. For Sealed mode only.
   */
  Plan fork();

  /** Overwrites this plan's copy of the key. A stage that still needs that copy then fails. */
  void wipe();

  static void checkAssociatedDataLength(long lengthBytes) {
    if (lengthBytes > MAX_ASSOCIATED_DATA_BYTES) {
      throw new IllegalArgumentException(
          "the associated data is "
              + lengthBytes
              + " bytes, and may be at most "
              + MAX_ASSOCIATED_DATA_BYTES);
    }
  }

  /** Runs a fork of this plan on a whole input. It returns all of the output, or wipes it. */
  default byte[] runInMemory(byte[] input, byte[] associatedData) throws BadPaddingException {
    checkAssociatedDataLength(associatedData.length);
    ByteBuffer source = ByteBuffer.wrap(input);
    Plan fork = fork();
    StageTransform stage = fork.newStage(associatedData);
    ByteBuffer output = ByteBuffer.allocate(0);
    try {
      long size = stage.maxOutput(source, true);
      if (size > MAX_ARRAY_BYTES) {
        throw new IllegalArgumentException(
            "the output would be " + size + " bytes, too many for one array: use a stream");
      }
      output = ByteBuffer.allocate((int) size);
      stage.update(source, output);
      stage.finish(output);
      // The size of a Sealed stage's output is exact once it has seen the start of its input.
      return output.array();
    } catch (BadPaddingException e) {
      Buffers.wipe(output);
      throw e;
    } catch (GeneralSecurityException e) {
      throw new ProviderException("a key that was accepted has failed", e);
    } finally {
      stage.wipe();
      fork.wipe();
    }
  }
}
