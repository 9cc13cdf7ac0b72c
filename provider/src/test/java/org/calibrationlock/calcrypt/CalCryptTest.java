package org.calibrationlock.calcrypt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.TESTDATA;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.security.InvalidKeyException;
import java.security.SecureRandom;
import java.util.List;
import javax.crypto.BadPaddingException;
import javax.crypto.IllegalBlockSizeException;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.testing.ScriptedRandom;
import org.calibrationlock.testing.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalCryptTest {
  private final SecureRandom random = new SecureRandom();

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 8})
  void recordedRunOfThePapersProgramRepeatsPassByPass(int number) throws Exception {
    Level level = new Level(number);
    RotationKey sender = key(recorded(number, "m1.key"));
    RotationKey receiver = key(recorded(number, "m2.key"));
    String text = new String(recorded(number, "m.txt"), US_ASCII).replaceFirst("\n$", "");
    CryFile pass1 = cry(recorded(number, "m1.cry"));
    // Stage 1 repeats once it is given the fill that the program drew.
    byte[] fill = Lock.of(level, sender.rotations()).inverse().apply(pass1.calibration()).signs();

    assertThat(CalCrypt.lock(level, "m", text, sender, new ScriptedRandom(fill)).toBytes())
        .isEqualTo(recorded(number, "m1.cry"));
    assertThat(CalCrypt.addLock(pass1, receiver).toBytes()).isEqualTo(recorded(number, "m2.cry"));
    assertThat(CalCrypt.removeLock(cry(recorded(number, "m2.cry")), sender).toBytes())
        .isEqualTo(recorded(number, "m3.cry"));
    assertThat(CalCrypt.open(cry(recorded(number, "m3.cry")), receiver)).isEqualTo(text);
    assertThat(KeyFile.toBytes(sender)).isEqualTo(recorded(number, "m1.key"));
    assertThat(KeyFile.toBytes(receiver)).isEqualTo(recorded(number, "m2.key"));
  }

  @Test
  void terminatorIsWrittenWhenExactlySevenBitsRemain() throws Exception {
    Level level = new Level(4);
    RotationKey sender = CalCrypt.senderKey(level, random);
    RotationKey receiver = CalCrypt.receiverKey(level, random);
    CryFile pass1 = CalCrypt.lock(level, "m", "four", sender, new ScriptedRandom());

    assertThat(
            CalCrypt.open(CalCrypt.removeLock(CalCrypt.addLock(pass1, receiver), sender), receiver))
        .isEqualTo("four");
  }

  @Test
  void drawnKeysAreOnesThatThePapersProgramAccepts() {
    for (int i = 0; i < 200; i++) {
      assertThat(CalCrypt.senderKey(Level.MIN, random).rotations())
          .hasSizeBetween(1, 10)
          .doesNotHaveDuplicates()
          .allMatch(r -> r.i() < r.j() && r.i() % 2 == 0);
      assertThat(CalCrypt.receiverKey(Level.MIN, random).rotations()).allMatch(r -> r.i() % 2 == 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"50%", "é", "sixsix"})
  void textThatWouldArriveChangedIsRefused(String text) {
    Level level = new Level(4);
    assertThatThrownBy(
            () -> CalCrypt.lock(level, "m", text, CalCrypt.senderKey(level, random), random))
        .isInstanceOf(IllegalBlockSizeException.class);
  }

  @Test
  void wrongFileOrKeyIsRefused() throws Exception {
    CryFile pass3 = cry(recorded(5, "m3.cry"));
    RotationKey sender = key(recorded(5, "m1.key"));

    assertThatThrownBy(() -> CalCrypt.addLock(pass3, sender))
        .isInstanceOf(BadPaddingException.class)
        .hasMessageContaining("stage 4");
    assertThatThrownBy(() -> CalCrypt.open(pass3, sender))
        .isInstanceOf(BadPaddingException.class)
        .hasMessageContaining("first primary");
    assertThatThrownBy(() -> CalCrypt.open(pass3, ALICE)).isInstanceOf(InvalidKeyException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void filesSavedOnOtherSystemsReadTheSame(String charset) throws Exception {
    String clean = new String(recorded(4, "m1.cry"), US_ASCII);
    for (String mark : List.of("", "\uFEFF")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r", " \t\r\n\r\n")) {
        byte[] saved = (mark + clean.replace("\n", lineEnd)).getBytes(Charset.forName(charset));
        assertThat(cry(saved)).isEqualTo(cry(recorded(4, "m1.cry")));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\"+__import__('os').system('id')+\"", "a\\", "line\nbreak", "naïve \uD83D\uDD12"})
  void baseIsEscapedSoThatItStaysOneStringLiteral(String base) throws Exception {
    CryFile file = new CryFile(2, base, cry(recorded(3, "m1.cry")).calibration());

    assertThat(new String(file.toBytes(), ISO_8859_1).lines().toList().get(1))
        .matches("  2,  3,  \"([ !#-\\[\\]-~]|\\\\[\"\\\\]|\\\\U[0-9a-f]{8})*\",");
    assertThat(cry(file.toBytes())).isEqualTo(file);
  }

  @ParameterizedTest
  @CsvSource({"../../etc/m, m", "C:\\Users\\test, test", "C:m, m", "a\\x1b[2J, a_[2J", "dir/, ''"})
  void fileStemNamesNoFolder(String written, String stem) throws Exception {
    String text =
        new String(recorded(3, "m1.cry"), US_ASCII).replace("\"m\"", "\"" + written + "\"");
    assertThat(cry(text.getBytes(UTF_8)).fileStem()).isEqualTo(stem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'  2,'|'  5,'|next stage is 5",
        "'  3,'|'  11,'|level is 11",
        "\"m\"|open(1)|line 2: expected a name",
        "[1, -1,|[0, -1,|sign 1 is neither",
        "[1, -1,|[-1,|there are 6 signs",
        "[1, 2, 5]|[1, 2, 4]|covers a pair",
        "[1, 2, 5]|[[1], 2, 5]|line 4: expected a whole number",
        "[1, 2, 5]|[1, 2, 5, 6]|more than 3 points",
        "[1, 2, 5]|[1, 2, 4294967301]|more than 9 digits"
      })
  void malformedFileIsRefusedWithItsCause(String good, String bad, String cause) throws Exception {
    byte[] text = new String(recorded(3, "m1.cry"), US_ASCII).replace(good, bad).getBytes(US_ASCII);
    assertThatThrownBy(() -> cry(text))
        .isInstanceOf(CalCryptFormatException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void limitsHoldEvenIfTheInputNeverEnds() {
    assertThatThrownBy(() -> CryFile.read(Streams.repeating(' ', Long.MAX_VALUE)))
        .hasMessageContaining("20 MiB");
    assertThatThrownBy(() -> KeyFile.read(Streams.repeating('[', 1_000_000)))
        .hasMessageContaining("expected a whole number");
    assertThatThrownBy(() -> key(("[[" + "[2,4],".repeat(262_145) + "]]").getBytes(US_ASCII)))
        .hasMessageContaining("more than 262144 rotations");
  }

  private static byte[] recorded(int level, String name) throws IOException {
    return Files.readAllBytes(TESTDATA.resolve("reference/calcrypt/level" + level).resolve(name));
  }

  private static CryFile cry(byte[] bytes) throws IOException {
    return CryFile.read(new ByteArrayInputStream(bytes));
  }

  private static RotationKey key(byte[] bytes) throws IOException {
    return KeyFile.read(new ByteArrayInputStream(bytes));
  }
}
