package org.calibrationlock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;

import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.crypto.BadPaddingException;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.testing.Exchange;
import org.calibrationlock.testing.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PassInfoTest {
  private final Exchange exchange = new Exchange(Mode.SEALED, 4, new byte[10]);

  PassInfoTest() throws GeneralSecurityException {}

  @Test
  void readsExactlyTheLatchWithNoKey() throws Exception {
    InputStream pass2 = Streams.shortReads(exchange.pass2, 7, 0);
    PassInfo info = PassInfo.read(pass2);

    assertThat(pass2.readAllBytes())
        .hasSize(56 + 10 + 16)
        .hasSize(exchange.pass2.length - info.boxOffset());
    assertThat(info.mode()).isEqualTo(Mode.SEALED);
    assertThat(info.level().number()).isEqualTo(4);
    assertThat(info.pass()).isEqualTo(2);
    assertThat(info.sender()).contains(Fingerprint.of(ALICE));
    assertThat(info.receiver()).contains(Fingerprint.of(BOB));
  }

  @Test
  void idComesFromPassOneAndNeverFromAReply() throws Exception {
    ExchangeId id = ExchangeId.of(Arrays.copyOf(exchange.pass1, 44));
    PassInfo reply = PassInfo.of(exchange.pass2);

    assertThat(PassInfo.of(exchange.pass1).exchangeId())
        .contains(id)
        .contains(ExchangeId.parse(id.toString()));
    assertThat(reply.exchangeId()).isEmpty();
    assertThat(reply.toString())
        .contains(id.toString().substring(0, 8))
        .doesNotContain(id.toString().substring(0, 9));
    assertThat(reply.belongsTo(id)).isTrue();
    assertThat(reply.belongsTo(ExchangeId.parse("0".repeat(64)))).isFalse();
    for (byte[] other :
        List.of(exchange.pass2, exchange.pass3, Arrays.copyOf(exchange.pass1, 43))) {
      assertThatIllegalArgumentException().isThrownBy(() -> ExchangeId.of(other));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, not a CalibrationLock pass",
    "8, 2, format version 2",
    "9, 6, suite 6",
    "9, 9, suite 9",
    "10, 11, level 11",
    "10, 9, cut short",
    "43, 4, pass number is 4",
    "1276, 0, no calibration",
    "1385, 1, spare bits"
  })
  void malformedLatchIsRefusedWithItsCause(int offset, byte value, String cause) {
    exchange.pass1[offset] = value;
    assertThatThrownBy(() -> PassInfo.of(exchange.pass1))
        .isExactlyInstanceOf(BadPaddingException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void fingerprintReadsBackHoweverItWasCopied() {
    Fingerprint fingerprint = Fingerprint.of(ALICE);
    String text = fingerprint.toString();

    assertThat(text).matches("([0-9A-F]{2}:){31}[0-9A-F]{2}");
    for (String copy :
        List.of(
            text,
            " SHA256: " + text + "\n",
            text.replace(':', ' '),
            "sha256:" + text.replace(":", "").toLowerCase(Locale.ROOT))) {
      assertThat(Peer.withFingerprint(copy).fingerprint()).contains(fingerprint);
    }
    for (String wrong : List.of("", text.substring(1), text + "0", "G" + text.substring(1))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Peer.withFingerprint(wrong))
          .withMessageContaining("64 hex digits");
    }
  }
}
