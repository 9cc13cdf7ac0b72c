package org.calibrationlock.calock.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OfferedNameTest {
  @Test
  void folderIsMarkedAsTheFormatSays() {
    assertThat(new OfferedName("photos", true).encode()).isEqualTo("calock:folder//photos.tar");
  }

  @ParameterizedTest
  @ValueSource(strings = {"photos", "", "old.tar", "calock:folder", "../x"})
  void nameOfAFolderReadsBack(String name) {
    OfferedName folder = new OfferedName(name, true);

    assertThat(OfferedName.decode(folder.encode())).isEqualTo(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "photos.tar",
        "calock:folder",
        "calock:folder//",
        "calock:folder//photos",
        "calock:folder/photos.tar",
        "x/calock:folder//photos.tar"
      })
  void anyOtherNameIsAFile(String name) {
    assertThat(OfferedName.decode(name)).isEqualTo(new OfferedName(name, false));
  }
}
