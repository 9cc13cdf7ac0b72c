package org.calibrationlock.internal.armor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.internal.armor.Saved.ARMOR;
import static org.calibrationlock.internal.armor.Saved.OTHER;
import static org.calibrationlock.internal.armor.Saved.PASS;
import static org.calibrationlock.internal.armor.Saved.armor;
import static org.calibrationlock.internal.armor.Saved.assertRefused;
import static org.calibrationlock.internal.armor.Saved.base64;
import static org.calibrationlock.internal.armor.Saved.pass;
import static org.calibrationlock.internal.armor.Saved.quote;
import static org.calibrationlock.internal.armor.Saved.utf8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedMailTest {
  private static final String HEAD = "From: alice@example.org\nSubject: a long\n subject\n";
  private static final String DIVIDER = "From alice@example.org Thu Jan  1 00:00:00 1970\n";
  private static final String LETTER = utf8("Grüße,\n\n") + ARMOR + "\n-- \nAlice\n";

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 40, 73})
  void quotedPrintableIsUndoneWhereverItBreaksItsLines(int width) throws IOException {
    assertOpens(HEAD + printable("text/plain", LETTER, width));
    assertOpens(HEAD + printable("text/plain", LETTER, width).replace("=\n", "= \t\n"));
  }

  @Test
  void quotedPrintableWithNoHeaderIsNamed() {
    String escaped = ARMOR.replace("=", "=3D");
    for (String text :
        List.of(
            escaped.replace("\n", "=20\n"),
            escaped.replace("\n", "=0A=\n"),
            escaped.replaceAll("(?m)^([^-]{40})(.)", "$1=\n$2"),
            escaped.replaceAll("(?m)^([^-]{39})(.)", "$1=\n$2"))) {
      assertRefused(text, "quoted-printable");
    }
  }

  @Test
  void base64PartMayHoldTextInAnyEncodingOrABinaryPass() throws IOException {
    assertOpens(HEAD + encoded("text/plain", LETTER));
    assertOpens(HEAD + encoded("text/plain", new String(ARMOR.getBytes(UTF_16), ISO_8859_1)));
    for (int length = 1000; length < 1003; length++) {
      String pass = pass(1, 1, length);
      Saved.assertGives(HEAD + encoded("application/x", pass) + "\n-- \nA list's footer\n", pass);
    }
  }

  @Test
  void passIsFoundAmongOtherPartsAtAnyDepth() throws IOException {
    String picture = encoded("image/png", pass(9, 1, 5000).substring(44));
    String hello = printable("text/plain", "Here it is", 70);
    String mail = HEAD + multipart("b", hello, picture, encoded("application/x", PASS), picture);

    assertOpens(mail);
    assertOpens(HEAD + multipart("=_a: b", hello, "\n" + ARMOR));
    assertOpens(HEAD + multipart("outer", hello, "Content-Type: message/rfc822\n\n" + mail));
    assertOpens(HEAD + multipart("outer", hello, encoded("application/x", mail)));
    assertOpens("1234\n" + mail + "<?xml version=\"1.0\"?>");
  }

  @Test
  void htmlGivesItsTextAndKeepsItsQuotationsApart() throws IOException {
    String html =
        "<html><blockquote type=\"cite\">"
            + html(armor(OTHER))
            + "</blockquote><div>"
            + html(ARMOR)
            + "</div>"
            + html(quote(armor(OTHER)))
            + "</html>";

    assertOpens(html);
    assertOpens(HEAD + encoded("text/html", "Hi<br>" + html));
    assertOpens(
        HEAD
            + multipart(
                "b", printable("text/plain", LETTER, 70), printable("text/html", html, 70)));
  }

  @Test
  void flowedTextIsRead() throws IOException {
    String flowed = ARMOR.replace(" PASS", " \nPASS").replaceAll("(?m)^", " ");

    assertOpens(HEAD + "Content-Type: text/plain; format=flowed; delsp=yes\n\n" + flowed);
  }

  @Test
  void mailboxGivesItsOnePassAndRefusesTwo() throws IOException {
    List<String> empty =
        List.of(printable("text/plain", "Hi", 70), encoded("text/plain", "Hi!"), "\n>From me\n");
    for (String body : bodies(PASS)) {
      for (String other : empty) {
        assertOpens(
            DIVIDER + HEAD + other + "\n" + DIVIDER + HEAD + body + "\n" + DIVIDER + HEAD + other);
      }
      for (String second : bodies(OTHER)) {
        assertRefused(DIVIDER + HEAD + body + "\n" + DIVIDER + HEAD + second, "more than one pass");
        assertRefused(HEAD + body + HEAD + second, "more than one pass");
        assertRefused(HEAD + multipart("b", body, second), "more than one pass");
      }
    }
  }

  @Test
  void mailThatSpeaksOfAHeaderKeepsItsOwnEncoding() throws IOException {
    assertOpens(
        HEAD
            + "Content-Transfer-Encoding: Quoted-Printable\n\nContent-Type: text/csv\n\n"
            + ARMOR.replace("=", "=3D").replace("\n", "=20\n"));
  }

  @Test
  void mailWithNoReadablePassSaysWhy() {
    String nested = ARMOR;
    for (int depth = 0; depth < 9; depth++) {
      nested = encoded("application/x", nested);
    }

    assertRefused(nested, "limit of 8 deep");
    assertRefused(
        HEAD + "Content-Transfer-Encoding: x-uuencode\n\nbegin 644 p\n", "transfer encoding");
    assertRefused(HEAD + encoded("application/zip", "PK\3\4 and more"), "compressed");
    assertRefused(HEAD + encoded("text/plain", quote(ARMOR)), "quotation");
    assertRefused((HEAD + encoded("text/plain", ARMOR)).substring(0, 900), "cut short");
  }

  @Test
  void attachmentBeforeThePassMayBeLargerThanOtherText() throws IOException {
    String mail = HEAD + multipart("b", encoded("image/png", "x".repeat(5 << 20)), "\n" + ARMOR);

    assertThat(Saved.read(new ByteArrayInputStream(Saved.bytes(mail)))).isEqualTo(PASS);
  }

  private static void assertOpens(String mail) throws IOException {
    for (String lineEnd : List.of("\n", "\r\n", "\r", "\r\r\n")) {
      Saved.assertGives(mail.replace("\n", lineEnd), PASS);
    }
    Saved.assertGives(new String(mail.getBytes(UTF_16), ISO_8859_1), PASS);
    Saved.assertGives(utf8("\uFEFF") + mail, PASS);
  }

  private static List<String> bodies(String pass) {
    return List.of(
        "\n" + armor(pass),
        printable("text/plain", armor(pass), 70),
        encoded("text/plain", armor(pass)),
        encoded("application/x", pass));
  }

  private static String html(String text) {
    return text.replace(">", "&gt;")
        .replace(" ", "&nbsp;")
        .replace("+", "&#43;")
        .replace("/", "<wbr>&#x2F;")
        .replace("\n", "<BR>\n");
  }

  private static String encoded(String type, String bytes) {
    return "Content-Type: " + type + "\nContent-Transfer-Encoding: BASE64\n\n" + base64(bytes, 76);
  }

  private static String printable(String type, String bytes, int width) {
    StringBuilder part =
        new StringBuilder("content-transfer-encoding:\n\tquoted-printable\nContent-Type: ");
    part.append(type).append("; charset=utf-8\n\n");
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      part.append(c > ' ' && c <= '~' && c != '=' ? c + "" : "=%02X".formatted((int) c));
      part.append((i + 1) % width == 0 ? "=\n" : "");
    }
    return part.append('\n').toString();
  }

  private static String multipart(String boundary, String... parts) {
    String divider = "\n--" + boundary;
    return "Content-Type: multipart/mixed;\n boundary=\"%s\"\n\nA preamble%s\n%s%s--\n"
        .formatted(boundary, divider, String.join(divider + "\n", parts), divider);
  }
}
