package org.calibrationlock.internal.cipher.textbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.spec.Mode.TEXTBOOK_CALCRYPT_PADDING;
import static org.calibrationlock.spec.Mode.TEXTBOOK_NO_PADDING;
import static org.calibrationlock.spec.Mode.TEXTBOOK_SPREAD_PADDING;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.CAROL;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.cipher;
import static org.calibrationlock.testing.Fixtures.run;

import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.crypto.BadPaddingException;
import javax.crypto.IllegalBlockSizeException;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextbookModeTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5})
  void spreadPaddingCarriesEveryLength(int level) throws Exception {
    for (int length = 0; length < 300; length++) {
      Exchange exchange = new Exchange(TEXTBOOK_SPREAD_PADDING, level, bytes(length, length));
      assertThat(run(TEXTBOOK_SPREAD_PADDING, BOB, exchange.open, exchange.pass3))
          .isEqualTo(exchange.message);
    }
  }

  @Test
  void spreadPaddingPutsRandomSignsOnTheAllEvenTermAlone() throws Exception {
    Set<Byte> firstBlocks = new HashSet<>();
    RotationKey key = RotationKey.explicit(List.of(new Rotation(2, 4)));
    for (int i = 0; i < 64; i++) {
      byte[] pass = run(TEXTBOOK_SPREAD_PADDING, key, StageSpec.lock(3), new byte[1]);
      pass[9] = 2;
      firstBlocks.add(run(TEXTBOOK_NO_PADDING, key, StageSpec.openOwn(), pass)[0]);
    }
    assertThat(firstBlocks).containsExactlyInAnyOrder((byte) 0, (byte) 0x10);
  }

  @ParameterizedTest
  @CsvSource({
    "TEXTBOOK_NO_PADDING, '', 35 bits",
    "TEXTBOOK_NO_PADDING, four, has 4",
    "TEXTBOOK_NO_PADDING, spare, spare bit",
    "TEXTBOOK_CALCRYPT_PADDING, sixsix, at most 5 characters",
    "TEXTBOOK_CALCRYPT_PADDING, 50%, character 3",
    "TEXTBOOK_CALCRYPT_PADDING, é, ASCII"
  })
  void messageThatThePaddingCannotCarryIsRefusedWithTheLimit(
      Mode mode, String message, String limit) {
    assertThatThrownBy(() -> run(mode, ALICE, StageSpec.lock(4), message.getBytes(UTF_8)))
        .isInstanceOf(IllegalBlockSizeException.class)
        .hasMessageContaining(limit);
  }

  @Test
  void passThatDoesNotFitItsKeyIdOrPaddingIsBadPadding() throws Exception {
    Mode mode = TEXTBOOK_CALCRYPT_PADDING;
    Exchange one = new Exchange(mode, 5, new byte[] {'a'});
    Exchange other = new Exchange(mode, 5, new byte[] {'b'});

    assertThatThrownBy(() -> run(mode, CAROL, one.open, one.pass3))
        .isExactlyInstanceOf(BadPaddingException.class)
        .hasMessageContaining("first primary");
    assertThatThrownBy(() -> run(mode, ALICE, one.removeLock, other.pass2))
        .isExactlyInstanceOf(BadPaddingException.class)
        .hasMessageContaining("another exchange");
    assertThatThrownBy(() -> run(TEXTBOOK_NO_PADDING, BOB, one.open, one.pass3))
        .hasMessageContaining("CalCryptPadding");
    assertThatThrownBy(
            () -> run(mode, BOB, one.open, Arrays.copyOf(one.pass3, one.pass3.length + 20)))
        .hasMessageContaining("second block");
    assertThatThrownBy(() -> run(mode, ALICE, one.open, one.pass1))
        .hasMessage("this is pass 1, and this stage needs pass 3");
  }

  @Test
  void explicitKeyServesOnlyTextbookModeAndLevelsThatHaveItsPoints() throws Exception {
    RotationKey key = RotationKey.explicit(List.of(new Rotation(1, 9)));
    byte[] pass1 = run(TEXTBOOK_NO_PADDING, ALICE, StageSpec.lock(3), new byte[1]);

    assertThatThrownBy(() -> cipher(Mode.SEALED, key, StageSpec.lock()))
        .isInstanceOf(InvalidKeyException.class);
    assertThatThrownBy(() -> cipher(TEXTBOOK_NO_PADDING, key, StageSpec.lock(3)))
        .isInstanceOf(InvalidKeyException.class);
    assertThatThrownBy(() -> cipher(TEXTBOOK_NO_PADDING, key, StageSpec.lockOwn(3)))
        .isInstanceOf(InvalidKeyException.class);
    assertThatThrownBy(() -> run(TEXTBOOK_NO_PADDING, key, StageSpec.addLock(), pass1))
        .isExactlyInstanceOf(BadPaddingException.class);
  }

  @Test
  void namedPeerIsRefusedSinceNothingCouldCheckIt() {
    StageSpec open = StageSpec.open(Peer.withFingerprint(Fingerprint.of(ALICE)));
    assertThatThrownBy(() -> cipher(TEXTBOOK_NO_PADDING, BOB, open))
        .isInstanceOf(InvalidAlgorithmParameterException.class);
  }
}
