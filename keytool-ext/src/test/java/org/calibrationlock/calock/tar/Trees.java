package org.calibrationlock.calock.tar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.calibrationlock.calock.terminal.Failure;

/** Packs, unpacks, describes and makes up trees of files. */
final class Trees {
  private static final List<String> ASCII =
      List.of("a", "B", "7", " ", ".", "-", "=", "\n", "\\", "%");
  private static final List<String> SCRIPTS =
      List.of("\u00e9", "\u0436", "\u05d0", "\u4e2d", "\ud83d\udd12", "\ufffd");
  private static final long[] SECONDS = {
    0, 1, -1, -2_000_000_000L, 1_700_000_000, (1L << 33) - 1, 1L << 33, 9_000_000_000L
  };
  private static final int[] SIZES = {0, 0, 1, 511, 512, 513, 4096, 300_000};

  private Trees() {}

  static FolderArchive survey(Path folder) throws Failure {
    return FolderArchive.survey(folder, Map.of(), warning -> assertThat(warning).isNull());
  }

  static byte[] pack(Path folder) throws IOException {
    FolderArchive archive = survey(folder);
    try (InputStream input = archive.open()) {
      byte[] bytes = input.readAllBytes();
      assertThat((long) bytes.length).isEqualTo(archive.archiveBytes());
      return bytes;
    }
  }

  /** Returns the warnings. */
  static List<String> unpack(byte[] archive, Path target) throws IOException {
    try (Unpacker unpacker = Unpacker.in(target.getParent())) {
      unpacker.write(archive);
      unpacker.commit(target);
      return unpacker.warnings();
    }
  }

  /** Checks that unpacking fails, and leaves the target's parent as it was. */
  static Failure failureOf(byte[] archive, Path target) throws IOException {
    Map<String, String> before = describe(target.getParent());
    Failure failure = catchThrowableOfType(Failure.class, () -> unpack(archive, target));
    assertThat(failure).isNotNull();
    Map<String, String> after = describe(target.getParent());
    after.put("", before.get(""));
    assertThat(after).isEqualTo(before);
    return failure;
  }

  /** Maps each path below the top, and "" for the top, to all that an archive carries of it. */
  static Map<String, String> describe(Path top) throws IOException {
    Map<String, String> all = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(top)) {
      for (Path path : paths.toList()) {
        long seconds = Files.getLastModifiedTime(path, NOFOLLOW_LINKS).toInstant().getEpochSecond();
        String text = "folder " + seconds;
        if (Files.isSymbolicLink(path)) {
          text = "link " + Files.readSymbolicLink(path);
        } else if (Files.isRegularFile(path)) {
          text = describeFile(seconds, isExecutable(path), Files.readAllBytes(path));
        }
        all.put(top.relativize(path).toString(), text);
      }
    }
    return all;
  }

  static String describeFile(long seconds, boolean executable, byte[] content) {
    return "file " + List.of(seconds, executable, content.length, Arrays.hashCode(content));
  }

  private static boolean isExecutable(Path file) throws IOException {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix")
        && Files.getPosixFilePermissions(file).contains(PosixFilePermission.OWNER_EXECUTE);
  }

  /** Makes a tree. Its names use other scripts too, if the file system and the locale allow. */
  static Path random(Path top, Random random) throws IOException {
    List<String> letters = new ArrayList<>(ASCII);
    if (!top.getFileSystem().equals(FileSystems.getDefault())
        || System.getProperty("sun.jnu.encoding").equals("UTF-8")) {
      letters.addAll(SCRIPTS);
    }
    List<Path> folders = new ArrayList<>(List.of(Files.createDirectory(top)));
    for (int i = random.nextInt(60); i > 0; i--) {
      // Mostly the newest folder is taken, so that the tree grows deep.
      Path parent =
          folders.get(random.nextInt(8) > 0 ? folders.size() - 1 : random.nextInt(folders.size()));
      Path path = parent.resolve(i + "_" + name(letters, random));
      int kind = random.nextInt(5);
      if (kind < 2 && path.toString().getBytes(UTF_8).length < 3000) {
        folders.add(Files.createDirectory(path));
      } else if (kind == 2) {
        String target =
            List.of("", "../", "/").get(random.nextInt(3)) + "t" + name(letters, random);
        Files.createSymbolicLink(path, top.getFileSystem().getPath(target));
      } else {
        byte[] content = new byte[SIZES[random.nextInt(SIZES.length)]];
        random.nextBytes(content);
        Files.write(path, content);
        Files.setPosixFilePermissions(
            path,
            PosixFilePermissions.fromString(random.nextBoolean() ? "rwxr-xr-x" : "rw-r--r-x"));
        setRandomTime(path, random);
      }
    }
    for (Path folder : folders) {
      setRandomTime(folder, random);
    }
    return top;
  }

  private static String name(List<String> letters, Random random) {
    int bytes = random.nextBoolean() ? random.nextInt(12) : 80 + random.nextInt(168);
    StringBuilder name = new StringBuilder();
    List<String> chosen = random.nextBoolean() ? letters : ASCII;
    while (name.toString().getBytes(UTF_8).length < bytes) {
      name.append(chosen.get(random.nextInt(chosen.size())));
    }
    return name.toString();
  }

  private static void setRandomTime(Path path, Random random) throws IOException {
    Files.setLastModifiedTime(
        path, FileTime.from(SECONDS[random.nextInt(SECONDS.length)], TimeUnit.SECONDS));
  }

  static FileSystem unixInMemory() {
    return Jimfs.newFileSystem(
        Configuration.unix().toBuilder().setAttributeViews("basic", "posix").build());
  }

  /** Runs a shell script in a folder, and requires that it succeeds. */
  static void sh(Path folder, String script) throws IOException, InterruptedException {
    ProcessBuilder shell = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile());
    shell.environment().put("LC_ALL", "C.UTF-8");
    Process process = shell.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }
}
