package org.calibrationlock.calock.tar;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import org.calibrationlock.calock.terminal.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Parses an archive that is pushed to it in pieces of any size, and checks that it is one folder in
 * depth-first order. It never looks at the disk. After an exception it must not be used again.
 */
final class TarReader {
  private static final int MAX_EXTENDED_BYTES = 64 * 1024;
  private static final byte[] ZERO_BLOCK = new byte[Ustar.BLOCK_BYTES];
  private static final byte[] NO_RECORDS = {};

  /** Receives the entries. Each is a direct child of the newest folder that has not ended. */
  interface Handler {
    void start(TarEntry entry) throws IOException;

    void content(ByteBuffer bytes) throws IOException;

    /** Follows a link at once, a file after its content, and a folder after all that is in it. */
    void end(TarEntry entry) throws IOException;
  }

  private enum Part {
    HEADER,
    RECORDS,
    CONTENT,
    PADDING,
    END
  }

  private final Handler handler;
  private final Deque<TarEntry> openFolders = new ArrayDeque<>();
  private final byte[] header = new byte[Ustar.BLOCK_BYTES];
  private Part part = Part.HEADER;

  /** How many bytes of this part are still to come. */
  private long missing = Ustar.BLOCK_BYTES;

  /** The content of an extended header, until the header that it belongs to has come. */
  private byte @Nullable [] records;

  private @Nullable TarEntry latest;
  private int entries;

  TarReader(Handler handler) {
    this.handler = handler;
  }

  void read(ByteBuffer input) throws IOException {
    while (input.hasRemaining()) {
      int count = part == Part.END ? input.remaining() : (int) Math.min(missing, input.remaining());
      take(input.slice(input.position(), count));
      input.position(input.position() + count);
      missing -= count;
      while (missing == 0 && part != Part.END) {
        completePart();
      }
    }
  }

  /** Checks that the archive is whole, and ends the folders that are still open. */
  void finish() throws IOException {
    if (latest == null) {
      throw Refusals.notAnArchive();
    }
    if (part != Part.END || missing > 0) {
      String where = part == Part.CONTENT ? "in" : "after";
      throw Refusals.ofArchive("it is cut short " + where + " its entry " + latestName());
    }
    while (!openFolders.isEmpty()) {
      handler.end(openFolders.pop());
    }
  }

  private void take(ByteBuffer piece) throws IOException {
    switch (part) {
      case HEADER -> piece.get(header, header.length - (int) missing, piece.remaining());
      case RECORDS -> {
        byte[] into = Objects.requireNonNull(records);
        piece.get(into, into.length - (int) missing, piece.remaining());
      }
      case CONTENT -> handler.content(piece);
      case PADDING -> {}
      case END -> {
        while (piece.hasRemaining()) {
          if (piece.get() != 0) {
            throw Refusals.ofArchive("data follows its end, after its entry " + latestName());
          }
        }
      }
    }
  }

  private void completePart() throws IOException {
    switch (part) {
      case HEADER -> completeHeader();
      case RECORDS -> expect(Part.PADDING, Ustar.padding(Objects.requireNonNull(records).length));
      case CONTENT -> {
        TarEntry entry = Objects.requireNonNull(latest);
        handler.end(entry);
        expect(Part.PADDING, Ustar.padding(entry.size()));
      }
      case PADDING -> expect(Part.HEADER, Ustar.BLOCK_BYTES);
      case END -> throw new IllegalStateException("nothing follows the end");
    }
  }

  private void expect(Part next, long bytes) {
    part = next;
    missing = bytes;
  }

  private void completeHeader() throws IOException {
    if (latest == null && records == null && !HeaderDecoder.resemblesTar(header)) {
      throw Refusals.notAnArchive();
    }
    if (Arrays.equals(header, ZERO_BLOCK)) {
      if (records != null) {
        throw Refusals.ofArchive("it ends with an extended header that belongs to no entry");
      }
      expect(Part.END, Ustar.END_BYTES - Ustar.BLOCK_BYTES);
      return;
    }
    String fault = HeaderDecoder.fault(header);
    if (fault != null) {
      throw Refusals.ofEntry(HeaderDecoder.nameIn(header), fault);
    }
    if (header[Ustar.TYPE_OFFSET] == 'x') {
      startRecords();
    } else {
      start(HeaderDecoder.decode(header, Objects.requireNonNullElse(records, NO_RECORDS)));
      records = null;
    }
  }

  private void startRecords() throws Failure {
    if (records != null) {
      throw Refusals.ofEntry(HeaderDecoder.nameIn(header), "is a second extended header in a row");
    }
    long size = Ustar.SIZE.number(header);
    if (size < 0 || size > MAX_EXTENDED_BYTES) {
      throw Refusals.ofEntry(
          HeaderDecoder.nameIn(header),
          "is an extended header whose size is invalid or over 64 KiB");
    }
    records = new byte[(int) size];
    expect(Part.RECORDS, size);
  }

  private void start(TarEntry entry) throws IOException {
    if (++entries > TarEntry.MAX_PER_ARCHIVE) {
      throw Refusals.ofEntry(
          entry.name(), "is one more than the " + TarEntry.MAX_PER_ARCHIVE + " that are allowed");
    }
    if (latest != null) {
      endFoldersUpToParentOf(entry);
    } else if (entry.kind() != TarEntry.Kind.FOLDER || !entry.parentName().isEmpty()) {
      throw Refusals.ofEntry(entry.name(), "comes first, where the top folder itself must be");
    }
    latest = entry;
    handler.start(entry);
    if (entry.kind() == TarEntry.Kind.FOLDER) {
      openFolders.push(entry);
      expect(Part.HEADER, Ustar.BLOCK_BYTES);
    } else {
      expect(Part.CONTENT, entry.size());
    }
  }

  /** Only folders are on the stack, so no entry can lie behind a link or outside the top folder. */
  private void endFoldersUpToParentOf(TarEntry entry) throws IOException {
    String parent = entry.parentName();
    while (!openFolders.element().name().equals(parent)) {
      if (openFolders.size() == 1) {
        throw Refusals.ofEntry(
            entry.name(),
            "is out of place: each entry must follow the folder that holds it, in depth-first order, inside "
                + Refusals.quote(openFolders.element().name()));
      }
      handler.end(openFolders.pop());
    }
  }

  private String latestName() {
    return Refusals.quote(Objects.requireNonNull(latest).name());
  }
}
