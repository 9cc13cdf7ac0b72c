package org.calibrationlock.internal.cipher.sealed;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.List;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Transform;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/** Stage 4 and open own: gets the box key from the latch, and opens the box. */
final class Opening extends LatchReader implements BoxStage {
  /** Checks a latch, and returns the box key. */
  interface Unlatch {
    Secret boxKey(Latch latch) throws AEADBadTagException;
  }

  private final Unlatch unlatch;
  private final byte[] associatedData;
  private final ByteBuffer head = ByteBuffer.allocate(Box.HEAD_BYTES);
  private @Nullable Chunks chunks;

  Opening(List<Suite> suites, int pass, Unlatch unlatch, byte[] associatedData) {
    super(suites, pass);
    this.unlatch = unlatch;
    this.associatedData = associatedData;
  }

  @Override
  Transform begin(Latch latch, ByteBuffer output) throws BadPaddingException {
    return new BoxReader(unlatch.boxKey(latch), latch.header().exchange());
  }

  @Override
  protected long totalOutput(Level level, long bodyBytes, boolean last) {
    return Chunks.openedLength(Math.max(0, bodyBytes - Box.HEAD_BYTES), last);
  }

  @Override
  public Chunks runUpToChunks(InputStream input, OutputStream output)
      throws IOException, GeneralSecurityException {
    ByteBuffer nothing = ByteBuffer.allocate(0);
    while (chunks == null) {
      int wanted = missingBytes() > 0 ? missingBytes() : head.remaining();
      byte[] part = Buffers.read(input, wanted);
      update(ByteBuffer.wrap(part), nothing);
      if (part.length < wanted) {
        finish(nothing); // Throws, and names the part that is cut short.
      }
    }
    return chunks;
  }

  @Override
  public boolean peekLastChunk(ByteBuffer output) {
    return chunks != null && chunks.peekLast(output);
  }

  /** Checks the commitment, and only then lets chunks through. */
  private final class BoxReader implements Transform {
    private final Secret boxKey;
    private final byte[] exchange;

    BoxReader(Secret boxKey, byte[] exchange) {
      this.boxKey = boxKey;
      this.exchange = exchange;
    }

    @Override
    public void update(ByteBuffer input, ByteBuffer output) throws GeneralSecurityException {
      if (chunks == null && Buffers.fill(head, input)) {
        try (boxKey) {
          chunks = Chunks.opening(Box.open(boxKey, head.array(), exchange, associatedData));
        }
      }
      if (chunks != null) {
        chunks.update(input, output);
      }
    }

    @Override
    public void finish(ByteBuffer output) throws GeneralSecurityException {
      if (chunks == null) {
        throw new AEADBadTagException(
            head.position() == 0
                ? "the box is missing: the pass ends after its latch"
                : "the box is cut short before its first chunk");
      }
      chunks.finish(output);
    }

    @Override
    public void wipe() {
      boxKey.close();
      if (chunks != null) {
        chunks.wipe();
      }
    }
  }
}
