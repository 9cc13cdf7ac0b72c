package org.calibrationlock.internal.armor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.calibrationlock.internal.armor.Saved.armor;
import static org.calibrationlock.internal.armor.Saved.base64;
import static org.calibrationlock.internal.armor.Saved.pass;
import static org.calibrationlock.internal.armor.Saved.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.testing.Streams;
import org.junit.jupiter.api.Test;

class PassSelectionTest {
  private static final String FIRST = pass(1, 1, 3000);
  private static final String SECOND = pass(1, 2, 500);
  private static final List<String> PASSES = List.of(FIRST, SECOND, pass(1, 3, 600));

  @Test
  void eachPassIsFoundAmongTheOthersInAnyOrderAndForm() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      List<String> parts = new ArrayList<>();
      for (String pass : PASSES) {
        List<String> forms = forms(pass);
        parts.add(forms.get(random.nextInt(forms.size())));
        parts.add(forms.get(random.nextInt(forms.size())));
        parts.add("\n" + quote(armor(pass)));
      }
      Collections.shuffle(parts, random);
      String mail =
          "Content-Type: multipart/mixed; boundary=b\n\n--b\n%s\n--b--\n"
              .formatted(String.join("\n--b\n", parts));

      for (int number = 1; number <= 3; number++) {
        assertThat(read(mail, number)).as(mail).isEqualTo(PASSES.get(number - 1));
      }
    }
  }

  @Test
  void repeatedPassMayBeDamaged() throws IOException {
    String clipped = armor(FIRST).substring(0, 300);
    for (String damaged :
        List.of(clipped + "\n", clipped + "[clipped]\n", armor(FIRST).replace("BEGIN", ""))) {
      assertThat(read(damaged + armor(SECOND), 2)).isEqualTo(SECOND);
      assertThat(read(armor(SECOND) + damaged, 2)).isEqualTo(SECOND);
    }
  }

  @Test
  void passOfAnotherExchangeOrADifferentOneOfTheSameNumberIsRefused() {
    for (String other : List.of(pass(2, 1, 500), pass(2, 2, 500), pass(1, 2, 501))) {
      assertRefused(armor(other) + armor(FIRST) + armor(SECOND), "more than one pass");
      assertRefused(armor(FIRST) + armor(other) + armor(SECOND), "more than one pass");
      assertRefused(armor(FIRST) + armor(SECOND) + armor(other), "more than one pass");
    }
  }

  @Test
  void wantedPassMustBeWhole() {
    assertRefused(armor(FIRST) + armor(SECOND).replace("BEGIN", ""), "BEGIN line is missing");
    assertRefused(armor(FIRST) + armor(SECOND).substring(0, 300), "cut short");
  }

  @Test
  void firstPassStandsInForAMissingOneButNeverAsAShortenedWhole() throws IOException {
    assertThat(read(FIRST, 2)).isEqualTo(FIRST);
    assertThat(read(armor(FIRST) + quote(armor(SECOND)), 2)).isEqualTo(FIRST);
    assertRefused(armor(FIRST).substring(0, 300), "cut short");
    assertRefused(armor(pass(1, 1, 3 << 20)), "holds no pass 2");
  }

  private static List<String> forms(String pass) {
    String encoded = "Content-Transfer-Encoding: base64\n\n";
    return List.of(
        "\nFrom: Alice\nSubject: a step\n\n" + armor(pass),
        "Content-Type: text/html\n\n" + armor(pass).replace("\n", "<br>"),
        "Content-Type: message/rfc822\n\nFrom: alice@example.org\n" + encoded + base64(pass, 76),
        "Content-Transfer-Encoding: binary\n\n" + pass,
        encoded + base64(armor(pass), 76),
        encoded + base64(pass, 76));
  }

  private static void assertRefused(String file, String cause) {
    assertThatIOException().isThrownBy(() -> read(file, 2)).withMessageContaining(cause);
  }

  private static String read(String file, int number) throws IOException {
    ArmorReader reader =
        new ArmorReader(
            Streams.shortReads(Saved.bytes(file), 200, number),
            "mail",
            number,
            Header::possibleLengths,
            (message, problem) -> new IOException(message));
    return new String(reader.readAllBytes(), ISO_8859_1);
  }
}
