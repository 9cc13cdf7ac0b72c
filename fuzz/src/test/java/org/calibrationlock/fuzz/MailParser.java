package org.calibrationlock.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.util.Arrays;
import org.calibrationlock.Armor;
import org.calibrationlock.spec.Mode;

/** Saved mails. The result must not depend on how the source happens to cut its reads. */
final class MailParser implements Parser {
  private static final String MAILBOX =
      """
      From alice@example.org Thu Jan  1 00:00:00 1970
      From: alice@example.org
      Content-Type: multipart/mixed;
       boundary*0="b" (a comment); boundary*1*=

      --b
      Content-Type: text/html
      Content-Transfer-Encoding: quoted-printable

      <!-- a --><style>b</style><blockquote c=3D">">&gt; Hi</blockquote>=C2=A0%s
      --b
      Content-Transfer-Encoding: base64

      %s
      --b--
      """;

  /** S/MIME signed data in BER, up to the content, whose length is to be filled in. */
  private static final String SIGNED_START =
      "308006092a864886f70d010702a08030800201013100308006092a864886f70d010701a08024800482%04x";

  @Override
  public List<byte[]> seeds() throws Exception {
    byte[] seed = new PassParser(Mode.TEXTBOOK_NO_PADDING).seeds().get(0);
    byte[] pass = Arrays.copyOfRange(seed, 1, seed.length);
    String html =
        new String(armor(pass), ISO_8859_1)
            .replace("=", "&#61;")
            .replace(" ", "=20")
            .replace("\n", "<br>=\n");
    Base64.Encoder base64 = Base64.getMimeEncoder();
    String twice = MAILBOX.formatted(html, base64.encodeToString(pass));
    byte[] wide = MAILBOX.formatted(html, "").getBytes(UTF_16);
    return List.of(
        twice.getBytes(ISO_8859_1),
        wide,
        Arrays.concatenate(HexFormat.of().parseHex(SIGNED_START.formatted(pass.length)), pass),
        MAILBOX.formatted("", base64.encodeToString(armor(pass))).getBytes(ISO_8859_1),
        MAILBOX.formatted("", base64.encodeToString(wide)).getBytes(ISO_8859_1));
  }

  @Override
  public boolean accepts(byte[] input) throws IOException {
    byte[] pass = read(new ByteArrayInputStream(input));
    Parsers.require(
        Arrays.areEqual(pass, read(inSmallReads(input))), "short reads give the same result");
    Parsers.require(
        pass == null || Arrays.areEqual(pass, read(new ByteArrayInputStream(armor(pass)))),
        "what is written reads back the same");
    return pass != null;
  }

  /** Returns null for a refusal. */
  private static byte[] read(InputStream saved) {
    try {
      return Armor.input(saved).readAllBytes();
    } catch (IOException e) {
      Parsers.require(e.getMessage().startsWith("the input "), "a refusal names its cause");
      return null;
    }
  }

  private static byte[] armor(byte[] pass) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (OutputStream armor = Armor.output(text)) {
      armor.write(pass);
    }
    return text.toByteArray();
  }

  private static InputStream inSmallReads(byte[] bytes) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] target, int offset, int length) {
        return super.read(target, offset, Math.min(length, 1 + pos % 7));
      }
    };
  }
}
