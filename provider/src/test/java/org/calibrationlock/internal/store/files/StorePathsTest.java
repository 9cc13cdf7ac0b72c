package org.calibrationlock.internal.store.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StorePathsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"k.p12", ".k.p12.tmp", ".k.p12.lock"})
  void fileOfAStoreIsReservedUnderAnyNameBeforeAndAfterItExists(String name) throws Exception {
    Path real = Files.createDirectories(folder.resolve("real/inner")).getParent();
    Path store = Files.createSymbolicLink(folder.resolve("store"), Path.of("real/k.p12"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real", name));
    Path inner = Files.createSymbolicLink(folder.resolve("inner"), Path.of("real/inner"));
    Path[] names = {real.resolve(name), link, inner.resolve("../" + name)};

    assertThat(names).allMatch(output -> StorePaths.isReserved(output, store));
    Files.createFile(real.resolve(name));
    assertThat(names).allMatch(output -> StorePaths.isReserved(output, store));
    assertThat(StorePaths.isReserved(Files.createLink(folder.resolve("hard"), names[0]), store))
        .isTrue();
  }

  @Test
  void otherNamesAndOtherFoldersAreFree() throws Exception {
    Path store = folder.resolve("k.p12");
    Files.createDirectory(folder.resolve("other"));

    assertThat(new String[] {"k.p12.tmp", "other/k.p12", "other/.k.p12.lock", "none/k.p12", "/"})
        .noneMatch(name -> StorePaths.isReserved(folder.resolve(name), store));
  }
}
