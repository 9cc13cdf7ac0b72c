package org.calibrationlock.internal.store.files;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WriteLockTest {
  private static final int TURNS = 50;

  @TempDir Path folder;

  @Test
  void copiesInTwoClassLoadersTakeTurns() throws Exception {
    Path file = Files.writeString(folder.resolve("count"), "0");
    FutureTask<Object> other = new FutureTask<>(() -> countInAnotherLoader(file));
    new Thread(other).start();
    countInAnotherLoader(file);
    other.get(2, TimeUnit.MINUTES);

    assertThat(file).hasContent(Integer.toString(2 * TURNS));
    assertThat(folder.toFile().list()).containsExactly("count");
  }

  private static Path countInAnotherLoader(Path file) throws Exception {
    URL[] classes = {WriteLock.class.getProtectionDomain().getCodeSource().getLocation()};
    try (var loader = new URLClassLoader(classes, ClassLoader.getPlatformClassLoader())) {
      Class<?> work = loader.loadClass(WriteLock.LockedAction.class.getName());
      Object addOne =
          Proxy.newProxyInstance(
              loader,
              new Class<?>[] {work},
              (proxy, method, none) ->
                  Files.writeString(
                      file, Integer.toString(Integer.parseInt(Files.readString(file)) + 1)));
      for (int i = 0; i < TURNS; i++) {
        loader
            .loadClass(WriteLock.class.getName())
            .getMethod("hold", Path.class, work)
            .invoke(null, file, addOne);
      }
    }
    return file;
  }

  @Test
  void writerWaitsForAHolderThatKnowsOnlyTheFileLockUntilItIsInterrupted() throws Exception {
    Path file = folder.resolve("f");
    FutureTask<Path> writer =
        new FutureTask<>(
            () -> {
              WriteLock.hold(file, () -> Files.createFile(file));
              return file;
            });
    try (FileChannel holder = FileChannel.open(folder.resolve(".f.lock"), CREATE, WRITE)) {
      holder.lock();
      Thread thread = new Thread(writer);
      thread.start();
      assertThrows(TimeoutException.class, () -> writer.get(200, TimeUnit.MILLISECONDS));
      thread.interrupt();

      assertThat(assertThrows(ExecutionException.class, () -> writer.get(1, TimeUnit.MINUTES)))
          .hasCauseInstanceOf(IOException.class);
    }
    assertThat(file).doesNotExist();
  }

  @Test
  void failedOrInterruptedWorkLeavesNothingBehind() {
    Path file = folder.resolve("f");
    assertThrows(
        IllegalStateException.class,
        () -> WriteLock.hold(file, () -> WriteLock.hold(file, () -> Files.createFile(file))));
    Thread.currentThread().interrupt();
    assertThrows(
        InterruptedIOException.class, () -> WriteLock.hold(file, () -> Files.createFile(file)));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void lockFileIsOpenToThoseWhoMayWriteTheFile() throws Exception {
    Path file = Files.createFile(folder.resolve("f"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));

    WriteLock.hold(
        file,
        () ->
            assertThat(Files.getPosixFilePermissions(folder.resolve(".f.lock")))
                .isEqualTo(Files.getPosixFilePermissions(file)));
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void whatStandsInTheLockFilesWayIsNamed() throws Exception {
    Path file = folder.resolve("f");
    Path lockFile = Files.createSymbolicLink(folder.resolve(".f.lock"), folder.resolve("other"));
    assertThat(assertThrows(IOException.class, () -> WriteLock.hold(file, () -> {})))
        .hasMessageContaining(".f.lock is in the way");

    Files.delete(lockFile);
    Files.setPosixFilePermissions(
        Files.createFile(lockFile), PosixFilePermissions.fromString("r--r--r--"));
    assumeFalse(Files.isWritable(lockFile), "root opens any file");
    assertThat(assertThrows(IOException.class, () -> WriteLock.hold(file, () -> {})))
        .hasMessageContainingAll("delete", ".f.lock");
  }
}
