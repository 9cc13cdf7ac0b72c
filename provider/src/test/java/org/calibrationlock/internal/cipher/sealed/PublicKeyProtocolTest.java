package org.calibrationlock.internal.cipher.sealed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.CAROL;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.flip;
import static org.calibrationlock.testing.Fixtures.key;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import org.calibrationlock.Armor;
import org.calibrationlock.Decryptor;
import org.calibrationlock.Encryptor;
import org.calibrationlock.Receivers;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.KeyPairs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Suite 8: its list of receivers, and what a reader refuses. */
class PublicKeyProtocolTest {
  private static final byte[] NO_DATA = {};
  private static final byte[] MESSAGE = bytes(20, 1);
  private static final int SLOTS = 45;
  private static final int SLOT = 1200;
  private static final int BOX = SLOTS + 2 * SLOT + 32;

  private static final List<KeyPair> PAIRS = Stream.of(ALICE, BOB).map(KeyPairs::of).toList();
  private static final List<PublicKey> KEYS = PAIRS.stream().map(KeyPair::getPublic).toList();
  private static final byte[] PASS = Encryptor.to(KEYS).encrypt(MESSAGE, NO_DATA);

  /** Belongs to the first slot. */
  private final Decryptor first;

  PublicKeyProtocolTest() throws BadPaddingException {
    boolean isAlice = Receivers.of(PASS).get(0).equals(Fingerprint.of(ALICE));
    first = Decryptor.fromAnyone(PAIRS.get(isAlice ? 0 : 1).getPrivate());
  }

  @ParameterizedTest
  @CsvSource({
    "0, magic",
    "8, version",
    "9, suite 9",
    "10, level 2",
    "11, the part for this receiver does not open",
    "42, the part for this receiver does not open",
    "43, pass number is 0",
    "44, cut short",
    "76, not for this key",
    "77, the part for this receiver does not open",
    "1196, the part for this receiver does not open",
    "1244, the part for this receiver does not open",
    "1276, fails its check",
    "2444, fails its check",
    "2445, fails its check",
    "2476, fails its check",
    "2477, commitment",
    "2532, commitment",
    "2533, chunk 0",
    "2568, chunk 0"
  })
  void changedFieldIsNamed(int offset, String cause) {
    assertRefused(flip(PASS, offset), cause);
  }

  /** Takes every byte outside the two sealed keys, and a sample of theirs. */
  @Test
  void changedOrCutByteAnywhereIsRefused() {
    for (int offset = 0;
        offset < PASS.length;
        offset += offset < 77 || offset > BOX - 60 ? 1 : 23) {
      assertRefused(flip(PASS, offset), "");
      byte[] cut = Arrays.copyOf(PASS, offset);
      Throwable thrown = catchThrowable(() -> first.decrypt(cut, NO_DATA));
      assertThat(thrown)
          .isInstanceOf(BadPaddingException.class)
          .hasMessageFindingMatch("empty|cut short|missing");
      assertThatIOException()
          .isThrownBy(
              () ->
                  first.decrypt(
                      new ByteArrayInputStream(cut), OutputStream.nullOutputStream(), NO_DATA))
          .withMessage(thrown.getMessage());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "10, 4, must have level 3",
    "43, 2, must be 1",
    "43, 3, must be 1",
    "44, 0, 0 receivers"
  })
  void valueThatTheSuiteForbidsIsRefused(int offset, byte value, String cause) {
    byte[] pass = PASS.clone();
    pass[offset] = value;
    assertRefused(pass, cause);
    assertThatThrownBy(() -> Receivers.of(pass)).hasMessageContaining(cause);
  }

  @Test
  void slotsCannotBeSwappedRepeatedDroppedOrTakenFromAnotherMessage() {
    byte[] other = Encryptor.to(KEYS).encrypt(MESSAGE, NO_DATA);
    assertRefused(withSlots(slot(PASS, 1), slot(PASS, 0)), "numbers 1 and 2 are out of order");
    assertRefused(withSlots(slot(PASS, 0), slot(PASS, 0)), "the same key");
    assertRefused(withSlots(slot(PASS, 0)), "fails its check");
    assertRefused(withSlots(slot(PASS, 0), slot(other, 1)), "fails its check");
    assertRefused(
        withSlots(slot(other, 0), slot(PASS, 1)), "the part for this receiver does not open");
  }

  @Test
  void strangerIsToldWhomTheMessageIsFor() throws Exception {
    Decryptor carol = Decryptor.fromAnyone(KeyPairs.of(CAROL).getPrivate());
    assertThatThrownBy(() -> carol.decrypt(PASS, NO_DATA))
        .isInstanceOf(AEADBadTagException.class)
        .hasMessageContaining(Fingerprint.of(CAROL).toString())
        .hasMessageEndingWith(Receivers.of(PASS).get(0) + " and 1 more");
  }

  @Test
  void messageHasOneTo255DifferentReceivers() throws Exception {
    List<KeyPair> team = IntStream.range(0, 256).mapToObj(i -> KeyPairs.of(key(i))).toList();
    List<PublicKey> keys = new ArrayList<>(team.stream().map(KeyPair::getPublic).toList());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Encryptor.to(keys))
        .withMessageContaining("256 receivers");
    assertThatIllegalArgumentException()
        .isThrownBy(Encryptor::to)
        .withMessageContaining("0 receivers");

    keys.set(255, KeyPairs.decodePublic(keys.get(0).getEncoded()));
    Encryptor encryptor = Encryptor.to(keys);
    keys.clear();
    byte[] pass = encryptor.encrypt(MESSAGE, NO_DATA);
    assertThat(pass).hasSize(MESSAGE.length + 149 + 255 * SLOT);
    assertThat(Receivers.of(pass)).hasSize(255).map(Fingerprint::toString).isSorted();
    for (int i = 0; i < 255; i += 127) {
      assertThat(Decryptor.fromAnyone(team.get(i).getPrivate()).decrypt(pass, NO_DATA))
          .isEqualTo(MESSAGE);
    }
  }

  @Test
  void unsuitableReceiverIsNamed() throws Exception {
    PublicKey x25519 = KeyPairGenerator.getInstance("X25519").generateKeyPair().getPublic();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Encryptor.to(KEYS.get(0), x25519))
        .withMessageContainingAll("receiver 2", "X25519");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Encryptor.to(KEYS.get(0), null))
        .withMessageContaining("null");
  }

  @Test
  void listingReadsNoFurtherThanTheBox() throws Exception {
    InputStream input = new ByteArrayInputStream(PASS);
    assertThat(Receivers.read(input))
        .containsExactlyInAnyOrder(Fingerprint.of(ALICE), Fingerprint.of(BOB));
    assertThat(input.available()).isEqualTo(PASS.length - BOX);
    for (int length : new int[] {43, 44, 45, BOX - 1}) {
      assertThatThrownBy(() -> Receivers.read(new ByteArrayInputStream(PASS, 0, length)))
          .isInstanceOf(BadPaddingException.class)
          .hasMessageContaining("cut short");
    }
  }

  @Test
  void armorCarriesItAndRefusesASecondOne() throws Exception {
    byte[] text = armor(PASS);
    byte[] other = Encryptor.to(KEYS).encrypt(MESSAGE, NO_DATA);
    assertThat(Armor.input(new ByteArrayInputStream(text))).hasBinaryContent(PASS);
    assertThat(Armor.input(new ByteArrayInputStream(PASS))).hasBinaryContent(PASS);
    for (byte[] both : List.of(join(text, armor(other)), join(PASS, other))) {
      assertThatIOException()
          .isThrownBy(() -> Armor.input(new ByteArrayInputStream(both)).readAllBytes())
          .withMessageMatching(".*(second|more than one).*");
    }
  }

  private static byte[] armor(byte[] pass) throws Exception {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (OutputStream armor = Armor.output(text)) {
      armor.write(pass);
    }
    return text.toByteArray();
  }

  private void assertRefused(byte[] pass, String cause) {
    assertThatThrownBy(() -> first.decrypt(pass, NO_DATA))
        .isInstanceOf(BadPaddingException.class)
        .hasMessageContaining(cause);
  }

  private static byte[] slot(byte[] pass, int index) {
    return Arrays.copyOfRange(pass, SLOTS + index * SLOT, SLOTS + (index + 1) * SLOT);
  }

  private static byte[] withSlots(byte[]... slots) {
    byte[] count = {(byte) slots.length};
    return join(
        Arrays.copyOf(PASS, SLOTS - 1),
        count,
        join(slots),
        Arrays.copyOfRange(PASS, BOX - 32, PASS.length));
  }

  private static byte[] join(byte[]... parts) {
    return org.bouncycastle.util.Arrays.concatenate(parts);
  }
}
