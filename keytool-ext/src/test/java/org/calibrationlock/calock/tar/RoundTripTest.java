package org.calibrationlock.calock.tar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundTripTest {
  @TempDir Path folder;

  /** Moves the archive in pieces of random sizes. */
  private static void copy(Path from, Path to, Random random) throws IOException {
    byte[] buffer = new byte[1 << 20];
    FolderArchive archive = Trees.survey(from);
    try (InputStream input = archive.open();
        Unpacker unpacker = Unpacker.in(to.getParent())) {
      for (int count = 0;
          count >= 0;
          count = input.read(buffer, 3, 1 + random.nextInt(1 << random.nextInt(20)))) {
        unpacker.write(buffer, 3, count);
      }
      unpacker.commit(to);
      assertThat(unpacker.files()).isEqualTo(archive.files());
      assertThat(unpacker.contentBytes()).isEqualTo(archive.contentBytes());
    }
  }

  private static void assertRandomTreeComesBack(Path parent, int seed) throws IOException {
    Random random = new Random(seed);
    Path tree = Trees.random(parent.resolve("tree" + seed), random);

    copy(tree, parent.resolve("copy" + seed), random);

    assertThat(Trees.describe(parent.resolve("copy" + seed)))
        .as("seed " + seed)
        .isEqualTo(Trees.describe(tree));
  }

  @Test
  void randomTreesComeBackOnDisk() throws IOException {
    for (int seed = 0; seed < 15; seed++) {
      assertRandomTreeComesBack(folder, seed);
    }
  }

  @Test
  void randomTreesComeBackInEveryScriptWhateverTheLocale() throws IOException {
    try (FileSystem system = Trees.unixInMemory()) {
      for (int seed = 100; seed < 125; seed++) {
        assertRandomTreeComesBack(system.getPath("/work"), seed);
      }
    }
  }

  @Test
  void folderOfManyBatchesComesBack() throws IOException {
    try (FileSystem system = Trees.unixInMemory()) {
      Path tree = Files.createDirectory(system.getPath("/work/tree"));
      for (int i = 0; i < 4500; i++) {
        Files.createFile(tree.resolve("file number " + i));
      }

      copy(tree, tree.resolveSibling("copy"), new Random(1));

      assertThat(Trees.describe(tree.resolveSibling("copy"))).isEqualTo(Trees.describe(tree));
    }
  }

  /** An extended record counts its own length, which gains a digit at 1,000. */
  @Test
  void recordsAroundAThousandBytesComeBack() throws IOException {
    try (FileSystem system = Trees.unixInMemory()) {
      Path tree = Files.createDirectory(system.getPath("/work/tree"));
      for (int length = 950; length < 1050; length++) {
        Files.createSymbolicLink(
            tree.resolve("l" + length), system.getPath("\u00e9" + "t".repeat(length)));
      }

      copy(tree, tree.resolveSibling("copy"), new Random(1));

      assertThat(Trees.describe(tree.resolveSibling("copy"))).isEqualTo(Trees.describe(tree));
    }
  }

  @Test
  void linkKeepsItsFinalSlash() throws Exception {
    Trees.sh(folder, "mkdir top; ln -s ../docs/ top/relative; ln -s /docs/ top/absolute");

    Trees.unpack(Trees.pack(folder.resolve("top")), folder.resolve("copy"));

    assertThat(Trees.describe(folder.resolve("copy")))
        .containsEntry("relative", "link ../docs/")
        .containsEntry("absolute", "link /docs/");
  }

  @Test
  void longestNamesComeBackThoughNoPathReachesThem() throws Exception {
    Forgery archive = Forgery.top();
    String name = "top";
    for (int depth = 0; depth < 16; depth++) {
      name += "/" + "n".repeat(254);
      archive.folder(name);
    }
    String file = name + "/file-in-4096";
    archive
        .file(file, "deep")
        .link(name + "/link-in-4096", "target")
        .folder(name + "/dir--in-4096");
    try {
      Trees.unpack(archive.end(), folder.resolve("top"));
      copy(folder.resolve("top"), folder.resolve("two"), new Random(1));

      assertThat(file).hasSize(4096);
      Trees.sh(
          folder,
          "cd two; for i in $(seq 16); do cd -P n*; done; test $(cat file-in-4096) = deep; test $(readlink link-in-4096) = target; test -d dir--in-4096");
    } finally {
      Trees.sh(folder, "rm -rf top two");
    }
  }

  @Test
  @Tag("slow")
  void fileOverEightGibibytesComesBack() throws Exception {
    Path top = Files.createDirectory(folder.resolve("top"));
    try (RandomAccessFile file = new RandomAccessFile(top.resolve("big").toFile(), "rw")) {
      for (long gibibyte = 0; gibibyte <= 8; gibibyte++) {
        file.seek(gibibyte << 30);
        file.writeLong(gibibyte + 1);
      }
    }

    try (InputStream input = Trees.survey(top).open();
        Unpacker unpacker = Unpacker.in(folder)) {
      input.transferTo(unpacker);
      unpacker.commit(folder.resolve("copy"));
    }

    assertThat(Files.mismatch(top.resolve("big"), folder.resolve("copy/big"))).isEqualTo(-1);
  }
}
