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
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecryptingChannelTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, CHUNK, 3 * CHUNK + 100})
  void everyRangeEqualsThatOfTheMessage(int length) throws Exception {
    Exchange exchange = new Exchange(Mode.SEALED, 3, bytes(length, 0));
    Random random = new Random(length);
    try (SeekableByteChannel channel =
        LockStreams.channel(file(exchange.pass3), BOB, exchange.open)) {
      assertThat(channel.size()).isEqualTo(length);
      for (int i = 0; i < 100; i++) {
        int start = random.nextInt(length + 2);
        ByteBuffer range = ByteBuffer.allocateDirect(1 + random.nextInt(2 * CHUNK));
        int count = channel.position(start).read(range);

        assertThat(count)
            .isEqualTo(start >= length ? -1 : Math.min(range.capacity(), length - start));
        assertThat(channel.position()).isEqualTo(start + range.position());
        assertThat(range.flip())
            .isEqualTo(ByteBuffer.wrap(exchange.message, Math.min(start, length), range.limit()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, -100, -116, -116 - SEALED_CHUNK, 1, SEALED_CHUNK})
  void sizeIsAuthenticatedBeforeAnyRead(int change) throws Exception {
    byte[] locked = sealed(ALICE, StageSpec.lockOwn(3), new byte[2 * CHUNK + 100]);
    try (SeekableByteChannel source = file(Arrays.copyOf(locked, locked.length + change))) {
      assertThatIOException()
          .isThrownBy(() -> LockStreams.channel(source, ALICE, StageSpec.openOwn()));
    }
  }

  @Test
  void damageShowsOnlyWhereItIsReadAndThenStays() throws Exception {
    byte[] locked = sealed(ALICE, StageSpec.lockOwn(3), new byte[3 * CHUNK]);
    try (SeekableByteChannel channel =
        LockStreams.channel(file(flip(locked, 2 * CHUNK)), ALICE, StageSpec.openOwn())) {
      assertThat(channel.position(2 * CHUNK).read(ByteBuffer.allocate(CHUNK))).isEqualTo(CHUNK);
      assertThat(channel.position(0).read(ByteBuffer.allocate(3 * CHUNK))).isEqualTo(CHUNK);
      assertThatIOException()
          .isThrownBy(() -> channel.read(ByteBuffer.allocate(1)))
          .withMessageContaining("chunk 1");
      assertThatIOException().isThrownBy(() -> channel.position(0).read(ByteBuffer.allocate(1)));
    }
  }

  @Test
  void isReadOnlyAndClosesItsSource() throws Exception {
    SeekableByteChannel source = file(sealed(ALICE, StageSpec.lockOwn(3), new byte[1]));
    assertThatIOException().isThrownBy(() -> LockStreams.channel(source, ALICE, StageSpec.lock()));
    SeekableByteChannel channel = LockStreams.channel(source, ALICE, StageSpec.openOwn());

    assertThrows(NonWritableChannelException.class, () -> channel.write(ByteBuffer.allocate(1)));
    assertThrows(NonWritableChannelException.class, () -> channel.truncate(0));
    assertThrows(IllegalArgumentException.class, () -> channel.position(-1));
    channel.close();
    channel.close();
    assertThat(source.isOpen() || channel.isOpen()).isFalse();
    assertThrows(ClosedChannelException.class, () -> channel.read(ByteBuffer.allocate(1)));
  }

  private SeekableByteChannel file(byte[] bytes) throws IOException {
    return Files.newByteChannel(Files.write(folder.resolve("pass"), bytes));
  }
}
