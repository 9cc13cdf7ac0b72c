package org.calibrationlock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.CHUNK;
import static org.calibrationlock.testing.Fixtures.bytes;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.testing.Background;
import org.calibrationlock.testing.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveExchangeTest {
  private static final Offer OFFER = new Offer("", OptionalLong.empty());

  private final Recording inbox = new Recording();
  private final Pipe forth = Pipe.open();
  private final Pipe back = Pipe.open();

  LiveExchangeTest() throws IOException {}

  @ParameterizedTest
  @ValueSource(ints = {0, CHUNK - 10, 300 * CHUNK + 1})
  void messageCrossesAndBothSidesSeeOneCode(int length) throws Exception {
    byte[] message = bytes(length, 1);
    Background<Partner> bob = receive(inbox, partner -> true);
    try (LiveSender alice = sender(partner -> true)) {
      alice.send(OFFER, new ByteArrayInputStream(message));

      assertThat(inbox.stored).isTrue();
      assertThat(alice.partner().code()).matches("\\d{4} \\d{4}");
      assertThat(alice.partner())
          .isEqualTo(new Partner(Fingerprint.of(BOB), false, bob.result().code()));
      assertThat(bob.result())
          .isEqualTo(new Partner(Fingerprint.of(ALICE), true, alice.partner().code()));
      assertThatIllegalStateException()
          .isThrownBy(() -> alice.send(OFFER, InputStream.nullInputStream()));
    }
    assertThat(inbox.offer).isEqualTo(OFFER);
    assertThat(Arrays.mismatch(inbox.content.toByteArray(), message)).isEqualTo(-1);
  }

  @Test
  void noReceiptComesForAMessageThatCouldNotBeStored() throws Exception {
    IOException full = new IOException("No space left on device");
    Background<Partner> bob =
        receive(
            new Inbox() {
              @Override
              public OutputStream open(Offer offer) {
                return OutputStream.nullOutputStream();
              }

              @Override
              public void store() throws IOException {
                throw full;
              }
            },
            partner -> true);

    assertThatThrownBy(() -> sender(partner -> true).send(OFFER, InputStream.nullInputStream()))
        .isInstanceOf(LiveException.class)
        .hasMessageContaining("receipt");
    assertThat(bob.failure()).isSameAs(full);
  }

  @Test
  void failedContentIsNeverStored() throws Exception {
    Throwable thrown = new TimeoutException();
    Background<Partner> bob = receive(inbox, partner -> true);

    assertThatThrownBy(
            () -> sender(partner -> true).send(OFFER, Streams.failingAfter(100 * CHUNK, thrown)))
        .isSameAs(thrown);
    assertThat(bob.failure())
        .isInstanceOfSatisfying(
            LiveException.class,
            e -> assertThat(e.reason()).isEqualTo(LiveException.Reason.CLOSED));
    assertThat(inbox.stored).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void sideWhoseGuessesAreUsedUpLetsNoOneLearnACode(boolean receiverListens) throws Exception {
    List<Partner> shown = new CopyOnWriteArrayList<>();
    Approval spent =
        new Approval() {
          @Override
          public void countGuess() throws IOException {
            throw new IOException("no guesses left");
          }

          @Override
          public boolean accept(Partner partner) {
            return shown.add(partner);
          }
        };
    Background<Partner> bob = receive(inbox, receiverListens ? spent : shown::add);

    assertThatIOException().isThrownBy(() -> sender(receiverListens ? shown::add : spent));
    assertThat(bob.failure()).hasMessageContaining(receiverListens ? "no guesses" : "pledge");
    assertThat(shown).isEmpty();
  }

  private LiveSender sender(Approval approval) throws IOException {
    return LiveSender.begin(
        Channels.newInputStream(back.source()),
        Channels.newOutputStream(forth.sink()),
        ALICE,
        true,
        approval);
  }

  private Background<Partner> receive(Inbox into, Approval approval) {
    return new Background<>(
        () -> {
          try (LiveReceiver receiver =
              LiveReceiver.begin(
                  Channels.newInputStream(forth.source()),
                  Channels.newOutputStream(back.sink()),
                  BOB,
                  false,
                  approval)) {
            receiver.receive(into);
            return receiver.partner();
          }
        });
  }
}
