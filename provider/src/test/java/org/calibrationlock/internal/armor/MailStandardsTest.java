package org.calibrationlock.internal.armor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.calibrationlock.internal.armor.Saved.ARMOR;
import static org.calibrationlock.internal.armor.Saved.OTHER;
import static org.calibrationlock.internal.armor.Saved.PASS;
import static org.calibrationlock.internal.armor.Saved.armor;
import static org.calibrationlock.internal.armor.Saved.assertGives;
import static org.calibrationlock.internal.armor.Saved.assertRefused;
import static org.calibrationlock.internal.armor.Saved.base64;
import static org.calibrationlock.internal.armor.Saved.bytes;

import java.io.IOException;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1Object;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.BEROctetString;
import org.bouncycastle.asn1.BERSequence;
import org.bouncycastle.asn1.BERSet;
import org.bouncycastle.asn1.BERTaggedObject;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forms of mail headers, HTML and S/MIME that their standards allow, however rare. */
class MailStandardsTest {
  private static final String DIVS = ARMOR.replaceAll("(?m)^.+$", "<div>$0</div>");
  private static final String BASE64 = "Content-Transfer-Encoding: base64\n\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Content-Transfer-Encoding: (a (nested\\)) comment) base64 (another)",
        "CONTENT-TRANSFER-ENCODING \t:\n\t\"bAsE64\"",
        "Content-Transfer-Encoding:\n \n base64",
        "Content-Transfer-Encoding: base64\nX-Odd+Name/{1}!: value\nSubject:",
        "X-Odd+Name: value\nContent-Transfer-Encoding:base64;",
      })
  void transferEncodingIsReadInEverySpelling(String header) throws IOException {
    assertGives(header + "\n\n" + base64(PASS, 76), PASS);
    assertGives(header + "\n \n" + base64(PASS, 76), PASS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BOUNDARY = \"a b\"",
        "boundary=(why not)\"a\\ b\" (boundary=c)",
        "x-boundary=c; name=\"; boundary=c\"; boundary=\"a\n b\"",
        "boundary*=us-ascii'en'a%20b",
        "boundary*1=\" b\";\n boundary*0=a",
        "boundary*0*=''a; boundary*1*=%20; boundary*2=b"
      })
  void boundaryIsReadInEverySpelling(String parameters) throws IOException {
    // If the boundary were missed, the pass would be read as quoted HTML.
    String parts = "--a b \t\nContent-Type: text/html\n\n<blockquote>\n--a b \n" + BASE64;

    assertGives(
        "Content-Type: Multipart / Mixed; %s\n\n%s%s--a b-- \n"
            .formatted(parameters, parts, base64(PASS, 76)),
        PASS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(page) Text / HTML (page); a=b", "application/xhtml+xml"})
  void htmlIsKnownByItsType(String type) throws IOException {
    assertGives("Content-Type: " + type + "\n\nHi" + DIVS, PASS);
  }

  @Test
  void strayCharactersInBase64AreIgnored() throws IOException {
    assertGives(BASE64 + base64(PASS, 100).replace("\n", "!\n").replace("=!", "="), PASS);
    assertGives(inMultipart(BASE64 + base64(PASS, 76).replaceAll("(.{8})", "$1 *")), PASS);
  }

  @Test
  void binaryPassEndsBeforeTheLineEndOfItsBoundary() throws IOException {
    for (String pass : List.of(PASS, PASS + "\r", PASS + "\n")) {
      StringBuilder printable = new StringBuilder();
      pass.chars().forEach(c -> printable.append("=%02X=\n".formatted(c)));
      String binary = inMultipart("Content-Transfer-Encoding: binary\n\n%s");

      assertGives(binary.formatted(pass), pass);
      assertGives(binary.replace("\n", "\r\n").formatted(pass), pass);
      assertGives(inMultipart("Content-Transfer-Encoding: quoted-printable\n\n" + printable), pass);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<?xml version=\"1.0\"?>",
        "<!-- saved from <blockquote> -->",
        "<!DOCTYPE\thtml>",
        "<html\tlang=en>",
        "<br/>",
        "<TABLE><tr><td>",
        "<title>a <blockquote></TITLE >",
        "<script>if (a<b) write('<blockquote>')</script>",
        "<script src='a'/>"
      })
  void htmlIsKnownByItsStart(String start) throws IOException {
    assertGives(start + DIVS, PASS);
    assertGives("\n".repeat(500) + start + DIVS, PASS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<div title=\"a>b\">",
        "<a b = 'it\"s >' c=it's d=e=\">",
        "<!-- a > b -- c -->",
        "<!--><!---><!-- a --!>",
        "<![if !mso]><?pi a?></>",
        "<style>p > a {}</style>",
        "<blockquote-like>",
        "<![CDATA[ ]]>",
        "&Tab;&NewLine;&ZeroWidthSpace;&thinsp;&#X0000000000020;&#32 &nbsp"
      })
  void markupMayStandBetweenTheLines(String markup) throws IOException {
    assertGives("<html>" + ARMOR.replace("\n", markup), PASS);
  }

  @Test
  void passThatAPageHidesOrQuotesIsNotTaken() throws IOException {
    assertGives("<!--\n" + armor(OTHER) + "-->" + DIVS, PASS);
    assertRefused("<blockquote>&#10;" + ARMOR.replace("\n", "&#10;"), "quotation");
  }

  @ParameterizedTest
  @ValueSource(strings = {"BER", "DER"})
  void opaqueSignedMailIsRead(String rules) throws IOException {
    for (String content :
        List.of(PASS, "MIME-Version: 1.0\nContent-Type: text/plain\n\n" + ARMOR)) {
      String signed = encode(signed(content), rules);

      assertGives(signed, PASS);
      assertGives("Content-Type: application/x-pkcs7-mime\n" + BASE64 + base64(signed, 64), PASS);
      assertGives(inMultipart("Content-Type: application/pkcs7-mime\n\n" + signed), PASS);
      assertRefused(signed + armor(OTHER), "more than one pass");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"BER", "DER"})
  void detachedSignatureIsNeverBlamed(String rules) throws IOException {
    String signature = "\n--b\n" + BASE64 + base64(encode(signed(null), rules), 64);

    assertGives(inMultipart("\n" + ARMOR + signature), PASS);
    assertRefused(inMultipart("\nHello" + signature), "no BEGIN line");
  }

  @ParameterizedTest
  @ValueSource(strings = {"BER", "DER"})
  void encryptedMailIsNamed(String rules) throws IOException {
    for (ASN1ObjectIdentifier type :
        List.of(
            PKCSObjectIdentifiers.envelopedData, PKCSObjectIdentifiers.id_ct_authEnvelopedData)) {
      String encrypted = encode(typed(type, new BEROctetString(new byte[500])), rules);

      assertRefused(encrypted, "S/MIME");
      assertRefused(base64(encrypted, 64), "S/MIME");
      assertRefused("-----BEGIN CMS-----\n" + base64(encrypted, 64), "S/MIME");
      assertRefused(inMultipart(BASE64 + base64(encrypted, 64)), "S/MIME");
    }
    assertRefused("Content-Type: application/x-pkcs7-mime\n" + BASE64 + "AAAA\n", "S/MIME");
    assertRefused(inMultipart("\n-----BEGIN PGP MESSAGE-----\n\nAAAA\n"), "OpenPGP");
  }

  private static String inMultipart(String part) {
    return "Content-Type: multipart/mixed; boundary=b\n\n--b\n" + part + "\n--b--\n";
  }

  /** Returns the shape of signed data, with stand-ins for the certificate and the signature. */
  private static ASN1Object signed(String content) {
    ASN1Encodable standIn = new BERSequence(new BEROctetString(new byte[200]));
    return typed(
        PKCSObjectIdentifiers.signedData,
        sequence(
            new ASN1Integer(1),
            new BERSet(new BERSequence(NISTObjectIdentifiers.id_sha256)),
            content == null
                ? sequence(PKCSObjectIdentifiers.data)
                : typed(PKCSObjectIdentifiers.data, new BEROctetString(bytes(content), 300)),
            new BERTaggedObject(0, standIn),
            new BERSet(standIn)));
  }

  private static ASN1Object typed(ASN1ObjectIdentifier type, ASN1Encodable content) {
    return sequence(type, new BERTaggedObject(0, content));
  }

  private static ASN1Object sequence(ASN1Encodable... elements) {
    return new BERSequence(elements);
  }

  private static String encode(ASN1Object object, String rules) throws IOException {
    return new String(object.getEncoded(rules), ISO_8859_1);
  }
}
