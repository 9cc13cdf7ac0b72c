package org.calibrationlock.internal.store.pkcs12;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.certBag;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.pkcs8ShroudedKeyBag;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.pkcs_9_at_localKeyId;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.x509Certificate;
import static org.calibrationlock.internal.store.pkcs12.Asn1.sequenceOf;
import static org.calibrationlock.internal.store.pkcs12.Stores.PASSWORD;
import static org.calibrationlock.internal.store.pkcs12.Stores.contents;
import static org.calibrationlock.internal.store.pkcs12.Stores.inJdk;
import static org.calibrationlock.internal.store.pkcs12.Stores.quick;
import static org.calibrationlock.internal.store.pkcs12.Stores.read;
import static org.calibrationlock.internal.store.pkcs12.Stores.secret;

import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.pkcs.Attribute;
import org.bouncycastle.asn1.pkcs.CertBag;
import org.bouncycastle.asn1.pkcs.SafeBag;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.ExtensionsGenerator;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.SubjectKeyIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x509.Time;
import org.bouncycastle.asn1.x509.V3TBSCertificateGenerator;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.calibrationlock.internal.store.pkcs12.KeyDerivation.Method;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Entries that share a certificate, an alias or an empty password stay usable after an edit. */
class SharedEntriesTest {
  private static final Attribute TRUSTED =
      new Attribute(
          new ASN1ObjectIdentifier("2.16.840.1.113894.746875.1.1"),
          new DERSet(KeyPurposeId.anyExtendedKeyUsage));

  private static KeyPair pair;

  @BeforeAll
  static void makeKeyPair() throws Exception {
    pair = KeyPairGenerator.getInstance("EC").generateKeyPair();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void issuerThatIsStoredOnceStaysWithoutItsAliasUntilNoChainNeedsIt(boolean trusted)
      throws Exception {
    Pkcs12 store =
        storeOf(
            trusted ? certificate(3, 3, TRUSTED).withName("other") : key(1).withName("ca"),
            certificate(1, 1, trusted ? TRUSTED : keyId(1)).withName("ca"),
            certificate(2, 1),
            key(4).withName("leaf"),
            certificate(4, 2, keyId(4)).withName("leaf"));

    byte[] file = store.withoutEntry("CA").toBytes();

    KeyStore jdk = inJdk(file, PASSWORD);
    assertThat(jdk.containsAlias("ca")).isFalse();
    assertThat(jdk.getCertificateChain("leaf")).hasSize(3);
    assertThat(contents(file, PASSWORD).bags())
        .noneMatch(bag -> bag.name().orElse("").equals("ca"));
    assertThat(Stores.bags(read(file).withoutEntry("leaf").toBytes())).hasSize(trusted ? 1 : 0);
  }

  @Test
  void issuerGoesIfTheChainHasItsOwnCopyOrAnotherIssuerOfTheSameName() throws Exception {
    // Certificates 1 and 11 have the same subject, and different key identifiers.
    Pkcs12 store =
        storeOf(
            key(1).withName("ca"),
            certificate(1, 1, keyId(1)).withName("ca"),
            key(11).withName("old"),
            certificate(11, 11, keyId(11)).withName("old"),
            key(2).withName("leaf"),
            certificate(2, 1, keyId(2)).withName("leaf"),
            certificate(1, 1).withName("CN=1"));

    byte[] file = store.withoutEntry("old").withoutEntry("ca").toBytes();

    assertThat(Stores.bags(file)).hasSize(3);
    assertThat(inJdk(file, PASSWORD).getCertificateChain("leaf")).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "b"})
  void certificateOfTwoKeysStaysWithTheOneThatIsLeft(String name) throws Exception {
    Pkcs12 store =
        storeOf(
            key(1).withName("a"), key(1).withName("b"), certificate(1, 1, keyId(1)).withName(name));

    byte[] file = store.withoutEntry("a").toBytes();

    assertThat(inJdk(file, PASSWORD).getCertificateChain("b")).hasSize(1);
    assertThat(contents(file, PASSWORD).bags()).noneMatch(bag -> bag.name().orElse("").equals("a"));
  }

  @Test
  void aliasThatSeveralBagsHaveIsGoneAfterADeleteOrARename() throws Exception {
    Pkcs12 store = storeOf(key(1).withName("a"), key(2).withName("A"), key(3).withName("b"));

    assertThat(Stores.bags(store.withoutEntry("a").toBytes())).hasSize(1);
    assertThat(store.withAliasChanged("a", "c").aliases()).containsExactly("b", "c");
  }

  @Test
  void unnamedEntriesKeepTheirNumbers() throws Exception {
    Pkcs12 store = storeOf(key(1), key(2), key(3));

    assertThat(Collections.list(inJdk(store.withoutEntry("1").toBytes(), PASSWORD).aliases()))
        .containsOnly("2", "3");
    assertThat(store.withAliasChanged("2", "x").aliases()).containsExactly("1", "3", "x");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void emptyPasswordKeepsItsSpellingInTheMacSectionsAndKeys(boolean noBytes) throws Exception {
    Password empty = quick(new char[0]);
    KeyDerivation ofKeys =
        new KeyDerivation(
            Method.PKCS12_KEY,
            HashAlgorithm.SHA_1,
            KeyDerivation.randomBytes(20),
            3,
            24,
            8,
            noBytes);
    KeyDerivation ofMac =
        new KeyDerivation(
            Method.PKCS12_MAC,
            HashAlgorithm.SHA_1,
            KeyDerivation.randomBytes(20),
            3,
            20,
            0,
            noBytes);
    EncryptionParameters tripleDes =
        new EncryptionParameters(CipherScheme.SHA_1_DES_EDE3, ofKeys, null);
    Bag key = key(1).withCiphertext(tripleDes.encrypt(pair.getPrivate().getEncoded(), empty));
    List<Bag> bags =
        List.of(key.withName("a"), certificate(1, 1, keyId(1)), certificate(2, 2, TRUSTED));
    byte[] before =
        new Pkcs12Contents(
                List.of(Section.encrypted(bags, tripleDes, empty)),
                new MacParameters(HashAlgorithm.SHA_1, ofMac))
            .toBytes(empty);

    byte[] file =
        Pkcs12.read(before, empty)
            .withSecret("x", secret(1))
            .withAliasChanged("a", "b")
            .withoutEntry("1")
            .toBytes();

    Pkcs12Contents after = Pkcs12Contents.read(file, empty);
    assertThat(after.mac().derivation()).isEqualTo(ofMac);
    EncryptionParameters ofSection =
        after
            .sections()
            .get(0)
            .ciphertext()
            .orElseThrow()
            .decrypt(empty, "", (bytes, used) -> used);
    assertThat(ofSection.derivation())
        .usingRecursiveComparison()
        .ignoringFields("salt")
        .isEqualTo(ofKeys);
    assertThat(after.bags().get(0).ciphertext()).isEqualTo(key.ciphertext());
    // To the JDK, a lone NUL is the password of no bytes.
    char[] spelled = new char[noBytes ? 1 : 0];
    assertThat(inJdk(file, spelled).getKey("b", spelled)).isEqualTo(pair.getPrivate());
  }

  private static Pkcs12 storeOf(Bag... bags) throws Exception {
    return read(
        new Pkcs12Contents(List.of(Section.plain(List.of(bags))), MacParameters.create(1))
            .toBytes(quick(PASSWORD)));
  }

  private static Bag key(int id) throws Exception {
    Ciphertext key =
        EncryptionParameters.aes256(KeyDerivation.forAes256(1))
            .encrypt(pair.getPrivate().getEncoded(), quick(PASSWORD));
    return bag(pkcs8ShroudedKeyBag, key.asKey(), keyId(id));
  }

  private static Attribute keyId(int id) {
    return new Attribute(
        pkcs_9_at_localKeyId, new DERSet(new DEROctetString(new byte[] {(byte) id})));
  }

  /** Returns a certificate with no real signature, which no keystore checks. */
  @SuppressWarnings("JavaUtilDate") // BouncyCastle takes nothing else.
  private static Bag certificate(int subject, int issuer, Attribute... attributes)
      throws Exception {
    AlgorithmIdentifier ecdsa = new AlgorithmIdentifier(X9ObjectIdentifiers.ecdsa_with_SHA256);
    ExtensionsGenerator extensions = new ExtensionsGenerator();
    extensions.addExtension(
        Extension.subjectKeyIdentifier,
        false,
        new SubjectKeyIdentifier(new byte[] {(byte) subject}));
    extensions.addExtension(
        Extension.authorityKeyIdentifier,
        false,
        new AuthorityKeyIdentifier(new byte[] {(byte) issuer}));
    V3TBSCertificateGenerator fields = new V3TBSCertificateGenerator();
    fields.setSerialNumber(new ASN1Integer(subject));
    fields.setSignature(ecdsa);
    fields.setSubject(new X500Name("CN=" + subject % 10));
    fields.setIssuer(new X500Name("CN=" + issuer % 10));
    fields.setStartDate(new Time(new Date(0)));
    fields.setEndDate(new Time(new Date(0)));
    fields.setSubjectPublicKeyInfo(SubjectPublicKeyInfo.getInstance(pair.getPublic().getEncoded()));
    fields.setExtensions(extensions.generate());
    byte[] encoded =
        Asn1.encode(
            sequenceOf(fields.generateTBSCertificate(), ecdsa, new DERBitString(new byte[8])));
    return bag(certBag, new CertBag(x509Certificate, new DEROctetString(encoded)), attributes);
  }

  private static Bag bag(ASN1ObjectIdentifier type, ASN1Encodable value, Attribute... attributes) {
    return new Bag(
        ASN1Sequence.getInstance(new SafeBag(type, value, new DERSet(attributes))), new Asn1());
  }
}
