package org.calibrationlock.calock.tar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OtherTarsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void gnuTarAndCalockUnpackEachOthersArchives(int seed) throws Exception {
    Path tree = Trees.random(folder.resolve("top"), new Random(seed));
    Files.write(folder.resolve("ours.tar"), Trees.pack(tree));

    Trees.sh(folder, "mkdir gnu; tar -xf ours.tar -C gnu; tar --format=pax -cf theirs.tar top");
    Trees.unpack(Files.readAllBytes(folder.resolve("theirs.tar")), folder.resolve("copy"));

    assertThat(Trees.describe(folder.resolve("gnu/top"))).isEqualTo(Trees.describe(tree));
    assertThat(Trees.describe(folder.resolve("copy"))).isEqualTo(Trees.describe(tree));
  }

  @Test
  void commonsCompressReadsEveryEntry() throws IOException {
    try (FileSystem system = Trees.unixInMemory()) {
      for (int seed = 0; seed < 10; seed++) {
        Path tree = Trees.random(system.getPath("/work/top" + seed), new Random(seed));
        Map<String, String> read = new TreeMap<>();
        try (TarArchiveInputStream tar =
            new TarArchiveInputStream(new ByteArrayInputStream(Trees.pack(tree)))) {
          for (TarArchiveEntry entry = tar.getNextEntry();
              entry != null;
              entry = tar.getNextEntry()) {
            assertThat(entry.isCheckSumOK()).isTrue();
            assertThat(entry.getUserName() + entry.getGroupName()).isEmpty();
            assertThat(entry.getLongUserId() + entry.getLongGroupId()).isZero();
            read.put(
                tree.relativize(tree.resolveSibling(entry.getName())).toString(),
                describe(entry, tar));
          }
        }

        assertThat(read).isEqualTo(Trees.describe(tree));
      }
    }
  }

  private static String describe(TarArchiveEntry entry, InputStream content) throws IOException {
    long seconds = entry.getLastModifiedTime().toInstant().getEpochSecond();
    if (entry.isSymbolicLink()) {
      return "link " + entry.getLinkName();
    }
    return entry.isDirectory()
        ? "folder " + seconds
        : Trees.describeFile(seconds, (entry.getMode() & 0x40) != 0, content.readAllBytes());
  }

  @ParameterizedTest
  @ValueSource(longs = {(1L << 33) - 1, 1L << 33, 1L << 40})
  void commonsCompressReadsTheSizeOfAHugeFile(long size) throws IOException {
    byte[] header =
        HeaderEncoder.encode(new TarEntry(TarEntry.Kind.FILE, "top/big", size, 0, false, ""));

    assertThat(header).hasSize(size < 1L << 33 ? 512 : 1536);
    try (TarArchiveInputStream tar = new TarArchiveInputStream(new ByteArrayInputStream(header))) {
      assertThat(tar.getNextEntry().getSize()).isEqualTo(size);
    }
  }
}
