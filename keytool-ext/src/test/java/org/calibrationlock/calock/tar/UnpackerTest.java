package org.calibrationlock.calock.tar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.calibrationlock.calock.tar.Forgery.top;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import com.google.common.jimfs.PathNormalization;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.calibrationlock.calock.terminal.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnpackerTest {
  @TempDir Path folder;

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  private static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.toList();
    }
  }

  @Test
  void onlyTheOwnerGetsAccessAndOnlyTheExecuteBitIsKept() throws Exception {
    Path target = folder.resolve("target");
    try (Unpacker unpacker = Unpacker.in(folder)) {
      unpacker.write(
          top()
              .patched("top/all", 100, "0007777")
              .patched("top/none", 100, "0000077")
              .folder("top/d")
              .end());
      assertThat(target).doesNotExist();
      assertThat(mode(children(folder).get(0))).isEqualTo("rwx------");
      unpacker.commit(target);
    }

    assertThat(children(folder)).containsExactly(target);
    assertThat(mode(target)).isEqualTo("rwx------");
    assertThat(mode(target.resolve("d"))).isEqualTo("rwx------");
    assertThat(mode(target.resolve("none"))).isEqualTo("rw-------");
    assertThat(Files.getAttribute(target.resolve("all"), "unix:mode"))
        .isEqualTo(Integer.parseInt("100700", 8));
  }

  @Test
  void knownKeysOverrideTheHeaderAndOthersAreIgnored() throws IOException {
    Forgery archive =
        top().extended("path=top/b", "size=2", "mtime=-1.5", "uid=7", "SCHILY.xattr.user.a=\0\n=");
    archive.entry('0', "../a", 0, "").raw(Arrays.copyOf("hi".getBytes(UTF_8), 512));
    archive.extended("comment=" + "c".repeat(65_536 - 16)).patched("c", 345, "top");
    archive.extended("mtime=" + "9".repeat(18)).file("top/late", "");
    archive.extended("mtime=-" + "9".repeat(18) + ".5").file("top/early", "");

    Trees.unpack(archive.raw(new byte[777]).end(), folder.resolve("target"));

    Map<String, String> tree = Trees.describe(folder.resolve("target"));
    assertThat(tree).containsOnlyKeys("", "b", "c", "late", "early");
    assertThat(tree).containsEntry("b", Trees.describeFile(-2, false, "hi".getBytes(UTF_8)));
    assertThat(Files.getLastModifiedTime(folder.resolve("target/late")).toInstant())
        .isAfter("2038-01-01T00:00:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"mkdir target", "touch target", "ln -s nowhere target", "mkdir d; ln -s d target"})
  void whatAppearsMeanwhileIsNeverReplaced(String script) throws Exception {
    Path target = folder.resolve("target");
    try (Unpacker unpacker = Unpacker.in(folder)) {
      unpacker.write(top().file("top/a", "x").end());
      unpacker.finish();
      Trees.sh(folder, script);

      Failure failure = catchThrowableOfType(Failure.class, () -> unpacker.commit(target));

      assertThat(failure).hasMessageContaining("target: it appeared");
      assertThat(failure.status()).isEqualTo(3);
    }
    assertThat(Trees.describe(folder).keySet()).contains("target").isSubsetOf("", "d", "target");
  }

  @Test
  void firstNameThatIsFreeAndValidIsTaken() throws IOException {
    Files.createDirectory(folder.resolve("taken"));
    try (Unpacker unpacker = Unpacker.in(folder)) {
      unpacker.write(top().file("top/a", "x").end());

      assertThat(unpacker.commitUnder(List.of("taken", "n".repeat(300), "free", "next")))
          .hasFileName("free");
    }
    assertThat(Trees.describe(folder)).containsOnlyKeys("", "taken", "free", "free/a");
  }

  @ParameterizedTest
  @CsvSource({
    "a, false", "../a, false", "./.././a/, false", "..a/b.., false", "., false",
    "/etc, true", "../.., true", "..//../a, true", "a/.., true", "../a/./../b, true"
  })
  void linkThatMayPointOutsideIsKeptWithAWarning(String target, boolean warns) throws IOException {
    List<String> warnings =
        Trees.unpack(top().folder("top/d/").link("top/d/l", target).end(), folder.resolve("t"));

    assertThat(folder.resolve("t/d/l")).isSymbolicLink();
    assertThat(warnings)
        .hasSize(warns ? 1 : 0)
        .allMatch(line -> line.contains("top/d/l") && line.contains(target));
  }

  @Test
  void warningsAreBounded() throws IOException {
    Forgery archive = top();
    for (int i = 0; i < 150; i++) {
      archive.link("top/" + i, "..");
    }

    assertThat(Trees.unpack(archive.end(), folder.resolve("t")))
        .hasSize(101)
        .last()
        .asString()
        .contains("150 in all");
  }

  @Test
  void deepestTreeIsDeletedWithoutFollowingItsLinks() throws IOException {
    Path kept = Files.createDirectory(folder.resolve("kept"));
    Files.writeString(kept.resolve("file"), "untouched");
    Forgery archive = top();
    String name = "top";
    while (name.length() < 4090) {
      name += "/d";
      archive.folder(name);
    }
    archive.link(name + "/l", kept.toString());

    // In the first, the deep folders are still being filled. In the second, they are in place.
    assertThat(Trees.failureOf(archive.cut(), folder.resolve("t")))
        .hasMessageContaining("cut short");
    assertThat(Trees.failureOf(archive.file("top/last", "").cut(), folder.resolve("t")))
        .hasMessageContaining("cut short");
  }

  @Test
  void closeFromAnotherThreadLeavesNothingAndFailsTheWriter() throws Exception {
    Unpacker unpacker = Unpacker.in(folder);
    unpacker.write(top().cut());
    CountDownLatch started = new CountDownLatch(50);
    ExecutorService thread = Executors.newSingleThreadExecutor();
    Future<?> writer =
        thread.submit(
            () -> {
              for (int i = 0; i < 100_000; i++) {
                unpacker.write(new Forgery().folder("top/" + i).file("top/" + i + "/a", "x").cut());
                started.countDown();
              }
              return null;
            });
    thread.shutdown();
    assertThat(started.await(60, TimeUnit.SECONDS)).isTrue();

    unpacker.close();

    assertThatThrownBy(writer::get).hasCauseInstanceOf(Failure.class);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void closedFolderCannotBeCommitted() throws IOException {
    Unpacker unpacker = Unpacker.in(folder);
    unpacker.write(top().end());
    unpacker.finish();
    unpacker.close();

    assertThatThrownBy(() -> unpacker.commit(folder.resolve("t"))).isInstanceOf(Failure.class);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void fileThatCannotBeSyncedFailsTheCommit() throws IOException {
    try (Unpacker unpacker = Unpacker.in(folder)) {
      unpacker.write(top().file("top/a", "x").file("top/b", "x").end());
      Files.delete(children(folder).get(0).resolve("b"));

      assertThat(
              catchThrowableOfType(Failure.class, () -> unpacker.commit(folder.resolve("t")))
                  .status())
          .isEqualTo(3);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void fullDiskIsTroubleAndNoRefusal() throws IOException {
    try (FileSystem small =
        Jimfs.newFileSystem(Configuration.unix().toBuilder().setMaxSize(16_384).build())) {
      Failure failure =
          Trees.failureOf(
              top().file("top/big", "x".repeat(20_000)).end(), small.getPath("/work/t"));

      assertThat(failure).hasMessageContainingAll("top/big", "out of disk space");
      assertThat(failure.status()).isEqualTo(3);
    }
  }

  private static void assertCannotBeStored(byte[] archive, Path target, String name, String reason)
      throws IOException {
    Failure failure = Trees.failureOf(archive, target);
    assertThat(failure).hasMessageContainingAll('"' + name + "\" cannot be stored here", reason);
    assertThat(failure.status()).isEqualTo(1);
    assertThat(failure.hint()).contains("-out FILE");
  }

  @Test
  void nameOrTargetThatIsTooLongForTheDiskCannotBeStored() throws IOException {
    String name = "top/" + "n".repeat(300);

    assertCannotBeStored(top().file(name, "").end(), folder.resolve("t"), name, "");
    assertCannotBeStored(top().folder(name).end(), folder.resolve("t"), name, "");
    assertCannotBeStored(
        top().link("top/l", "t".repeat(4096)).end(), folder.resolve("t"), "top/l", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "..\\up",
        "a\\b",
        "C:a",
        "a:stream",
        "a?",
        "a\u0001",
        "a.",
        "a ",
        "...",
        "NUL",
        "con.txt",
        "Com1 .a",
        "LPT\u00b9",
        "CONOUT$"
      })
  void windowsStoresNoNameThatItWouldMisread(String part) throws IOException {
    try (FileSystem windows = Jimfs.newFileSystem(Configuration.windows())) {
      Path target = windows.getPath("C:\\work\\t");

      assertCannotBeStored(top().file("top/" + part, "").end(), target, "top/" + part, "Windows");
      assertCannotBeStored(top().folder("top/" + part).end(), target, "top/" + part, "Windows");
    }
  }

  @Test
  void windowsStoresNoLinkAndGivesThePlainFolderToItsOwner() throws IOException {
    try (FileSystem windows =
        Jimfs.newFileSystem(
            Configuration.windows().toBuilder().setAttributeViews("basic", "acl").build())) {
      Path target = windows.getPath("C:\\work\\t");
      assertCannotBeStored(top().link("top/l", "a").end(), target, "top/l", "link");

      // The top folder's own name is never stored, so it may be any.
      Trees.unpack(new Forgery().folder("a:b/").file("a:b/console.txt", "x").end(), target);

      assertThat(target.resolve("console.txt")).hasContent("x");
      List<AclEntry> acl = Files.getFileAttributeView(target, AclFileAttributeView.class).getAcl();
      assertThat(acl).hasSize(1);
      assertThat(acl.get(0).principal()).isEqualTo(Files.getOwner(target));
      assertThat(acl.get(0).flags())
          .contains(AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT);
    }
  }

  @ParameterizedTest
  @CsvSource({"top/readme, top/README", "top/\u00e9, top/e\u0301"})
  void twinOnMacOsNeverReplacesOrPassesThroughTheFirst(String first, String twin)
      throws IOException {
    Configuration macOs =
        Configuration.osX().toBuilder().setNameDisplayNormalization(PathNormalization.NONE).build();
    try (FileSystem mac = Jimfs.newFileSystem(macOs)) {
      Path target = mac.getPath("/work/t");

      assertCannotBeStored(
          top().file(first, "1").file(twin, "2").end(), target, twin, "earlier entry");
      assertCannotBeStored(
          top().link(first, "..").folder(twin).file(twin + "/a", "x").end(),
          target,
          twin,
          "earlier entry");
    }
  }

  @Test
  void onlyTheStartOfAFolderLooksLikeAnArchive() {
    assertThat(Unpacker.looksLikeArchive(top().cut())).isTrue();
    assertThat(Unpacker.looksLikeArchive(new Forgery().extended("path=top/").cut())).isTrue();
    assertThat(Unpacker.looksLikeArchive(new Forgery().file("a", "").cut())).isFalse();
    assertThat(Unpacker.looksLikeArchive(Arrays.copyOf(top().cut(), 511))).isFalse();
    assertThat(Unpacker.looksLikeArchive(new byte[512])).isFalse();
  }
}
