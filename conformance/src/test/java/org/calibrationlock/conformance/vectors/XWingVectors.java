package org.calibrationlock.conformance.vectors;

import static org.calibrationlock.conformance.vectors.Bytes.flip;
import static org.calibrationlock.conformance.vectors.Bytes.overwrite;
import static org.calibrationlock.conformance.vectors.Bytes.set;
import static org.calibrationlock.conformance.vectors.OneTimeVectors.ONE_TIME_PUBLIC;
import static org.calibrationlock.conformance.vectors.OneTimeVectors.RECEIVER;
import static org.calibrationlock.conformance.vectors.OneTimeVectors.SENDER;
import static org.calibrationlock.conformance.vectors.Party.ALICE;
import static org.calibrationlock.conformance.vectors.Party.BOB;
import static org.calibrationlock.conformance.vectors.SeededHpke.HIGH_BIT;
import static org.calibrationlock.conformance.vectors.SeededHpke.HONEST;
import static org.calibrationlock.conformance.vectors.SeededHpke.X25519_IN_KEY;

import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which X-Wing public keys and encapsulations are refused, in each place that holds one. */
final class XWingVectors {
  /** Every X25519 value of low order that has its top bit clear, with p = 2^255 - 19. */
  static final List<Point> LOW_ORDER =
      List.of(
          new Point("0", "00".repeat(32)),
          new Point("1", "01" + "00".repeat(31)),
          new Point("p - 1", "ec" + "ff".repeat(30) + "7f"),
          new Point("p", "ed" + "ff".repeat(30) + "7f"),
          new Point("p + 1", "ee" + "ff".repeat(30) + "7f"),
          new Point(
              "the first of order 8",
              "e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800"),
          new Point(
              "the second of order 8",
              "5f9c95bca3508c24b1d0b1559c83ef5b04445cc4581c8e86d8224eddd09f1157"));

  private static final Point OF_ORDER_8 = LOW_ORDER.get(5);

  /** Where the three bytes start that hold the last two of ML-KEM's 768 coefficients. */
  static final int LAST_COEFFICIENTS = 1149;

  record Point(String name, String hex) {
    byte[] bytes() {
      return HexFormat.of().parseHex(hex);
    }

    Point withTopBit() {
      return new Point(name + ", top bit set", HexFormat.of().formatHex(flip(bytes(), 31, 0x80)));
    }
  }

  private final Draft draft =
      new Draft(
          "xwing",
          "XWing",
          "stage",
          "X-Wing public keys and encapsulations. Each invalid one would go through if it were not checked.");
  private final Script plain = new Script(ALICE.withoutSeed(), BOB.withoutSeed());
  private final Script oneTime = new Script(ALICE, BOB);

  XWingVectors() throws GeneralSecurityException {}

  Draft xwing() throws GeneralSecurityException {
    for (Point point : LOW_ORDER) {
      for (Point form : List.of(point, point.withTopBit())) {
        plain
            .addLock(draft)
            .unauthentic(
                Flaw.BAD_PUBLIC_KEY,
                "senderPublic has the X25519 point " + form.name(),
                overwrite(plain.latch1, SENDER + X25519_IN_KEY, form.bytes()));
        plain
            .open(draft)
            .unauthentic(
                Flaw.LOW_ORDER_SHARE,
                "the release has the X25519 share " + form.name(),
                plain.pass3By(SeededHpke.ofLowOrder(form.bytes())));
      }
    }
    unusualKeys();
    badKeysOfSuite7();
    shares();
    return draft;
  }

  private void unusualKeys() throws GeneralSecurityException {
    Recipe addLock = plain.addLock(draft);
    int point = SENDER + X25519_IN_KEY;
    int last = SENDER + LAST_COEFFICIENTS;
    Map<String, byte[]> latches = new LinkedHashMap<>();
    latches.put("the top bit of its X25519 point set", flip(plain.latch1, point + 31, 0x80));
    latches.put(
        "the X25519 point 2, which is on the twist",
        set(overwrite(plain.latch1, point, new byte[32]), point, 2));
    latches.put(
        "the X25519 point p + 2",
        set(overwrite(plain.latch1, point, LOW_ORDER.get(3).bytes()), point, 0xEF));
    latches.put("two ML-KEM coefficients of q - 1", set(plain.latch1, last, 0x00, 0x0D, 0xD0));
    latches.put("an ML-KEM seed that ends in ones", set(plain.latch1, point - 3, 0xFF, 0xFF, 0xFF));
    for (Map.Entry<String, byte[]> each : latches.entrySet()) {
      Script.answers(
          addLock, Flaw.UNUSUAL_POINT, "senderPublic has " + each.getKey(), each.getValue());
    }
    addLock.unauthentic(
        Flaw.BAD_PUBLIC_KEY,
        "senderPublic has a last ML-KEM coefficient of q",
        set(plain.latch1, last, 0x00, 0x10, 0xD0));
  }

  private void badKeysOfSuite7() throws GeneralSecurityException {
    for (int offset : new int[] {SENDER, ONE_TIME_PUBLIC}) {
      String field = offset == SENDER ? "senderPublic" : "oneTimePublic";
      Recipe addLock = oneTime.addLock(draft);
      addLock.unauthentic(
          Flaw.BAD_PUBLIC_KEY,
          field + " has an ML-KEM coefficient of q",
          set(oneTime.latch1, offset, 0x01, 0x0D));
      addLock.unauthentic(
          Flaw.BAD_PUBLIC_KEY,
          field + " has an X25519 point of order 8",
          overwrite(oneTime.latch1, offset + X25519_IN_KEY, OF_ORDER_8.bytes()));
    }
    Recipe remove = oneTime.removeLock(draft);
    remove.unauthentic(
        Flaw.BAD_PUBLIC_KEY,
        "receiverPublic has an ML-KEM coefficient of q",
        oneTime.challenged(set(oneTime.start2, RECEIVER, 0x01, 0x0D)));
    remove.unauthentic(
        Flaw.BAD_PUBLIC_KEY,
        "receiverPublic has an X25519 point of order 8",
        oneTime.challenged(
            overwrite(oneTime.start2, RECEIVER + X25519_IN_KEY, OF_ORDER_8.bytes())));
  }

  private void shares() throws GeneralSecurityException {
    SeededHpke low = SeededHpke.ofLowOrder(OF_ORDER_8.bytes());
    String fault = " has an X25519 share of order 8";
    Recipe remove = oneTime.removeLock(draft);
    plain
        .removeLock(draft)
        .unauthentic(
            Flaw.LOW_ORDER_SHARE,
            "the challenge" + fault,
            plain.challenged(plain.start2, low, low));
    remove.unauthentic(
        Flaw.LOW_ORDER_SHARE,
        "the first challenge" + fault,
        oneTime.challenged(oneTime.start2, low, HONEST));
    remove.unauthentic(
        Flaw.LOW_ORDER_SHARE,
        "the second challenge" + fault,
        oneTime.challenged(oneTime.start2, HONEST, low));
    oneTime
        .open(draft)
        .unauthentic(Flaw.LOW_ORDER_SHARE, "the release" + fault, oneTime.pass3By(low));
    oneTime.finishes(
        remove,
        Flaw.UNUSUAL_POINT,
        "both challenges were made with the top bit of their shares set",
        oneTime.challenged(oneTime.start2, HIGH_BIT, HIGH_BIT));
    plain
        .open(draft)
        .add(
            Flaw.UNUSUAL_POINT,
            "the release was made with the top bit of its share set",
            plain.pass3By(HIGH_BIT))
        .gives(Script.MESSAGE);
  }
}
