package org.calibrationlock.internal.armor;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.internal.armor.Saved.ARMOR;
import static org.calibrationlock.internal.armor.Saved.PASS;
import static org.calibrationlock.internal.armor.Saved.bytes;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.calibrationlock.Armor;
import org.calibrationlock.testing.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArmorStreamsTest {
  private final SocketTimeoutException timeout = new SocketTimeoutException("Read timed out");

  @ParameterizedTest
  @ValueSource(ints = {44, 48, 49, 49_151, 49_152, 49_153, 200_000})
  void flushesDoNotChangeTheText(int length) throws IOException {
    String pass = Saved.pass(1, 1, length);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (OutputStream armor = Armor.output(text)) {
      armor.flush();
      armor.write(bytes(pass), 0, length - 1);
      armor.flush();
      assertThat(text.size()).isEqualTo(37 + (length - 1) / 48 * 65);
      armor.write(pass.charAt(length - 1));
    }

    assertThat(text.toString(US_ASCII)).isEqualTo(Saved.armor(pass));
    Saved.assertGives(text.toString(US_ASCII), pass);
  }

  @Test
  void armorWhoseTargetFailedGetsNoEndLineAndItsTargetIsClosed() throws IOException {
    AtomicInteger calls = new AtomicInteger();
    OutputStream armor =
        Armor.output(
            new OutputStream() {
              @Override
              public void write(int b) throws IOException {
                calls.incrementAndGet();
                throw timeout;
              }

              @Override
              public void close() {
                calls.addAndGet(100);
              }
            });

    assertThatThrownBy(() -> armor.write(new byte[100_000])).isSameAs(timeout);
    assertThatIOException().isThrownBy(() -> armor.write(0));
    assertThatIOException().isThrownBy(armor::close);
    armor.close();
    assertThat(calls).hasValue(101);
  }

  @Test
  void sourcesOwnExceptionComesThroughAndTheStreamStaysFailed() {
    String mail = "Content-Transfer-Encoding: base64\n\n" + Saved.base64(ARMOR, 76);
    for (String file : List.of(PASS, ARMOR + ARMOR, mail)) {
      for (int length = 0; length <= file.length(); length += 37) {
        InputStream pass = Armor.input(thenSilent(file.substring(0, length)));
        assertThatThrownBy(pass::readAllBytes).isSameAs(timeout);
        assertThatThrownBy(pass::read).isSameAs(timeout);
      }
    }
  }

  @Test
  void uncheckedFailureOfTheSourceLeavesTheStreamFailed() {
    InputStream pass =
        Armor.input(
            failing(
                () -> {
                  throw new IllegalStateException("broken");
                }));

    assertThatThrownBy(pass::read).isInstanceOf(IllegalStateException.class);
    assertThatIOException().isThrownBy(pass::read).withMessageContaining("earlier read");
  }

  @Test
  void wholeLinesFlowOnWhileTheSourceIsSilent() throws IOException {
    InputStream pass = Armor.input(thenSilent(ARMOR.substring(0, 37 + 10 * 65 + 20)));

    assertThat(pass.readNBytes(480)).isEqualTo(bytes(PASS.substring(0, 480)));
  }

  @Test
  void closedInputClosesItsSourceAndReadsNoMore() throws IOException {
    AtomicInteger closes = new AtomicInteger();
    InputStream pass =
        Armor.input(
            new ByteArrayInputStream(bytes(ARMOR)) {
              @Override
              public void close() {
                closes.incrementAndGet();
              }
            });
    assertThat(pass.read()).isEqualTo(0x89);
    assertThat(pass.available()).isPositive();
    pass.close();

    assertThat(closes).hasValue(1);
    assertThatIOException().isThrownBy(pass::read).withMessageContaining("closed");
  }

  @Test
  void endlessInputIsRefusedEvenIfItDecodesToNothing() {
    assertEndlessRefused("", 'x', "limit of 4 MiB");
    assertEndlessRefused(ArmorWriter.BEGIN, ' ', "limit of 4 MiB");
    assertEndlessRefused(ARMOR + "Content-Type: text/html\n\n<a ", 'x', "limit of 256 MiB");
  }

  private static void assertEndlessRefused(String start, char filler, String cause) {
    InputStream endless =
        new SequenceInputStream(
            new ByteArrayInputStream(bytes(start)), Streams.repeating(filler, 1L << 29));

    assertThatIOException().isThrownBy(() -> Saved.read(endless)).withMessageContaining(cause);
  }

  private InputStream thenSilent(String start) {
    return new SequenceInputStream(new ByteArrayInputStream(bytes(start)), failing(() -> timeout));
  }

  private static InputStream failing(Supplier<IOException> failure) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        throw failure.get();
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        throw failure.get();
      }
    };
  }
}
