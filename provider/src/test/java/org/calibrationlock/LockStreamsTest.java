package org.calibrationlock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.CHUNK;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.flip;
import static org.calibrationlock.testing.Fixtures.sealed;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.crypto.AEADBadTagException;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockStreamsTest {
  private final byte[] message = bytes(5 * CHUNK + 9, 0);
  private final byte[] locked = sealed(ALICE, StageSpec.lockOwn(3), message);

  LockStreamsTest() throws GeneralSecurityException {}

  @ParameterizedTest
  @CsvSource({
    "SEALED, 0, 1",
    "SEALED, 16384, 1",
    "SEALED, 100000, 700",
    "SEALED, 200000, 90000",
    "TEXTBOOK_SPREAD_PADDING, 30000, 50"
  })
  void fourStagesCopeWithShortReadsAndSingleBytes(Mode mode, int length, int most)
      throws Exception {
    byte[] sent = bytes(length, 1);
    byte[] pass1 =
        LockStreams.input(Streams.shortReads(sent, most, 1), ALICE, StageSpec.lock(5), mode)
            .readAllBytes();
    ByteArrayOutputStream pass3 = new ByteArrayOutputStream();
    StageSpec remove = StageSpec.removeLock(ExchangeId.of(pass1), Peer.anyone());
    try (OutputStream stage2 =
        LockStreams.output(
            LockStreams.output(pass3, ALICE, remove, mode), BOB, StageSpec.addLock(), mode)) {
      for (byte b : pass1) {
        stage2.write(b);
      }
    }
    InputStream opened =
        LockStreams.input(
            Streams.shortReads(pass3.toByteArray(), most, 2),
            BOB,
            StageSpec.open(Peer.anyone()),
            mode);

    int[] received = new int[length];
    for (int i = 0; i < length; i++) {
      received[i] = opened.read();
    }
    assertThat(received).isEqualTo(IntStream.range(0, length).map(i -> sent[i] & 0xFF).toArray());
    assertThat(opened.read()).isEqualTo(-1);
    assertThat(opened.read(new byte[1])).isEqualTo(-1);
  }

  @Test
  void truncatedBoxFailsAndStaysFailed() throws Exception {
    InputStream input =
        LockStreams.input(
            new ByteArrayInputStream(locked, 0, locked.length - 1), ALICE, StageSpec.openOwn());
    ByteArrayOutputStream prefix = new ByteArrayOutputStream();

    assertThatIOException()
        .isThrownBy(() -> input.transferTo(prefix))
        .withCauseInstanceOf(AEADBadTagException.class);
    assertThat(prefix.toByteArray()).isEqualTo(Arrays.copyOf(message, 5 * CHUNK));
    assertThatIOException().isThrownBy(input::read);
    assertThatIOException().isThrownBy(() -> input.skip(1));
  }

  @Test
  void outputReportsAFaultFromCloseAndClosesTwiceSafely() throws Exception {
    OutputStream output =
        LockStreams.output(new ByteArrayOutputStream(), ALICE, StageSpec.openOwn());
    output.write(locked, 0, locked.length - 1);

    assertThatIOException()
        .isThrownBy(output::close)
        .withCauseInstanceOf(AEADBadTagException.class);
    output.close();
    assertThatIOException().isThrownBy(() -> output.write(0));
  }

  @Test
  void outputStaysFailedAfterABadChunk() throws Exception {
    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    OutputStream output = LockStreams.output(sink, ALICE, StageSpec.openOwn());

    assertThatIOException()
        .isThrownBy(() -> output.write(flip(locked, 2 * CHUNK)))
        .withMessageContaining("chunk 1");
    assertThatIOException().isThrownBy(() -> output.write(locked));
    assertThatIOException().isThrownBy(output::flush);
    assertThatIOException().isThrownBy(output::close).withMessageContaining("chunk 1");
    assertThat(sink.toByteArray()).isEqualTo(Arrays.copyOf(message, CHUNK));
  }

  @Test
  void closeSealsNothingAfterAFailedWrite() throws Exception {
    OutputStream output = LockStreams.output(Streams.fullAfter(40_000), ALICE, StageSpec.lockOwn());

    assertThatIOException()
        .isThrownBy(() -> output.write(message))
        .withMessageContaining("No space");
    assertThatIOException().isThrownBy(output::close).withMessageContaining("No space");
  }

  @Test
  void closingAnInputEarlyDoesNotReadTheRest() throws Exception {
    ByteArrayInputStream source = new ByteArrayInputStream(locked);
    InputStream input = LockStreams.input(source, ALICE, StageSpec.openOwn());
    assertThat(input.read()).isEqualTo(message[0] & 0xFF);
    int unread = source.available();
    input.close();
    input.close();

    assertThat(source.available()).isEqualTo(unread).isPositive();
    assertThatIOException().isThrownBy(input::read).withMessageContaining("closed");
  }

  @Test
  void associatedDataMustMatch() throws Exception {
    ByteArrayOutputStream bound = new ByteArrayOutputStream();
    LockStreams.output(bound, ALICE, StageSpec.lockOwn(), new byte[] {1}).close();

    assertThat(
            LockStreams.input(
                    new ByteArrayInputStream(bound.toByteArray()),
                    ALICE,
                    StageSpec.openOwn(),
                    new byte[] {1})
                .read())
        .isEqualTo(-1);
    assertThatIOException()
        .isThrownBy(
            LockStreams.input(
                    new ByteArrayInputStream(bound.toByteArray()), ALICE, StageSpec.openOwn())
                ::read);
  }

  @Test
  void unsuitableKeyOrDataIsAnIoException() {
    SecretKey aes = new SecretKeySpec(new byte[32], "AES");
    InputStream empty = InputStream.nullInputStream();

    assertThatIOException()
        .isThrownBy(() -> LockStreams.input(empty, aes, StageSpec.lock()))
        .withCauseInstanceOf(InvalidKeyException.class);
    assertThatIOException()
        .isThrownBy(() -> LockStreams.input(empty, BOB, StageSpec.addLock(), new byte[1]))
        .withMessageContaining("stages 2 and 3");
  }
}
