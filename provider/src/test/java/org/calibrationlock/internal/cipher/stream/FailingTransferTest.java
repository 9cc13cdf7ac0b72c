package org.calibrationlock.internal.cipher.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.CHUNK;
import static org.calibrationlock.testing.Fixtures.SEALED_CHUNK;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.flip;
import static org.calibrationlock.testing.Fixtures.sealed;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.SocketTimeoutException;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.Pipe;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.calibrationlock.LockStreams;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Background;
import org.calibrationlock.testing.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FailingTransferTest {
  private static final StageSpec LOCK = StageSpec.lockOwn(3);
  private static final int FIRST_CHUNK = 1354;

  static Stream<Throwable> throwables() {
    return Stream.of(
        new TimeoutException(),
        new SocketTimeoutException(),
        new IllegalStateException(),
        new LinkageError(),
        new Throwable());
  }

  @ParameterizedTest
  @MethodSource("throwables")
  void whatASourceThrowsReachesTheCallerAndLeavesOnlyAnUnfinishedPrefix(Throwable thrown) {
    for (int chunks : new int[] {0, 3, 64, 97, 200, 400}) {
      ByteArrayOutputStream sink = new ByteArrayOutputStream();
      InputStream source = Streams.failingAfter(chunks * CHUNK + 5, thrown);

      assertThatThrownBy(() -> LockStreams.transfer(source, sink, ALICE, LOCK)).isSameAs(thrown);
      assertNoWorkers();
      assertThatThrownBy(() -> sealed(ALICE, StageSpec.openOwn(), sink.toByteArray()))
          .hasMessageContaining("its last chunk is missing");
    }
  }

  @ParameterizedTest
  @MethodSource("throwables")
  void whatASinkThrowsReachesTheCaller(Throwable thrown) {
    for (int room : new int[] {0, 5 * CHUNK, 150 * CHUNK, 300 * CHUNK}) {
      InputStream source = new ByteArrayInputStream(new byte[600 * CHUNK]);
      assertThatThrownBy(
              () -> LockStreams.transfer(source, Streams.refusingAfter(room, thrown), ALICE, LOCK))
          .isSameAs(thrown);
      assertNoWorkers();
    }
  }

  @ParameterizedTest
  @MethodSource("throwables")
  void whatAWorkerThrowsReachesTheCaller(Throwable thrown) {
    try (Workers workers = new Workers()) {
      workers.start();
      Future<Integer> task =
          workers.submit(
              () -> {
                Streams.raise(thrown);
                return 0;
              });
      assertThat(catchThrowable(() -> workers.await(task)))
          .matches(e -> e.equals(thrown) || thrown.equals(e.getCause()));
    }
    assertNoWorkers();
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 64, 77, 200})
  void wholeChunksAreFlushedWhileTheSourceIsQuietAndAnInterruptEndsIt(int chunks) throws Exception {
    CountDownLatch flowed = new CountDownLatch(1);
    OutputStream sink =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            if (size() == FIRST_CHUNK + chunks * SEALED_CHUNK) {
              flowed.countDown();
            }
          }
        };
    Pipe pipe = Pipe.open();
    try (OutputStream feed = Channels.newOutputStream(pipe.sink());
        InputStream source = Channels.newInputStream(pipe.source())) {
      Background<Void> run =
          new Background<>(
              () -> {
                LockStreams.transfer(source, sink, ALICE, LOCK);
                return null;
              });
      feed.write(new byte[chunks * CHUNK + 100]);
      Background.await(flowed);
      run.interrupt();

      assertThat(run.failure())
          .isInstanceOfAny(InterruptedIOException.class, ClosedByInterruptException.class);
    }
    assertNoWorkers();
  }

  @ParameterizedTest
  @EnumSource(names = {"SEALED", "TEXTBOOK_SPREAD_PADDING"})
  void interruptEndsAnEndlessSourceThatIgnoresIt(Mode mode) {
    OutputStream interrupting =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            if (size() > 100 * CHUNK) {
              Thread.currentThread().interrupt();
            }
          }
        };
    assertThrows(
        InterruptedIOException.class,
        () ->
            LockStreams.transfer(
                Streams.repeating(0, 1L << 28), interrupting, ALICE, StageSpec.lockOwn(), mode));
    assertThat(Thread.interrupted()).isTrue();
    assertNoWorkers();
  }

  @Test
  void pipedStreamsWorkAtBothEnds() throws Exception {
    byte[] message = bytes(150 * CHUNK + 1, 1);
    PipedInputStream source = new PipedInputStream(1 << 20);
    PipedOutputStream feed = new PipedOutputStream(source);
    PipedInputStream locked = new PipedInputStream(1 << 22);
    PipedOutputStream sink = new PipedOutputStream(locked);
    Background<Void> run =
        new Background<>(
            () -> {
              try (sink) {
                LockStreams.transfer(source, sink, ALICE, LOCK);
              }
              return null;
            });
    try (feed) {
      feed.write(message);
    }

    assertThat(sealed(ALICE, StageSpec.openOwn(), locked.readAllBytes())).isEqualTo(message);
    run.result();
  }

  @ParameterizedTest
  @ValueSource(ints = {63, 64, 71, 72, 79, 80, 95, 96, 127, 128, 170, 199, 330, 399})
  void sinkGetsExactlyTheChunksBeforeABadOneWhateverTheReads(int bad) throws Exception {
    byte[] message = bytes(400 * CHUNK, 1);
    byte[] altered = flip(sealed(ALICE, LOCK, message), FIRST_CHUNK + bad * SEALED_CHUNK);
    for (InputStream source :
        List.of(new ByteArrayInputStream(altered), Streams.shortReads(altered, 70_000, bad))) {
      ByteArrayOutputStream sink = new ByteArrayOutputStream();
      assertThatIOException()
          .isThrownBy(() -> LockStreams.transfer(source, sink, ALICE, StageSpec.openOwn()))
          .withMessageContaining("chunk " + bad + " ");
      assertThat(Arrays.mismatch(sink.toByteArray(), message))
          .isEqualTo(sink.size())
          .isEqualTo(bad * CHUNK);
    }
  }

  @Test
  void anyLengthSurvivesAnyMixOfReadsAndHints() throws Exception {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      byte[] message = bytes((64 + 8 * random.nextInt(40)) * CHUNK + random.nextInt(3) - 1, seed);
      ByteArrayOutputStream locked = new ByteArrayOutputStream();
      ByteArrayOutputStream opened = new ByteArrayOutputStream();
      LockStreams.transfer(moody(message, random), locked, ALICE, LOCK);
      LockStreams.transfer(moody(locked.toByteArray(), random), opened, ALICE, StageSpec.openOwn());

      assertThat(Arrays.mismatch(opened.toByteArray(), message)).as("seed %d", seed).isEqualTo(-1);
    }
  }

  /** Like a pipe on JDK 17, it cannot seek, which {@code readNBytes(int)} would try. */
  private static InputStream moody(byte[] bytes, Random random) {
    return new FilterInputStream(Streams.shortReads(bytes, 1_200_000, random.nextInt())) {
      @Override
      public int available() throws IOException {
        return switch (random.nextInt(8)) {
          case 0 -> 0;
          case 1 -> throw new IOException("Illegal seek");
          default -> Math.min(super.available(), random.nextInt(1_400_000));
        };
      }

      @Override
      public byte[] readNBytes(int length) throws IOException {
        throw new IOException("Illegal seek");
      }
    };
  }

  private static void assertNoWorkers() {
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("CalibrationLock"));
  }
}
