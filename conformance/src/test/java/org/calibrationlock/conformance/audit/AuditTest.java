package org.calibrationlock.conformance.audit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditTest {
  private final Random random = new Random(5);

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 8})
  void readsEachRecordedRunOfThePapersProgram(int level) throws Exception {
    Path run =
        Path.of(System.getProperty("project.root"), "testdata/reference/calcrypt/level" + level);
    Audit audit = Audit.of(run.resolve("m1.cry"), run.resolve("m2.cry"), run.resolve("m3.cry"));

    assertThat(new String(recovered(audit), US_ASCII) + "\n")
        .isEqualTo(Files.readString(run.resolve("m.txt")));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9, 10})
  void readsFreshExchangesWithEveryPadding(int number) throws Exception {
    Level level = new Level(number);
    for (int round = 0; round < (number < 6 ? 50 : 1); round++) {
      byte[] blocks = bytes(3 * level.signBytes());
      for (int end = level.signBytes(); end <= blocks.length; end += level.signBytes()) {
        blocks[end - 1] &= (byte) ~level.spareBits();
      }
      // A first block of one sign fits many locks, so the later ones must decide.
      Arrays.fill(blocks, 0, level.signBytes(), (byte) 0);
      assertRead(Mode.TEXTBOOK_NO_PADDING, level, blocks);
      assertRead(Mode.TEXTBOOK_CALCRYPT_PADDING, level, new byte[] {'a'});
      assertRead(
          Mode.TEXTBOOK_SPREAD_PADDING, level, bytes(random.nextInt(20 * level.signBytes())));
    }
  }

  private void assertRead(Mode mode, Level level, byte[] message) throws Exception {
    assertThat(recovered(audit(exchange(mode, level, seededKey(), seededKey(), message))))
        .isEqualTo(message);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9, 10})
  void readsAnExchangeWhoseReceiverTurnsTheEvenPoints(int number) throws Exception {
    Level level = new Level(number);
    for (int round = 0; round < (number < 6 ? 50 : 1); round++) {
      byte[] message = bytes(30);
      Audit audit =
          audit(
              exchange(
                  Mode.TEXTBOOK_SPREAD_PADDING,
                  level,
                  explicitKey(level, 1),
                  explicitKey(level, 2),
                  message));
      assertThat(recovered(audit)).isEqualTo(message);
    }
  }

  @Test
  void getsTheSecretOfASealedExchangeAndSaysThatTheBoxStaysShut() throws Exception {
    SecretKey sender = seededKey();
    List<byte[]> passes = exchange(Mode.SEALED, Level.DEFAULT, sender, seededKey(), bytes(100));
    byte[] secret =
        KeyMaterial.seeded(sender)
            .secretSigns(Level.DEFAULT, Arrays.copyOf(passes.get(0), 43))
            .bytes();
    Audit audit = audit(passes);

    assertThat(new String(recovered(audit), US_ASCII))
        .isEqualTo(HexFormat.of().formatHex(secret) + "\n");
    assertThat(audit.findings()).anyMatch(line -> line.contains("does not open the box"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16"})
  void readsArmoredPassesOutOfTheirMails(String charset) throws Exception {
    byte[] message = bytes(100);
    List<byte[]> mails = new ArrayList<>();
    for (byte[] pass :
        exchange(Mode.TEXTBOOK_SPREAD_PADDING, new Level(5), seededKey(), seededKey(), message)) {
      String armor = Base64.getMimeEncoder().encodeToString(pass);
      mails.add(
          String.join("\r\n", "[External] Hello", ArmorWriter.BEGIN, armor, ArmorWriter.END)
              .getBytes(Charset.forName(charset)));
    }

    assertThat(recovered(audit(mails))).isEqualTo(message);
    mails.set(1, Arrays.copyOf(mails.get(1), 400));
    assertThatThrownBy(() -> audit(mails))
        .isInstanceOf(BadPaddingException.class)
        .hasMessageContaining("END line is missing");
  }

  @Test
  void passesThatAreNoOneExchangeAreRefused() throws Exception {
    List<byte[]> one =
        exchange(Mode.TEXTBOOK_SPREAD_PADDING, new Level(5), seededKey(), seededKey(), bytes(9));
    List<byte[]> other =
        exchange(Mode.TEXTBOOK_SPREAD_PADDING, new Level(5), seededKey(), seededKey(), bytes(9));

    assertThatThrownBy(() -> audit(List.of(one.get(1), one.get(0), one.get(2))))
        .hasMessageContaining("must be pass 1");
    assertThatThrownBy(() -> audit(List.of(one.get(0), other.get(1), one.get(2))))
        .hasMessageContaining("another exchange");
    System.arraycopy(one.get(1), 0, other.get(1), 0, 44);
    assertThatThrownBy(() -> audit(List.of(one.get(0), other.get(1), one.get(2))))
        .isInstanceOf(BadPaddingException.class)
        .hasMessageContaining("no two locks");
  }

  private static List<byte[]> exchange(
      Mode mode, Level level, SecretKey sender, SecretKey receiver, byte[] message)
      throws Exception {
    byte[] pass1 = run(mode, sender, StageSpec.lock(level.number()), message);
    byte[] pass2 = run(mode, receiver, StageSpec.addLock(), pass1);
    return List.of(
        pass1,
        pass2,
        run(mode, sender, StageSpec.removeLock(ExchangeId.of(pass1), Peer.anyone()), pass2));
  }

  /** Stage 1 draws from the seeded source, so that a failure repeats. */
  private static byte[] run(Mode mode, SecretKey key, StageSpec spec, byte[] input)
      throws Exception {
    SecureRandom seeded = SecureRandom.getInstance("SHA1PRNG");
    seeded.setSeed(key.getEncoded());
    Cipher cipher = Cipher.getInstance(mode.transformation(), new CalibrationLockProvider());
    cipher.init(
        spec instanceof StageSpec.RemoveLock ? Cipher.DECRYPT_MODE : Cipher.ENCRYPT_MODE,
        key,
        spec,
        seeded);
    return cipher.doFinal(input);
  }

  private static Audit audit(List<byte[]> passes) throws Exception {
    return new Audit(
        InterceptedPass.of(ByteBuffer.wrap(passes.get(0))),
        InterceptedPass.of(ByteBuffer.wrap(passes.get(1))),
        InterceptedPass.of(ByteBuffer.wrap(passes.get(2))));
  }

  private static byte[] recovered(Audit audit) throws Exception {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    audit.writeRecovered(message);
    return message.toByteArray();
  }

  private SecretKey seededKey() throws Exception {
    return RotationKey.decode(bytes(32));
  }

  private SecretKey explicitKey(Level level, int firstPoint) throws Exception {
    int count = (level.points() - firstPoint) / 2 + 1;
    return RotationKey.explicit(
        random
            .ints(3L * count + random.nextInt(2), 0, count)
            .mapToObj(
                i ->
                    new Rotation(
                        firstPoint + 2 * i,
                        firstPoint + 2 * ((i + 1 + random.nextInt(count - 1)) % count)))
            .toList());
  }

  private byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }
}
