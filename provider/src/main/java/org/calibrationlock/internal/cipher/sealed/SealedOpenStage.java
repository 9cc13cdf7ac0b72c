package org.calibrationlock.internal.cipher.sealed;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.List;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import org.calibrationlock.internal.cipher.primitives.Box;
import org.calibrationlock.internal.cipher.wire.Buffers;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.PassReader;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Transform;
import org.calibrationlock.internal.common.Secret;
import org.jspecify.annotations.Nullable;

/**
 * Every Sealed stage that gives a message: gets the box key from the latch, and decrypts the box.
 */
final class SealedOpenStage extends PassReader implements BoxStage {
  /** The step that checks a latch and returns the box key. */
  interface OpenStep {
    Secret boxKey(Header header, byte[] latch) throws BadPaddingException;
  }

  private final OpenStep step;
  private final byte[] associatedData;
  private final ByteBuffer head = ByteBuffer.allocate(Box.HEAD_BYTES);
  private @Nullable ChunkTransform chunks;

  SealedOpenStage(List<Suite> suites, int pass, OpenStep step, byte[] associatedData) {
    super(suites, pass);
    this.step = step;
    this.associatedData = associatedData;
  }

  @Override
  protected Transform begin(Header header, byte[] latch, ByteBuffer output)
      throws BadPaddingException {
    return new BoxReader(step.boxKey(header, latch), header.exchange());
  }

  @Override
  protected long totalOutput(LatchLayout layout, long bodyBytes, boolean last) {
    return ChunkTransform.openedLength(Math.max(0, bodyBytes - Box.HEAD_BYTES), last);
  }

  @Override
  public ChunkTransform runUpToChunks(InputStream input, OutputStream output)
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

  /** Collects the box's salt and commitment, checks them, and only then decrypts chunks. */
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
          chunks = ChunkTransform.opening(Box.open(boxKey, head.array(), exchange, associatedData));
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
                ? "the encrypted data is missing: only the header is there"
                : "the encrypted data is cut short before its first chunk");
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
