package org.calibrationlock.internal.store.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Feature;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtomicFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @ValueSource(
      strings = {
        "chmod 600 f && setfacl -m u:65534:r f",
        "chmod 644 f && setfacl -m u:65534:- f",
        "chmod 640 f && setfacl -d -m u:65534:r ."
      })
  void saveKeepsALinuxAclAndInheritsNone(String setUp) throws Exception {
    Path file = Files.writeString(folder.resolve("f"), "old");
    assumeTrue(sh(setUp + " && echo set").equals("set\n"));
    String before = sh("getfacl -n f");

    save(file, "new");

    assertThat(file).hasContent("new");
    assertThat(sh("getfacl -n f")).isEqualTo(before);
  }

  @Test
  void withWindowsAclsANewFileIsItsOwnersAloneAndAnOldOneKeepsItsAcl() throws Exception {
    try (FileSystem windows = windows()) {
      Path file = windows.getPath("C:\\work\\f");
      save(file, "first");
      AclFileAttributeView view = Files.getFileAttributeView(file, AclFileAttributeView.class);
      assertThat(view.getAcl()).extracting(AclEntry::principal).containsExactly(view.getOwner());

      List<AclEntry> shared =
          List.of(
              view.getAcl().get(0),
              AclEntry.newBuilder()
                  .setType(AclEntryType.ALLOW)
                  .setPrincipal(
                      windows.getUserPrincipalLookupService().lookupPrincipalByName("bob"))
                  .setPermissions(AclEntryPermission.READ_DATA)
                  .build());
      view.setAcl(shared);
      save(file, "second");

      assertThat(file).hasContent("second");
      assertThat(Files.getFileAttributeView(file, AclFileAttributeView.class).getAcl())
          .isEqualTo(shared);
    }
  }

  @Test
  void withoutHardLinksAFileThatAppearedIsStillNotReplaced() throws Exception {
    try (FileSystem windows = windows()) {
      Path file = windows.getPath("C:\\work\\f");
      try (AtomicFile late = AtomicFile.create(file, AtomicFile.Access.OWNER_ONLY)) {
        Files.writeString(file, "theirs");
        assertThrows(FileAlreadyExistsException.class, () -> late.commit(false));
      }
      assertThat(file).hasContent("theirs");
      assertThat(file.getParent()).isDirectoryNotContaining("glob:**.tmp");
    }
  }

  @Test
  void withoutPosixADeniedMoveIsTriedForAWhileAndThenLeavesNothing() throws Exception {
    try (FileSystem windows = windows()) {
      Path file = windows.getPath("C:\\work\\f");
      long start = System.nanoTime();
      try (AtomicFile denied = AtomicFile.create(file, AtomicFile.Access.OWNER_ONLY)) {
        Files.createDirectories(file.resolve("in the way"));
        assertThrows(FileSystemException.class, () -> denied.commit(true));
      }
      assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofSeconds(1));
      assertThat(file.getParent()).isDirectoryNotContaining("glob:**.tmp");
    }
  }

  /** Returns a file system in memory with ACLs, and with no POSIX permissions or links. */
  private static FileSystem windows() {
    return Jimfs.newFileSystem(
        Configuration.windows().toBuilder()
            .setAttributeViews("basic", "owner", "acl")
            .setSupportedFeatures(Feature.FILE_CHANNEL)
            .build());
  }

  private static void save(Path file, String text) throws IOException {
    try (AtomicFile saved = AtomicFile.createUnderLock(file)) {
      saved.stream().write(text.getBytes(UTF_8));
      saved.commitSynced(Files.exists(file));
    }
  }

  private String sh(String command) throws IOException {
    Process shell =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    return new String(shell.getInputStream().readAllBytes(), UTF_8);
  }
}
