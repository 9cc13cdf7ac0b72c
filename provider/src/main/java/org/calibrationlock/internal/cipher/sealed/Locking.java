package org.calibrationlock.internal.cipher.sealed;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Objects;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.PassWriter;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Transform;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/** Stage 1 and lock own: writes latch 1, and puts the message in a box. */
final class Locking extends PassWriter implements BoxStage {
  private final Protocol protocol;
  private final Suite suite;
  private final Level level;
  private final byte[] associatedData;
  private final SecureRandom random;
  private @Nullable Chunks chunks;

  Locking(Protocol protocol, Suite suite, Level level, byte[] associatedData, SecureRandom random) {
    this.protocol = protocol;
    this.suite = suite;
    this.level = level;
    this.associatedData = associatedData;
    this.random = random;
  }

  @Override
  protected Transform begin(ByteBuffer output) {
    Header header = Header.draw(suite, level, random);
    byte[] salt = new byte[Box.SALT_BYTES];
    random.nextBytes(salt);
    byte[] latch = protocol.lock(header);
    try (Secret boxKey = protocol.boxKey(header)) {
      Box box = new Box(boxKey, salt, header.exchange(), associatedData);
      chunks = Chunks.sealing(box);
      output.put(latch).put(box.head());
      return chunks;
    }
  }

  @Override
  protected long totalOutput(long messageBytes, boolean last) {
    return new LatchLayout(suite, level).length(1)
        + Box.HEAD_BYTES
        + Chunks.sealedLength(messageBytes, last);
  }

  @Override
  public Chunks runUpToChunks(InputStream input, OutputStream output)
      throws IOException, GeneralSecurityException {
    ByteBuffer start = ByteBuffer.allocate((int) maxOutput(0, false));
    update(ByteBuffer.allocate(0), start);
    output.write(start.array());
    return Objects.requireNonNull(chunks);
  }
}
