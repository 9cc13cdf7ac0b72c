package org.calibrationlock.internal.cipher.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.CHUNK;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.sealed;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import org.calibrationlock.LockStreams;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Background;
import org.calibrationlock.testing.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamContractsTest {
  private static final StageSpec LOCK = StageSpec.lockOwn(3);
  private static final StageSpec OPEN = StageSpec.openOwn();

  private final CountDownLatch blocked = new CountDownLatch(1);
  private final CountDownLatch resumed = new CountDownLatch(1);

  @TempDir Path folder;

  @Test
  void closeDuringAReadNeitherWaitsNorLetsTheReadSealAnything() throws Exception {
    InputStream source =
        new ByteArrayInputStream(new byte[8 * CHUNK]) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            if (pos > 0) {
              block();
            }
            return super.read(bytes, offset, Math.min(length, CHUNK));
          }
        };
    InputStream locked = LockStreams.input(source, ALICE, LOCK);
    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    Background<Long> reader = new Background<>(() -> locked.transferTo(sink));
    Background.await(blocked);
    int before = sink.size();
    assertThat(locked.available()).isZero();
    locked.close();
    resumed.countDown();

    assertThat(reader.failure()).isInstanceOf(IOException.class).hasMessageContaining("closed");
    assertThat(sink.size()).isEqualTo(before);
  }

  @Test
  void closeDuringAWriteFailsBothAndLeavesAnUnfinishedPrefix() throws Exception {
    ByteArrayOutputStream sink =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            block();
            super.write(bytes, offset, length);
          }
        };
    OutputStream locking = LockStreams.output(sink, ALICE, LOCK);
    Background<Void> writer =
        new Background<>(
            () -> {
              locking.write(new byte[8 * CHUNK]);
              return null;
            });
    Background.await(blocked);
    assertThatIOException().isThrownBy(locking::close).withMessageContaining("during a write");
    resumed.countDown();

    assertThat(writer.failure()).isInstanceOf(IOException.class).hasMessageContaining("closed");
    assertThatThrownBy(() -> sealed(ALICE, OPEN, sink.toByteArray()))
        .hasMessageContaining("its last chunk is missing");
  }

  @ParameterizedTest
  @MethodSource("org.calibrationlock.internal.cipher.stream.FailingTransferTest#throwables")
  void streamsPassOnWhatTheirOtherEndThrowsAndStayFailed(Throwable thrown) throws Exception {
    Class<?> later = thrown instanceof IOException ? thrown.getClass() : IOException.class;
    InputStream input = LockStreams.input(Streams.failingAfter(CHUNK, thrown), ALICE, LOCK);
    assertThatThrownBy(input::readAllBytes).isSameAs(thrown);
    assertThatThrownBy(input::read).isInstanceOf(later);

    OutputStream output = LockStreams.output(Streams.refusingAfter(0, thrown), ALICE, LOCK);
    assertThatThrownBy(() -> output.write(1)).isSameAs(thrown);
    assertThatThrownBy(output::close).isInstanceOf(later).isNotSameAs(thrown);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, CHUNK, 3 * CHUNK + 1, 9 * CHUNK + 77})
  void availableIsZeroOnlyAtTheEndOfAFile(int length) throws Exception {
    byte[] message = bytes(length, 1);
    InputStream input =
        LockStreams.input(new ByteArrayInputStream(sealed(ALICE, LOCK, message)), ALICE, OPEN);

    assertThat(readAvailable(input)).isEqualTo(message);
    assertThat(input.read()).isEqualTo(-1);
  }

  @Test
  void availableNeverWaitsAndNeverPromisesPartOfAChunk() throws Exception {
    byte[] message = bytes(CHUNK + 500, 1);
    byte[] locked = sealed(ALICE, LOCK, message);
    PipedInputStream source = new PipedInputStream(2 * CHUNK);
    PipedOutputStream feed = new PipedOutputStream(source);
    InputStream input = LockStreams.input(source, ALICE, OPEN);

    feed.write(locked, 0, locked.length - 1);
    assertThat(readAvailable(input)).isEqualTo(Arrays.copyOf(message, CHUNK));
    feed.write(locked[locked.length - 1]);
    assertThat(readAvailable(input)).isEqualTo(Arrays.copyOfRange(message, CHUNK, message.length));
    feed.write(0);
    assertThatIOException()
        .isThrownBy(() -> readAvailable(input))
        .withMessageContaining("added to");
  }

  @Test
  void channelIsClosedByAnInterrupt() throws Exception {
    Path file = Files.write(folder.resolve("pass"), sealed(ALICE, LOCK, new byte[3 * CHUNK]));
    try (SeekableByteChannel channel = LockStreams.channel(FileChannel.open(file), ALICE, OPEN)) {
      Thread.currentThread().interrupt();
      assertThrows(ClosedByInterruptException.class, () -> channel.read(ByteBuffer.allocate(1)));

      assertThat(Thread.interrupted()).isTrue();
      assertClosed(channel);
    }
  }

  @Test
  void closedChannelRefusesEveryCall() throws Exception {
    Path file = Files.write(folder.resolve("pass"), sealed(ALICE, LOCK, new byte[1]));
    SeekableByteChannel channel = LockStreams.channel(FileChannel.open(file), ALICE, OPEN);
    channel.close();
    assertClosed(channel);
  }

  private static void assertClosed(SeekableByteChannel channel) {
    assertThat(channel.isOpen()).isFalse();
    assertThrows(ClosedChannelException.class, () -> channel.read(ByteBuffer.allocate(1)));
    assertThrows(ClosedChannelException.class, () -> channel.write(ByteBuffer.allocate(1)));
    assertThrows(ClosedChannelException.class, () -> channel.truncate(0));
    assertThrows(ClosedChannelException.class, () -> channel.position(0));
    assertThrows(ClosedChannelException.class, channel::size);
  }

  private static byte[] readAvailable(InputStream input) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int count = input.available(); count > 0; count = input.available()) {
      all.write(input.readNBytes(count));
    }
    return all.toByteArray();
  }

  private void block() {
    blocked.countDown();
    Background.await(resumed);
  }
}
