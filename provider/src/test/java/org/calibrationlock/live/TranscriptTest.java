package org.calibrationlock.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.testing.Fixtures.flip;
import static org.calibrationlock.testing.Reference.cases;
import static org.calibrationlock.testing.Reference.hex;
import static org.calibrationlock.testing.Reference.key;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.calibrationlock.internal.cipher.primitives.Hpke;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.testing.ScriptedRandom;
import org.calibrationlock.testing.Streams;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Plays one side against what a second implementation's other side wrote, whole and damaged. */
class TranscriptTest {
  private final List<Partner> shown = new ArrayList<>();
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();
  private Recording inbox;

  @TestFactory
  Stream<DynamicTest> senderMatches() throws IOException {
    return cases(
        "live.json",
        1,
        v -> {
          send(v, hex(v, "fromReceiver"), true);
          List<byte[]> ours = split(written.toByteArray());
          List<byte[]> theirs = split(hex(v, "fromSender"));

          assertThat(shown)
              .containsExactly(
                  new Partner(
                      Fingerprint.of(key(v, "receiverKey")),
                      v.get("receiverLasting").getAsBoolean(),
                      v.get("code").getAsString()));
          assertThat(ours.subList(0, 2)).containsExactly(theirs.get(0), theirs.get(1));
          assertThat(ours.get(2))
              .hasSameSizeAs(theirs.get(2))
              .startsWith(Arrays.copyOf(theirs.get(2), theirs.get(2).length - Hpke.SEALED_BYTES));
          assertThat(box(ours)).isEqualTo(box(theirs));
          assertThat(ours.get(ours.size() - 1)).isEmpty();
        });
  }

  @TestFactory
  Stream<DynamicTest> receiverMatchesHoweverTheBoxIsCut() throws IOException {
    return cases(
        "live.json",
        1,
        v -> {
          List<byte[]> recorded = split(hex(v, "fromSender"));
          List<byte[]> byBytes = new ArrayList<>(recorded.subList(0, 3));
          for (byte b : box(recorded)) {
            byBytes.add(new byte[] {b});
          }
          byBytes.add(new byte[0]);
          for (List<byte[]> frames : List.of(recorded, byBytes)) {
            receive(v, join(frames), true);
            List<byte[]> theirs = split(hex(v, "fromReceiver"));

            assertThat(inbox.offer).isEqualTo(offer(v));
            assertThat(inbox.content.toByteArray()).isEqualTo(hex(v, "content"));
            assertThat(inbox.stored).isTrue();
            assertThat(split(written.toByteArray()).subList(1, 3))
                .containsExactly(theirs.get(1), theirs.get(2));
            assertThat(shown)
                .containsExactly(
                    new Partner(
                        Fingerprint.of(key(v, "senderKey")),
                        v.get("senderLasting").getAsBoolean(),
                        FrameValues.code(
                            frames.get(0), split(written.toByteArray()).get(0), frames.get(1))));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> noFrameMayBeCutPaddedDroppedRepeatedOrAltered() throws IOException {
    return cases(
        "live.json",
        1,
        v -> {
          for (byte[] damaged : damage(split(hex(v, "fromReceiver")))) {
            assertThrows(LiveException.class, () -> send(v, damaged, true));
          }
          for (byte[] damaged : damage(split(hex(v, "fromSender")))) {
            assertThrows(LiveException.class, () -> receive(v, damaged, true));
            assertThat(inbox.stored).isFalse();
            assertThat(split(written.toByteArray())).hasSizeLessThan(3);
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> noCodeIsShownForAWrongPledgeAndADeclinedPartnerGetsNoKey()
      throws IOException {
    return cases(
        "live.json",
        1,
        v -> {
          List<byte[]> frames = split(hex(v, "fromSender"));
          frames.set(1, flip(frames.get(1), 0));
          assertThatThrownBy(() -> receive(v, join(frames), true)).hasMessageContaining("pledge");
          assertThat(shown).isEmpty();

          assertThat(
                  assertThrows(LiveException.class, () -> send(v, hex(v, "fromReceiver"), false))
                      .reason())
              .isEqualTo(LiveException.Reason.DECLINED);
          assertThat(split(written.toByteArray())).hasSize(2);
          assertThat(
                  assertThrows(LiveException.class, () -> receive(v, hex(v, "fromSender"), false))
                      .reason())
              .isEqualTo(LiveException.Reason.DECLINED);
          assertThat(split(written.toByteArray())).hasSize(1);
        });
  }

  @TestFactory
  Stream<DynamicTest> lengthsAndMarksOutOfRangeAreNamed() throws IOException {
    return cases(
        "live.json",
        1,
        v -> {
          for (int length : new int[] {Frame.MAX_BYTES + 1, -1}) {
            byte[] claim = ByteBuffer.allocate(4).putInt(length).array();
            assertThatThrownBy(() -> receive(v, claim, true))
                .hasMessageContaining("at most 2097152");
            assertThatThrownBy(() -> send(v, claim, true)).hasMessageContaining("at most 2097152");
          }
          List<byte[]> frames = split(hex(v, "fromReceiver"));
          frames.get(0)[frames.get(0).length - 1] = 2;
          assertThatThrownBy(() -> send(v, join(frames), true)).hasMessageContaining("0 or 1");
        });
  }

  @Test
  void messageMustHoldAWholeNameOfUtf8() throws IOException {
    for (String hex : List.of("00000000000000000401", "00000000000000000001ff")) {
      assertThrows(
          LiveException.class,
          () -> new Envelope(new Recording()).write(HexFormat.of().parseHex(hex)));
    }
    Envelope cut = new Envelope(new Recording());
    cut.write(HexFormat.of().parseHex("0000000000000000000261"));
    assertThrows(LiveException.class, cut::requireOffer);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Offer("é".repeat(513), OptionalLong.empty()));
  }

  private static List<byte[]> damage(List<byte[]> frames) {
    List<byte[]> all = new ArrayList<>();
    for (int i = 0; i < frames.size(); i++) {
      byte[] frame = frames.get(i);
      byte[] upToIt = join(frames.subList(0, i + 1));
      all.add(Arrays.copyOf(upToIt, upToIt.length - 1));
      all.add(replace(frames, i));
      all.add(replace(frames, i, Arrays.copyOf(frame, frame.length + 1)));
      if (i + 1 < frames.size()) {
        all.add(replace(frames, i, frame, frame));
        all.add(replace(frames, i, frames.get(i + 1), frame));
      }
      if (frame.length > 0) {
        all.add(replace(frames, i, Arrays.copyOf(frame, frame.length - 1)));
        all.add(replace(frames, i, flip(frame, 0)));
        all.add(replace(frames, i, flip(frame, Math.min(20, frame.length - 1))));
      }
    }
    return all;
  }

  private void send(JsonObject v, byte[] heard, boolean accept) throws IOException {
    reset();
    SecureRandom random = new ScriptedRandom(hex(v, "senderSeed"), hex(v, "nonce"), hex(v, "salt"));
    try (LiveSender sender =
        LiveSender.begin(
            new ByteArrayInputStream(heard),
            written,
            key(v, "senderKey"),
            v.get("senderLasting").getAsBoolean(),
            partner -> shown.add(partner) && accept,
            random)) {
      sender.send(offer(v), new ByteArrayInputStream(hex(v, "content")));
    }
  }

  private void receive(JsonObject v, byte[] heard, boolean accept) throws IOException {
    reset();
    try (LiveReceiver receiver =
        LiveReceiver.begin(
            Streams.shortReads(heard, 99, 1),
            written,
            key(v, "receiverKey"),
            v.get("receiverLasting").getAsBoolean(),
            partner -> shown.add(partner) && accept,
            new ScriptedRandom(hex(v, "receiverSeed")))) {
      receiver.receive(inbox);
    }
  }

  private void reset() {
    shown.clear();
    written.reset();
    inbox = new Recording();
  }

  private static Offer offer(JsonObject v) {
    return new Offer(v.get("name").getAsString(), OptionalLong.of(hex(v, "content").length));
  }

  private static List<byte[]> split(byte[] transcript) {
    List<byte[]> frames = new ArrayList<>();
    ByteBuffer rest = ByteBuffer.wrap(transcript);
    while (rest.hasRemaining()) {
      byte[] frame = new byte[rest.getInt()];
      rest.get(frame);
      frames.add(frame);
    }
    return frames;
  }

  private static byte[] join(List<byte[]> frames) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    frames.forEach(
        frame ->
            all.writeBytes(
                ByteBuffer.allocate(4 + frame.length).putInt(frame.length).put(frame).array()));
    return all.toByteArray();
  }

  private static byte[] replace(List<byte[]> frames, int index, byte[]... others) {
    List<byte[]> changed = new ArrayList<>(frames);
    changed.remove(index);
    changed.addAll(index, List.of(others));
    return join(changed);
  }

  private static byte[] box(List<byte[]> fromSender) {
    ByteArrayOutputStream box = new ByteArrayOutputStream();
    fromSender.subList(3, fromSender.size()).forEach(box::writeBytes);
    return box.toByteArray();
  }
}
