package org.calibrationlock.calock.pass;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.List;
import org.calibrationlock.LockStreams;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.armor.ArmorReader;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.calibrationlock.spec.StageSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PassInputTest {
  private final byte[] pass = pass(0);
  private final String armor = armor(pass);

  PassInputTest() throws IOException {}

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 10_918, 47_749, 47_750, 47_751, 200_000})
  void armorIsLinesOf64AndReadsBack(int length) throws Exception {
    byte[] longer = pass(length);
    String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(longer);

    assertThat(armor(longer))
        .isEqualTo(ArmorWriter.BEGIN + "\n" + lines + "\n" + ArmorWriter.END + "\n");
    assertThat(read(armor(longer).getBytes(US_ASCII))).isEqualTo(longer);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void armorIsReadAsPeopleSaveIt(String charset) throws Exception {
    String oneLine =
        ArmorWriter.BEGIN
            + "\n"
            + Base64.getEncoder().encodeToString(pass)
            + "\n"
            + ArmorWriter.END;
    String quotedFirst = armor(pass(5)).replaceAll("(?m)^", "> ") + "\n" + armor;
    for (String text :
        List.of(
            armor,
            oneLine,
            quotedFirst,
            armor.replace("\n", "\r\n"),
            armor.replace("\n", "\r"),
            armor.replace("\n", " \t\n\n  "),
            armor.replace('\n', ' '),
            armor.replace("=", "=3D"),
            armor.replace(' ', '\u00A0'),
            "Grüße,\n\n" + armor + "\n-- \nAlice\n")) {
      assertThat(read(text.getBytes(Charset.forName(charset)))).isEqualTo(pass);
      assertThat(read(("\uFEFF" + text).getBytes(Charset.forName(charset)))).isEqualTo(pass);
    }
  }

  @Test
  void damagedArmorIsRefusedWithItsCause() {
    assertRefused(
        armor.substring(0, armor.length() - 40).getBytes(US_ASCII), "END line is missing");
    assertRefused(
        armor.replaceFirst("\n(.{64})\n", "\n$1\n[truncated]\n").getBytes(US_ASCII), "not Base64");
    assertRefused(armor.replaceAll("(?m)^", "> ").getBytes(US_ASCII), "quotation");
    assertRefused("just a letter".getBytes(US_ASCII), "no BEGIN line");
    assertRefused(new byte[0], "empty");
  }

  @Test
  void everyUsualManglingOfABinaryPassIsRecognised() {
    String text = new String(pass, ISO_8859_1);
    for (byte[] mangled :
        List.of(
            text.replace("\n", "\r\n").getBytes(ISO_8859_1),
            text.replace("\r\n", "\n").getBytes(ISO_8859_1),
            text.getBytes(UTF_8),
            text.getBytes(US_ASCII),
            ("\uFEFF" + new String(pass, UTF_8)).getBytes(UTF_8),
            ("\uFEFF" + text).getBytes(UTF_16LE))) {
      assertRefused(mangled, "mangled by a text transfer");
    }
  }

  @Test
  void passIsAloneOnlyIfNoOtherStandsBeforeOrAfterIt() throws Exception {
    String quoted = armor.replaceAll("(?m)^", "> ");
    assertThat(input(("Hi\n" + armor + "Bye\n").getBytes(US_ASCII)).isAlone()).isTrue();
    for (String text : List.of(armor + armor, quoted + armor, armor + quoted)) {
      assertThat(input(text.getBytes(US_ASCII)).isAlone()).isFalse();
    }
  }

  @Test
  void secondPassIsRefusedThoughOnlyTheLatchIsUsed() throws Exception {
    byte[] other = pass(1);
    byte[] latch = input(pass).latch().readAllBytes();
    String binary = new String(pass, ISO_8859_1) + new String(other, ISO_8859_1);

    assertThatThrownBy(() -> input((armor(latch) + armor(other)).getBytes(US_ASCII)))
        .isInstanceOf(Failure.class)
        .hasMessageContaining("mail holds more than one pass");
    for (String file : List.of(armor + armor(other), binary)) {
      assertThatThrownBy(() -> input(file.getBytes(ISO_8859_1)).skipRest())
          .isInstanceOf(Failure.class)
          .hasMessageContaining("mail holds more than one pass");
    }
  }

  private static byte[] pass(int length) throws IOException {
    return LockStreams.input(
            new ByteArrayInputStream(new byte[length]), EndToEnd.ALICE, StageSpec.lock(3))
        .readAllBytes();
  }

  private static String armor(byte[] pass) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    ArmorWriter writer = new ArmorWriter(text);
    writer.write(pass);
    writer.finish();
    return text.toString(US_ASCII);
  }

  private static PassInput input(byte[] saved) throws IOException {
    return new PassInput(new ByteArrayInputStream(saved), "mail", ArmorReader.FIRST_PASS);
  }

  static byte[] read(byte[] saved) throws IOException {
    PassInput input = input(saved);
    return new SequenceInputStream(input.latch(), input.rest()).readAllBytes();
  }

  private static void assertRefused(byte[] saved, String cause) {
    assertThatThrownBy(() -> read(saved)).isInstanceOf(Failure.class).hasMessageContaining(cause);
  }
}
