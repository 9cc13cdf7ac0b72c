package org.calibrationlock.calock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.calock.SampleFolder.LARGE_FILE;
import static org.calibrationlock.calock.SampleFolder.contents;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.calibrationlock.calock.SampleFolder;
import org.calibrationlock.calock.live.Proxy.Frame;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A folder arrives whole or not at all, and only a whole one earns a receipt. */
class LiveFolderTest extends InProcess {
  enum Change {
    REMOVE,
    SHRINK,
    GROW,
    SWAP_FOR_LINK,
    SWAP_FOR_FOLDER,
    SWAP_PARENT_FOR_LINK
  }

  private record Ends(String sender, String receiver) {}

  private static final Proxy.Tamper UNCHANGED = (frame, bytes, onward) -> onward.write(bytes);

  private Path photos;
  private Path copy;

  @BeforeEach
  void makeAFolder() throws IOException {
    photos = SampleFolder.create(folder.resolve("photos"));
    copy = inbox.resolve("copy");
  }

  @Test
  void receiptComesOnlyOnceTheFolderHasItsName() throws Exception {
    AtomicBoolean inPlaceAtReceipt = new AtomicBoolean();
    Ends ends =
        unpack(
            photos,
            (frame, bytes, onward) -> {
              if (frame == Frame.RECEIPT) {
                inPlaceAtReceipt.set(contents(copy).equals(contents(photos)));
              }
              onward.write(bytes);
            });

    assertThat(ends).isEqualTo(new Ends("0", "0"));
    assertThat(inPlaceAtReceipt).isTrue();
    assertThat(inbox.toFile().list()).containsExactly("copy");
    assertThat(notes())
        .contains("photos has 3 files, with 200005 bytes", "Receiving the folder \"photos\"")
        .contains("as an archive. The receiver has confirmed")
        .doesNotContain("tar -xf");
  }

  @Test
  void outputFileGetsTheArchiveWhichIsUnpackedOnlyOnRequest() throws Exception {
    Path archive = folder.resolve("saved.tar");
    try (Proxy proxy = new Proxy(UNCHANGED)) {
      Future<String> sender = send(photos, proxy);
      assertThat(
              end(start("-receive", "-anypeer", "-connect", proxy.forReceiver(), "-out", archive)))
          .isEqualTo("0");
      assertThat(end(sender)).isEqualTo("0");
    }
    assertThat(archive).isRegularFile();
    assertThat(notes()).contains("add -unpack", "tar -xf " + archive);

    assertThat(unpack(archive, UNCHANGED)).isEqualTo(new Ends("0", "0"));
    assertThat(contents(copy)).isEqualTo(contents(photos));
  }

  @Test
  void fileThatIsNoArchiveIsRefusedWithNoReceipt() throws Exception {
    Ends ends = unpack(message, UNCHANGED);

    assertThat(ends.receiver()).startsWith("1 ").contains("-unpack");
    assertThat(ends.sender()).startsWith("3 ");
    assertThat(inbox).isEmptyDirectory();
  }

  @Test
  void wholeArchiveInAMessageThatIsCutShortIsNotKept() throws Exception {
    Ends ends =
        unpack(
            photos,
            (frame, bytes, onward) -> {
              if (frame == Frame.BOX_END) {
                onward.close();
              } else {
                onward.write(bytes);
              }
            });

    assertThat(ends.receiver()).startsWith("3 ").contains("did not arrive whole");
    assertThat(ends.sender()).startsWith("3 ");
    assertThat(inbox).isEmptyDirectory();
  }

  @Test
  void folderThatAppearsMeanwhileIsNotReplacedEvenIfEmpty() throws Exception {
    Ends ends =
        unpack(
            photos,
            (frame, bytes, onward) -> {
              if (frame == Frame.BOX_END) {
                Files.createDirectory(copy);
              }
              onward.write(bytes);
            });

    assertThat(ends.receiver()).startsWith("3 ").contains("copy");
    assertThat(ends.sender()).startsWith("3 ");
    assertThat(inbox.toFile().list()).containsExactly("copy");
    assertThat(copy).isEmptyDirectory();
  }

  /** The sender has walked the folder by then, and reads no file before it has this frame. */
  @ParameterizedTest
  @EnumSource
  void fileThatChangesAfterTheWalkFailsBothSides(Change change) throws Exception {
    Ends ends =
        unpack(
            photos,
            (frame, bytes, onward) -> {
              if (frame == Frame.READY) {
                apply(change, photos.resolve(LARGE_FILE));
              }
              onward.write(bytes);
            });

    assertThat(ends.sender()).startsWith("3 ").contains("photos/z");
    assertThat(ends.receiver()).startsWith("3 ").contains("did not arrive whole");
    assertThat(inbox).isEmptyDirectory();
  }

  private void apply(Change change, Path file) throws IOException {
    Path moved = folder.resolve("moved");
    switch (change) {
      case REMOVE -> Files.delete(file);
      case SHRINK -> resize(file, -1);
      case GROW -> resize(file, 1);
      case SWAP_FOR_LINK -> Files.createSymbolicLink(file, Files.move(file, moved));
      case SWAP_FOR_FOLDER -> {
        Files.delete(file);
        Files.createDirectory(file);
      }
      case SWAP_PARENT_FOR_LINK ->
          Files.createSymbolicLink(file.getParent(), Files.move(file.getParent(), moved));
    }
  }

  private static void resize(Path file, int bytes) throws IOException {
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      open.setLength(open.length() + bytes);
    }
  }

  private static Future<String> send(Path input, Proxy proxy) {
    return start("-send", "-anypeer", "-connect", proxy.forSender(), "-in", input);
  }

  private Ends unpack(Path input, Proxy.Tamper tamper) throws Exception {
    try (Proxy proxy = new Proxy(tamper)) {
      Future<String> sender = send(input, proxy);
      Future<String> receiver =
          start("-receive", "-anypeer", "-connect", proxy.forReceiver(), "-unpack", "-out", copy);
      return new Ends(end(sender), end(receiver));
    }
  }
}
