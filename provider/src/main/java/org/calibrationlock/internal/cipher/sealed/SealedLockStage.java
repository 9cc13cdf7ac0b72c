package org.calibrationlock.internal.cipher.sealed;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Objects;
import javax.crypto.AEADBadTagException;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.PassWriter;
import org.calibrationlock.internal.cipher.wire.Transform;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/**
 * Every Sealed stage that takes a message: writes a latch, and encrypts the message into the box.
 */
final class SealedLockStage extends PassWriter implements BoxStage {
  /** The steps in which the suites differ. */
  interface LockSteps {
    Secret boxKey(Header header);

    byte[] latch(Header header, Secret boxKey) throws AEADBadTagException;
  }

  private final LockSteps steps;
  private final LatchLayout layout;
  private final byte[] associatedData;
  private final SecureRandom random;
  private @Nullable ChunkTransform chunks;

  SealedLockStage(LockSteps steps, LatchLayout layout, byte[] associatedData, SecureRandom random) {
    this.steps = steps;
    this.layout = layout;
    this.associatedData = associatedData;
    this.random = random;
  }

  @Override
  protected Transform begin(ByteBuffer output) throws AEADBadTagException {
    Header header = Header.withNewNonce(layout.suite(), layout.level(), random);
    try (Secret boxKey = steps.boxKey(header)) {
      byte[] salt = new byte[Box.SALT_BYTES];
      random.nextBytes(salt);
      byte[] latch = steps.latch(header, boxKey);
      Box box = new Box(boxKey, salt, header.exchange(), associatedData);
      chunks = ChunkTransform.sealing(box);
      output.put(latch).put(box.head());
      return chunks;
    }
  }

  @Override
  protected long totalOutput(long messageBytes, boolean last) {
    return layout.length(1) + Box.HEAD_BYTES + ChunkTransform.sealedLength(messageBytes, last);
  }

  @Override
  public ChunkTransform runUpToChunks(InputStream input, OutputStream output)
      throws IOException, GeneralSecurityException {
    ByteBuffer start = ByteBuffer.allocate((int) maxOutput(0, false));
    update(ByteBuffer.allocate(0), start);
    output.write(start.array());
    return Objects.requireNonNull(chunks);
  }
}
