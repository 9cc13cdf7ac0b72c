package org.calibrationlock.internal.store.pkcs12;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.internal.store.pkcs12.Asn1.encode;
import static org.calibrationlock.internal.store.pkcs12.Asn1.sequenceOf;
import static org.calibrationlock.internal.store.pkcs12.Stores.PASSWORD;
import static org.calibrationlock.internal.store.pkcs12.Stores.around;
import static org.calibrationlock.internal.store.pkcs12.Stores.assertRefused;
import static org.calibrationlock.internal.store.pkcs12.Stores.bags;
import static org.calibrationlock.internal.store.pkcs12.Stores.contents;
import static org.calibrationlock.internal.store.pkcs12.Stores.filled;
import static org.calibrationlock.internal.store.pkcs12.Stores.quick;
import static org.calibrationlock.internal.store.pkcs12.Stores.read;
import static org.calibrationlock.internal.store.pkcs12.Stores.secret;
import static org.calibrationlock.internal.store.pkcs12.Stores.secretIn;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DLTaggedObject;
import org.bouncycastle.asn1.pkcs.MacData;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.Pfx;
import org.calibrationlock.internal.common.Secret;
import org.calibrationlock.internal.store.pkcs12.KeyDerivation.Method;
import org.junit.jupiter.api.Test;

class Pkcs12Test {
  private static final ASN1Sequence UNKNOWN_BAG =
      sequenceOf(new ASN1ObjectIdentifier("1.2.3"), new DLTaggedObject(0, DERNull.INSTANCE));

  @Test
  void thirtyOneEntriesCostTwoDerivationsAndHaveTheirOwnIvs() throws Exception {
    byte[] file = Pkcs12.empty(quick(PASSWORD)).toBytes();
    for (int i = 0; i < 30; i++) {
      file = read(file).withSecret("k" + i, secret(7)).toBytes();
    }
    Password password = quick(PASSWORD);
    Pkcs12 store =
        Pkcs12.read(Pkcs12.read(file, password).withSecret("x", secret(7)).toBytes(), password);

    for (String alias : store.deriveKeysOfSecrets(0)) {
      assertThat(secretIn(store, alias)).isEqualTo(filled(7));
    }
    assertThat(password.derivedKeyCount()).isEqualTo(2);
    assertThat(contents(store.toBytes(), PASSWORD).bags())
        .extracting(bag -> bag.ciphertext().orElseThrow().content())
        .hasSize(31)
        .doesNotHaveDuplicates();
  }

  @Test
  void bagOfAnUnknownKindSurvivesEveryEdit() throws Exception {
    byte[] file = around(encode(sequenceOf(UNKNOWN_BAG)));
    Pkcs12 edited =
        read(file)
            .withSecret("a", secret(1))
            .withAliasChanged("a", "b")
            .withPassword(quick(PASSWORD))
            .withoutEntry("b");

    assertThat(bags(edited.toBytes())).isEqualTo(bags(file)).hasSize(1);
  }

  @Test
  void passwordChangeIsRefusedIfItWouldLeaveAKeyBehind() throws Exception {
    ASN1Sequence nested =
        sequenceOf(PKCSObjectIdentifiers.safeContentsBag, new DLTaggedObject(0, sequenceOf()));
    Pkcs12 store = read(around(encode(sequenceOf(nested))));

    assertRefused(
        "cannot be put under another password", () -> store.withPassword(quick(PASSWORD)));
  }

  @Test
  void noEditLowersTheIterations() throws Exception {
    byte[] strong =
        Pkcs12.empty(new Password(PASSWORD, 99, 99)).withSecret("a", secret(1)).toBytes();
    Pkcs12Contents after =
        contents(
            read(strong)
                .withSecret("b", secret(2))
                .withAliasChanged("a", "c")
                .withPassword(quick(PASSWORD))
                .toBytes(),
            PASSWORD);

    assertThat(after.derivations()).extracting(KeyDerivation::iterations).containsExactly(99, 99);
    assertThat(after.mac().derivation().iterations()).isEqualTo(99);
  }

  @Test
  void storeWithNoMacIsRefused() throws Exception {
    ASN1Sequence whole = ASN1Sequence.getInstance(around(encode(sequenceOf())));

    assertRefused(
        "no MAC", () -> read(encode(sequenceOf(whole.getObjectAt(0), whole.getObjectAt(1)))));
  }

  @Test
  void pbmac1WithAKeyShortEnoughToGuessIsRefused() throws Exception {
    byte[] covered = encode(sequenceOf());
    KeyDerivation oneByte =
        new KeyDerivation(
            Method.PBKDF2, HashAlgorithm.SHA_256, KeyDerivation.randomBytes(20), 1, 1, 0, false);
    MacData mac =
        new MacParameters(HashAlgorithm.SHA_256, oneByte).compute(covered, quick(PASSWORD));

    assertRefused("has 1 bytes", () -> read(Stores.pfx(covered, mac)));
  }

  @Test
  void noChangedByteOrCutGivesAnotherEntry() throws Exception {
    byte[] file = Pkcs12.empty(quick(PASSWORD)).withSecret("a", secret(1)).toBytes();
    int refused = 0;
    for (int i = 0; i < file.length; i++) {
      byte[] cut = Arrays.copyOf(file, i);
      assertThrows(Pkcs12Exception.class, () -> read(cut));
      byte[] changed = file.clone();
      changed[i] ^= 1;
      try {
        assertThat(secretIn(read(changed), "a")).isEqualTo(filled(1));
      } catch (Pkcs12Exception e) {
        refused++;
      }
    }
    // Only the unused parameter of the MAC's algorithm may change unnoticed.
    assertThat(refused).isGreaterThanOrEqualTo(file.length - 1);
  }

  @Test
  void eachLimitIsRefusedByName() throws Exception {
    MacData mac = Pfx.getInstance(around(encode(sequenceOf()))).getMacData();
    MacData slow = new MacData(mac.getMac(), mac.getSalt(), KeyDerivation.MAX_ITERATIONS + 1);

    assertRefused("16 MiB", () -> read(new byte[Pkcs12.MAX_BYTES + 1]));
    assertRefused("24 levels", () -> read(HexFormat.of().parseHex("3080".repeat(100_000))));
    assertRefused("5000000 iterations", () -> read(Stores.pfx(encode(sequenceOf()), slow)));
    assertRefused("1000000 ASN.1 values", () -> read(many(DERNull.INSTANCE, Asn1.MAX_VALUES)));
    assertRefused("50000 bags", () -> read(around(many(UNKNOWN_BAG, Pkcs12Contents.MAX_BAGS + 1))));
  }

  @Test
  void changeThatWouldPassALimitIsNotSaved() throws Exception {
    Pkcs12 full =
        read(around(many(UNKNOWN_BAG, Pkcs12Contents.MAX_BAGS))).withSecret("a", secret(1));

    assertRefused("not saved", full::toBytes);
  }

  @Test
  void closedPasswordRefusesEveryUse() throws Exception {
    Password password = quick(PASSWORD);
    Pkcs12 store = Pkcs12.empty(password).withSecret("a", secret(1));
    password.close();

    assertThrows(IllegalStateException.class, () -> store.secret("a"));
    assertThrows(IllegalStateException.class, store::toBytes);
    assertThrows(
        IllegalStateException.class,
        () -> store.withSecret("b", new StoredSecret(Stores.AES, new Secret(new byte[1]))));
  }

  @Test
  void failureOfAnyJobReachesTheCallerAndNoThreadStays() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    for (int failing : List.of(0, 1, 2, 3)) {
      assertThrows(
          ArithmeticException.class,
          () ->
              Parallel.forEach(
                  List.of(0, 1, 2, 3),
                  job -> {
                    threads.add(Thread.currentThread());
                    if (job == failing) {
                      throw new ArithmeticException();
                    }
                  }));
    }
    threads.remove(Thread.currentThread());
    assertThat(threads).noneMatch(Thread::isAlive);
  }

  private static byte[] many(ASN1Encodable value, int count) {
    return encode(sequenceOf(Collections.nCopies(count, value).toArray(ASN1Encodable[]::new)));
  }
}
