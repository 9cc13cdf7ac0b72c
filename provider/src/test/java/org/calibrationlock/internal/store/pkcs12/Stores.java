package org.calibrationlock.internal.store.pkcs12;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.security.KeyStore;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.calibrationlock.internal.common.Secret;
import org.junit.jupiter.api.function.Executable;

/** Small stores, with few iterations so that the tests are quick. */
final class Stores {
  static final char[] PASSWORD = "correct horse".toCharArray();
  static final String AES = "2.16.840.1.101.3.4.1";

  private Stores() {}

  static Password quick(char[] password) {
    return new Password(password, 10, KeyDerivation.MAX_ITERATIONS);
  }

  static Pkcs12 read(byte[] file) throws Pkcs12Exception {
    return Pkcs12.read(file, quick(PASSWORD));
  }

  static byte[] filled(int value) {
    return HexFormat.of().parseHex(HexFormat.of().toHexDigits((byte) value).repeat(32));
  }

  static StoredSecret secret(int value) {
    return new StoredSecret(AES, new Secret(filled(value)));
  }

  static byte[] secretIn(Pkcs12 store, String alias) throws Pkcs12Exception {
    return store.secret(alias).orElseThrow().value().bytes();
  }

  static Pkcs12Contents contents(byte[] file, char[] password) throws Pkcs12Exception {
    return Pkcs12Contents.read(file, quick(password));
  }

  /** Returns each bag's encoding. */
  static List<String> bags(byte[] file) throws Pkcs12Exception {
    return contents(file, PASSWORD).bags().stream()
        .map(bag -> HexFormat.of().formatHex(Asn1.encode(bag.encoded())))
        .toList();
  }

  /** Returns a file with a right MAC, and one section in the clear that holds these bytes. */
  static byte[] around(byte[] bags) throws Pkcs12Exception {
    byte[] covered = Asn1.encode(Asn1.sequenceOf(Section.wrapData(bags)));
    return pfx(covered, MacParameters.create(1).compute(covered, quick(PASSWORD)));
  }

  static byte[] pfx(byte[] covered, ASN1Encodable mac) {
    return Asn1.encode(Asn1.sequenceOf(new ASN1Integer(3), Section.wrapData(covered), mac));
  }

  static KeyStore inJdk(byte[] file, char[] password) throws Exception {
    KeyStore store = KeyStore.getInstance("PKCS12", "SUN");
    store.load(file == null ? null : new ByteArrayInputStream(file), password);
    return store;
  }

  static byte[] saved(KeyStore store, char[] password) throws Exception {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    store.store(file, password);
    return file.toByteArray();
  }

  static void assertRefused(String reason, Executable call) {
    assertThat(assertThrows(Pkcs12Exception.class, call)).hasMessageContaining(reason);
  }
}
