package org.calibrationlock.internal.armor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.calibrationlock.internal.armor.ArmorWriter.BEGIN;
import static org.calibrationlock.internal.armor.ArmorWriter.END;
import static org.calibrationlock.internal.armor.Saved.ARMOR;
import static org.calibrationlock.internal.armor.Saved.OTHER;
import static org.calibrationlock.internal.armor.Saved.PASS;
import static org.calibrationlock.internal.armor.Saved.armor;
import static org.calibrationlock.internal.armor.Saved.assertGives;
import static org.calibrationlock.internal.armor.Saved.assertRefused;
import static org.calibrationlock.internal.armor.Saved.base64;
import static org.calibrationlock.internal.armor.Saved.pass;
import static org.calibrationlock.internal.armor.Saved.quote;
import static org.calibrationlock.internal.armor.Saved.utf8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.internal.cipher.wire.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PastedTextTest {
  private static final String SEVERAL = "holds more than one pass";

  @ParameterizedTest
  @ValueSource(strings = {"<pre>", "```", "[10:02] me: ", "me: ", "<bob> ", "\"", "- ", "\u200E"})
  void markerMayStandInsideALine(String before) throws IOException {
    assertGives(utf8(before) + ARMOR, PASS);
    assertGives(utf8(before) + ARMOR.replace('\n', ' ') + "</pre> and so on\n\n", PASS);
  }

  @Test
  void markerThatALetterOnlyNamesIsNoPass() throws IOException {
    String prose = "Copy all from " + BEGIN + " to " + END + ".\n";

    assertGives(prose + ARMOR + prose, PASS);
    assertRefused(prose, "BEGIN marker inside a line");
  }

  @ParameterizedTest
  @ValueSource(ints = {0xA0, 0xAD, 0x200B, 0x200E, 0x2028, 0x202C, 0x2060, 0xFE0F, 0xFEFF, 0xE0001})
  void invisibleMarkMayStandAnywhere(int mark) throws IOException {
    String text = ARMOR.replace("", Character.toString(mark));

    assertGives(utf8(text), PASS);
    for (String charset : List.of("UTF-16", "UTF-16LE", "UTF-32BE", "UTF-32LE")) {
      assertGives(new String(("Hi\n" + text).getBytes(Charset.forName(charset)), ISO_8859_1), PASS);
    }
  }

  @Test
  void markersSurviveAnEditorAndAWrap() throws IOException {
    assertGives(utf8(ARMOR.replace("-----", "\u2014\u2013")), PASS);
    assertGives(ARMOR.replace("-----", "\u0097\u0096").replace(' ', '\u00A0'), PASS);
    assertGives(ARMOR.replace(" ", " \r\n "), PASS);
    assertGives(ARMOR.replaceAll("(?m)^-", "- -"), PASS);
    assertGives(ARMOR + "\u001a", PASS);
  }

  @Test
  void damageIsNamed() {
    assertRefused("", "it is empty");
    assertRefused(ARMOR.replace(BEGIN, ""), "BEGIN line is missing");
    assertRefused(ARMOR.substring(200), "BEGIN line is missing");
    assertRefused(ARMOR.replace(END, "Thanks"), "END line is missing");
    assertRefused(ARMOR.substring(0, ARMOR.length() - 12), "END line is missing");
    assertRefused(ARMOR.replaceFirst("\n(.{64})\n.", "\n$1\n"), "characters are missing");
    assertRefused(ARMOR.replaceFirst("\n(.{64})\n", "\n$1!\n"), "the character !");
    assertRefused(ARMOR.replace("\n", "<br>"), "HTML markup");
    assertRefused(ARMOR.replace("\n", "\\par\n"), "RTF");
    assertRefused(ARMOR.replaceAll("(?m)^", "10:02 | "), "between its lines");
    assertRefused(quote(ARMOR), "quotation");
    assertRefused(base64(ARMOR, 76), "Base64 once more");
    assertRefused("Here it is:\n" + PASS, "binary pass in the midst");
    assertRefused("PK\3\4 and more", "compressed file");
    assertRefused("\u00d0\u00cf\u0011\u00e0 and more", "Outlook");
  }

  @Test
  void secondPassIsRefusedInEveryForm() {
    for (String first : List.of(PASS, ARMOR, ARMOR.strip())) {
      for (String second : List.of(OTHER, armor(OTHER), "Hi, " + armor(OTHER))) {
        assertRefused(first + second, SEVERAL);
      }
    }
    assertRefused(PASS + PASS, "another starts after its first 1000 bytes");
    assertRefused(PASS + ARMOR, "another starts after its first 1000 bytes");
    assertRefused(ARMOR + armor(pass(1, 2, 1000)), "pass 2 follows pass 1");
    assertRefused(ARMOR + armor(pass(1, 1, 1001)), "two differ");
    assertRefused(ARMOR + "text\n".repeat(10_000) + armor(OTHER), SEVERAL);
  }

  @Test
  void appendedBinaryPassIsSeenAtEveryOffset() {
    for (int length = 100; length < 117; length++) {
      assertRefused(pass(1, 1, length) + OTHER, "after its first " + length + " bytes");
    }
  }

  @Test
  void passThatAnotherProgramAppendedInItsOwnEncodingIsSeen() {
    String wide = new String(("\uFEFF" + armor(OTHER)).getBytes(UTF_16LE), ISO_8859_1);

    assertRefused(ARMOR + wide, SEVERAL);
    assertRefused(wide + ARMOR, SEVERAL);
    assertRefused(wide + PASS, SEVERAL);
  }

  @Test
  void damagedPassNeverLetsItsNeighbourPassForTheWholeFile() {
    assertRefused(
        armor(OTHER).replace("BEGIN", "BEGUN") + ARMOR, "BEGIN line is missing or damaged");
    assertRefused(ARMOR + armor(OTHER).replace("BEGIN", "BEGUN"), SEVERAL);
    assertRefused(armor(OTHER).substring(0, 200) + ARMOR, "another begins before its END line");
    assertRefused(ARMOR + armor(OTHER).substring(0, 50), SEVERAL);
    assertRefused(ARMOR + ARMOR.substring(0, 200) + armor(OTHER), SEVERAL);
  }

  @Test
  void copiesQuotationsAndWhatAReplyAnswersArePassedOver() throws IOException {
    String reply = pass(1, 2, 500);
    String badlyWrapped = quote(armor(OTHER)).replaceAll("> (\\S{20})", "> \n$1");

    assertGives(ARMOR + ARMOR, PASS);
    assertGives(quote(armor(OTHER)) + "\n" + ARMOR + quote(armor(OTHER)), PASS);
    assertGives(badlyWrapped + "\n" + ARMOR, PASS);
    assertGives(armor(reply) + "-----Original Message-----\n" + ARMOR, reply);
    assertGives(armor(reply) + ARMOR.substring(0, 300) + "[clipped]", reply);
  }

  @Test
  void textbookSignsMayShowAMessageThatIsAPass() throws IOException {
    Level level = new Level(6);
    String latch =
        PASS.substring(0, 9) + "\2\6" + PASS.substring(11, 44) + "\0".repeat(Terms.length(level));
    String block = PASS.substring(0, level.signBytes());
    String shifted = "\0" + block.substring(0, block.length() - 1);

    assertGives(latch + block + shifted, latch + block + shifted);
    assertRefused(latch + shifted + PASS, SEVERAL);
  }
}
