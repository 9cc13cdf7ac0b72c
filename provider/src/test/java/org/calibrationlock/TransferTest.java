package org.calibrationlock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.CHUNK;
import static org.calibrationlock.testing.Fixtures.SEALED_CHUNK;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.flip;
import static org.calibrationlock.testing.Fixtures.sealed;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Fixtures;
import org.calibrationlock.testing.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransferTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      ints = {
        0,
        1,
        CHUNK,
        32 * CHUNK - 1,
        32 * CHUNK,
        32 * CHUNK + 1,
        64 * CHUNK,
        128 * CHUNK - 1,
        128 * CHUNK,
        128 * CHUNK + 1,
        400 * CHUNK + 7
      })
  void fileToFileAgreesWithTheCipherAtEveryStage(int length) throws Exception {
    byte[] message = bytes(length, length);
    Path file = Files.write(folder.resolve("file"), message);

    LockStreams.transfer(file, file, ALICE, StageSpec.lock(3));
    byte[] pass1 = Files.readAllBytes(file);
    LockStreams.transfer(file, file, BOB, StageSpec.addLock());
    LockStreams.transfer(
        file, file, ALICE, StageSpec.removeLock(ExchangeId.of(pass1), Peer.anyone()));
    assertThat(sealed(BOB, StageSpec.open(Peer.anyone()), Files.readAllBytes(file)))
        .isEqualTo(message);
    LockStreams.transfer(file, file, BOB, StageSpec.open(Peer.anyone()));

    assertThat(Files.readAllBytes(file)).isEqualTo(message);
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  void lateFailureLeavesTheTargetAsItWas() throws Exception {
    byte[] locked = sealed(ALICE, StageSpec.lockOwn(), bytes(100 * CHUNK, 0));
    Path source = Files.write(folder.resolve("source"), Arrays.copyOf(locked, locked.length - 16));
    Path old = Files.writeString(folder.resolve("old"), "old");

    assertThatIOException()
        .isThrownBy(() -> LockStreams.transfer(source, old, ALICE, StageSpec.openOwn()));
    assertThatIOException()
        .isThrownBy(
            () -> LockStreams.transfer(source, folder.resolve("new"), ALICE, StageSpec.openOwn()));
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("source", "old");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void targetIsPrivateAndALinkToItStaysALink() throws Exception {
    Path source = Files.writeString(folder.resolve("source"), "text");
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
    LockStreams.transfer(source, link, ALICE, StageSpec.lockOwn(), new byte[] {1});

    assertThat(link).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("real"))))
        .isEqualTo("rw-------");
    assertThatIOException()
        .isThrownBy(() -> LockStreams.transfer(source, folder, ALICE, StageSpec.lockOwn()))
        .withMessageContaining("not a regular file");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 31, 32, 70, 99})
  void streamGetsExactlyTheChunksBeforeTheFirstBadOne(int bad) throws Exception {
    byte[] message = bytes(100 * CHUNK, 1);
    byte[] locked = sealed(ALICE, StageSpec.lockOwn(3), message);
    int chunks = PassInfo.of(locked).boxOffset() + Fixtures.BOX_HEAD;
    InputStream altered =
        Streams.shortReads(
            flip(flip(locked, chunks + bad * SEALED_CHUNK), locked.length - 1), 50_000, bad);
    ByteArrayOutputStream sink = new ByteArrayOutputStream();

    assertThatIOException()
        .isThrownBy(() -> LockStreams.transfer(altered, sink, ALICE, StageSpec.openOwn()))
        .withMessageContaining("chunk " + bad + " ");
    assertThat(sink.toByteArray()).isEqualTo(Arrays.copyOf(message, bad * CHUNK));
  }

  @Test
  void failedWriteStopsAnEndlessTransferAndItsThreads() {
    assertThatIOException()
        .isThrownBy(
            () ->
                LockStreams.transfer(
                    Streams.repeating(0, Long.MAX_VALUE),
                    Streams.fullAfter(5 << 20),
                    ALICE,
                    StageSpec.lockOwn()))
        .withMessageContaining("No space");
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("CalibrationLock"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10, 44, 1000, 1298, 1320, 1354})
  void passCutBeforeItsChunksIsRefused(int length) throws Exception {
    InputStream cut =
        new ByteArrayInputStream(sealed(ALICE, StageSpec.lockOwn(3), new byte[0]), 0, length);
    assertThatIOException()
        .isThrownBy(
            () ->
                LockStreams.transfer(cut, new ByteArrayOutputStream(), ALICE, StageSpec.openOwn()))
        .withMessageMatching(".*(empty|cut short|missing).*");
  }
}
