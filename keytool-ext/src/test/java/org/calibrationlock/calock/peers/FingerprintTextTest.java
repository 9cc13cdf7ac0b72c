package org.calibrationlock.calock.peers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FingerprintTextTest {
  private final Random random = new Random(21);

  @Test
  void fingerprintWithInvisibleMarksOrLineBreaksIsThatFingerprint() {
    Fingerprint fingerprint = randomFingerprint();
    for (String text : spellings(fingerprint)) {
      for (String mark : List.of("\u200b", "\ufeff", "\u00ad", "\u200e", "\u00a0", "\r\n")) {
        String marked = mark + text.substring(0, 31) + mark + text.substring(31) + mark;

        assertThat(NamedPeer.parse(marked)).isEqualTo(NamedPeer.of(fingerprint));
      }
    }
  }

  @Test
  void damagedFingerprintIsNeverAnOrdinaryName() {
    for (int i = 0; i < 200; i++) {
      for (String text : spellings(randomFingerprint())) {
        assertThat(damaged(text)).allMatch(FingerprintText::resemblesFingerprint);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bob",
        "ada",
        "cafe",
        "deadbeef",
        "sha256",
        "Isabella Adelaide Cecilia de Lobo e Leal Coelho de Albacoa Cabeda",
        "Александра Васильевна Соколова-Воскресенская, бухгалтерия, +7 916 123 45 67",
        "山田太郎",
        "alice@example.org",
        "+49 30 1234 5678 901",
        "alice-2024-01-15-12-30-45-backup-office",
        "customer-20240101-123456-000123456789-backup",
        "build-agent-0042.eu-central-1.compute.internal.example.org",
        "550e8400-e29b-41d4-a716-446655440000",
        "device 550E8400-E29B-41D4-A716-446655440000",
        "2001:0db8:85a3:0000:0000:8a2e:0370:7334",
        "00:1A:2B:3C:4D:5E",
        "bob-3AA5C34371567BD2",
        "507f1f77bcf86cd799439011"
      })
  void ordinaryNameIsNoFingerprint(String name) {
    assertThat(FingerprintText.resemblesFingerprint(name)).isFalse();
  }

  private Fingerprint randomFingerprint() {
    byte[] bytes = new byte[32];
    random.nextBytes(bytes);
    return Fingerprint.fromBytes(bytes);
  }

  private static List<String> spellings(Fingerprint fingerprint) {
    String colons = fingerprint.toString();
    return List.of(
        colons, colons.replace(':', ' '), HexFormat.of().formatHex(fingerprint.toBytes()));
  }

  private Stream<String> damaged(String text) {
    int at = random.nextInt(text.length());
    String before = text.substring(0, at);
    String after = text.substring(at + 1);
    String upper = text.toUpperCase(Locale.ROOT);
    return Stream.of(
        before + after,
        before + "77" + after,
        before + "g" + after,
        before + "\u3164" + after,
        before + "\n> " + after,
        text.replace('0', 'O').replace('1', 'l'),
        text.replace('5', 'S'),
        upper.replace('A', 'А').replace('B', 'В').replace('C', 'С').replace('E', 'Ε'),
        text.chars().mapToObj(c -> fullWidth((char) c)).collect(Collectors.joining()),
        text.replaceAll("(\\w{2}).?", "$1-"),
        '"' + text + '"',
        "“" + text + "”.",
        "0x" + text,
        "Fingerprint (SHA-256): " + text,
        "bob, trusted peer, " + text,
        "SHA256:" + text.substring(0, 8),
        text.substring(0, text.length() / 2),
        text.substring(text.length() / 2),
        text.substring(0, 15) + "x" + text.substring(16, text.length() / 2 + 8));
  }

  private static String fullWidth(char c) {
    return Character.toString(c == ' ' ? 0x3000 : c + 0xfee0);
  }
}
