package org.calibrationlock.calock.tar;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.calibrationlock.calock.tar.TarEntry.Kind;
import org.calibrationlock.calock.terminal.Failure;

/**
 * Feeds the tar reader from its package, and unpacks what it takes into a file system in memory.
 */
public final class TarBytes {
  private TarBytes() {}

  /** Returns archives with each kind of entry and each extended key. */
  public static List<byte[]> seeds() {
    TarEntry top = entry(Kind.FOLDER, "t", 0, "");
    return List.of(
        write(List.of(top, entry(Kind.FILE, "t/a", 3, ""))),
        write(
            List.of(
                top,
                entry(Kind.FOLDER, "t/a", 0, ""),
                entry(Kind.LINK, "t/a/b", 0, "../../outside"),
                entry(Kind.LINK, "t/b", 0, "/outside"),
                entry(Kind.FILE, "t/c", 0, ""))),
        write(
            List.of(
                top,
                new TarEntry(Kind.FILE, "t/\u00e9", 1, -1, true, ""),
                entry(Kind.LINK, "t/" + "n".repeat(100), 0, "\u00e9/.."))));
  }

  private static TarEntry entry(Kind kind, String name, long size, String target) {
    return new TarEntry(kind, name, size, 1, kind != Kind.FILE, target);
  }

  /**
   * Returns whether the input unpacks. A header whose checksum starts with 0 gets the right one.
   */
  public static boolean accepts(byte[] input) throws IOException {
    byte[] archive = withChecksums(input);
    List<TarEntry> entries = read(archive, Math.max(1, archive.length));
    require(Objects.equals(entries, read(archive, 101)), "the size of the pieces does not matter");
    if (entries == null) {
      return false;
    }
    require(entries.equals(read(write(entries), 512)), "what is written reads back the same");
    try (FileSystem system = Jimfs.newFileSystem(Configuration.unix())) {
      return unpacks(archive, entries, system);
    }
  }

  /** Without this, almost no changed header would get past its checksum. */
  private static byte[] withChecksums(byte[] input) {
    byte[] archive = input.clone();
    for (int at = 0; at + Ustar.BLOCK_BYTES <= archive.length; at += Ustar.BLOCK_BYTES) {
      byte[] block = Arrays.copyOfRange(archive, at, at + Ustar.BLOCK_BYTES);
      if (block[Ustar.CHECKSUM.offset()] == '0') {
        Ustar.CHECKSUM.put(block, Ustar.checksum(block));
        System.arraycopy(block, 0, archive, at, block.length);
      }
    }
    return archive;
  }

  private static boolean unpacks(byte[] archive, List<TarEntry> entries, FileSystem system)
      throws IOException {
    Path outside = Files.createDirectory(system.getPath("/outside"));
    Path target = system.getPath("/work/target");
    boolean unpacked = true;
    try (Unpacker unpacker = Unpacker.in(target.getParent())) {
      unpacker.write(archive);
      unpacker.commit(target);
    } catch (Failure e) {
      require(e.getMessage().endsWith("comes twice"), "only a repeated name is left to the disk");
      unpacked = false;
    }
    try (Stream<Path> all = Files.walk(outside.getRoot())) {
      // The other three are the root, /outside and /work.
      require(all.count() == 3 + (unpacked ? entries.size() : 0), "nothing else is made or left");
    }
    for (TarEntry entry : unpacked ? entries : List.<TarEntry>of()) {
      Path path = system.getPath(target + entry.name().substring(entries.get(0).name().length()));
      require(
          path.equals(path.normalize()) && Files.exists(path, NOFOLLOW_LINKS),
          "each entry is inside");
    }
    return unpacked;
  }

  /** Returns null if the archive is refused. */
  private static List<TarEntry> read(byte[] archive, int pieceBytes) throws IOException {
    Recorder recorder = new Recorder();
    TarReader reader = new TarReader(recorder);
    try {
      for (int at = 0; at < archive.length; at += pieceBytes) {
        reader.read(ByteBuffer.wrap(archive, at, Math.min(pieceBytes, archive.length - at)));
      }
      reader.finish();
    } catch (Failure refusal) {
      require(refusal.status() == 1, "a refusal has status 1");
      return null;
    }
    require(recorder.open.isEmpty(), "every entry ends");
    return recorder.entries;
  }

  private static byte[] write(List<TarEntry> entries) {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    for (TarEntry entry : entries) {
      archive.writeBytes(HeaderEncoder.encode(entry));
      archive.writeBytes(new byte[(int) entry.size() + Ustar.padding(entry.size())]);
    }
    archive.writeBytes(new byte[Ustar.END_BYTES]);
    return archive.toByteArray();
  }

  private static final class Recorder implements TarReader.Handler {
    final List<TarEntry> entries = new ArrayList<>();
    final Deque<TarEntry> open = new ArrayDeque<>();
    private long contentBytes;

    @Override
    public void start(TarEntry entry) {
      TarEntry parent = open.peek();
      require(
          parent == null
              ? entries.isEmpty()
              : parent.kind() == Kind.FOLDER
                  && entry.name().equals(parent.name() + "/" + entry.lastPart()),
          "an entry is a child of the open folder");
      require(!Set.of("", ".", "..").contains(entry.lastPart()), "a name is a plain name");
      entries.add(entry);
      open.push(entry);
    }

    @Override
    public void content(ByteBuffer bytes) {
      contentBytes += bytes.remaining();
    }

    @Override
    public void end(TarEntry entry) {
      require(open.pop().equals(entry) && contentBytes == entry.size(), "an entry ends whole");
      contentBytes = 0;
    }
  }

  private static void require(boolean holds, String promise) {
    if (!holds) {
      throw new AssertionError("broken: " + promise);
    }
  }
}
