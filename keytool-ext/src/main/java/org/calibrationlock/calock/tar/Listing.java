package org.calibrationlock.calock.tar;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a survey found, in depth-first order. It is kept compressed and outside the heap, which the
 * collector would size at several times its content: a million names may take hundreds of MiB.
 */
final class Listing {
  private static final int BLOCK_BYTES = 128 * 1024;
  private static final List<TarEntry.Kind> KINDS = List.of(TarEntry.Kind.values());

  /**
   * One folder, file or link.
   *
   * @param depth how many folders lie above it, which is 0 for the top folder
   */
  record Item(int depth, String name, Snapshot snapshot, String linkTarget) {}

  private final List<ByteBuffer> blocks = new ArrayList<>();
  private final ByteArrayOutputStream newest = new ByteArrayOutputStream();
  private final DataOutputStream output = new DataOutputStream(newest);

  void add(Item item) throws IOException {
    Snapshot snapshot = item.snapshot();
    Instant modified = snapshot.modified();
    output.writeShort(item.depth());
    output.writeUTF(item.name());
    output.writeByte(KINDS.indexOf(snapshot.kind()));
    output.writeLong(snapshot.size());
    output.writeLong(modified.getEpochSecond());
    output.writeInt(modified.getNano());
    output.writeBoolean(snapshot.executable());
    output.writeInt(snapshot.identity());
    output.writeUTF(item.linkTarget());
    if (newest.size() >= BLOCK_BYTES) {
      compressNewest();
    }
  }

  private static Item read(DataInputStream input) throws IOException {
    return new Item(
        input.readShort(),
        input.readUTF(),
        new Snapshot(
            KINDS.get(input.readByte()),
            input.readLong(),
            Instant.ofEpochSecond(input.readLong(), input.readInt()),
            input.readBoolean(),
            input.readInt()),
        input.readUTF());
  }

  private void compressNewest() throws IOException {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream deflating = new DeflaterOutputStream(compressed, deflater)) {
      newest.writeTo(deflating);
    } finally {
      deflater.end();
    }
    blocks.add(ByteBuffer.allocateDirect(compressed.size()).put(compressed.toByteArray()));
    newest.reset();
  }

  /** Reads the items from the first on. None may be added meanwhile. */
  final class Cursor {
    private DataInputStream block = new DataInputStream(InputStream.nullInputStream());
    private int nextBlock;

    /** Returns null after the last item. */
    @Nullable Item next() throws IOException {
      if (block.available() == 0 && nextBlock <= blocks.size()) {
        byte[] bytes =
            nextBlock < blocks.size() ? inflate(blocks.get(nextBlock)) : newest.toByteArray();
        block = new DataInputStream(new ByteArrayInputStream(bytes));
        nextBlock++;
      }
      return block.available() == 0 ? null : read(block);
    }
  }

  private static byte[] inflate(ByteBuffer block) throws IOException {
    byte[] compressed = new byte[block.capacity()];
    block.get(0, compressed);
    try (InputStream inflating = new InflaterInputStream(new ByteArrayInputStream(compressed))) {
      return inflating.readAllBytes();
    }
  }
}
