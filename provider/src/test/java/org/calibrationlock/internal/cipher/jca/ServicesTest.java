package org.calibrationlock.internal.cipher.jca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.PROVIDER;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.InvalidParameterException;
import java.security.KeyStore;
import java.security.Security;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.InvalidParameterSpecException;
import java.util.HexFormat;
import java.util.Map;
import javax.crypto.KeyGenerator;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.Fixtures;
import org.calibrationlock.testing.ScriptedRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServicesTest {
  @Test
  void providerHasTheVersionOfTheBuild() {
    assertThat(PROVIDER.getVersionStr()).isEqualTo(System.getProperty("project.version"));
  }

  @Test
  void keyGeneratorMakes256BitsFromTheGivenSource() throws Exception {
    KeyGenerator generator = KeyGenerator.getInstance("CalibrationLock", PROVIDER);
    assertThat(generator.generateKey()).isNotEqualTo(generator.generateKey());

    generator.init(256, new ScriptedRandom(ALICE.getEncoded()));
    assertThat(generator.generateKey()).isEqualTo(ALICE);
    assertThrows(InvalidParameterException.class, () -> generator.init(128));
  }

  @Test
  void keyFactoryConvertsBothWays() throws Exception {
    SecretKeyFactory factory = SecretKeyFactory.getInstance("CalibrationLock", PROVIDER);
    SecretKeySpec spec = (SecretKeySpec) factory.getKeySpec(ALICE, SecretKeySpec.class);

    assertThat(factory.generateSecret(spec)).isInstanceOf(RotationKey.class).isEqualTo(ALICE);
    assertThat(factory.translateKey(spec)).isInstanceOf(RotationKey.class).isEqualTo(ALICE);
    assertThrows(
        InvalidKeySpecException.class, () -> factory.generateSecret(new PBEKeySpec(new char[8])));
    assertThrows(InvalidKeySpecException.class, () -> factory.getKeySpec(ALICE, PBEKeySpec.class));
    assertThrows(
        InvalidKeyException.class,
        () -> factory.translateKey(new SecretKeySpec(new byte[32], "AES")));
  }

  @Test
  void plainPkcs12HoldsAKeyOnceTheProviderIsInstalled() throws Exception {
    Security.addProvider(PROVIDER);
    try {
      char[] password = "changeit".toCharArray();
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setEntry(
          "a",
          new KeyStore.SecretKeyEntry(Fixtures.key(1)),
          new KeyStore.PasswordProtection(password));
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      store.store(file, password);
      store.load(new ByteArrayInputStream(file.toByteArray()), password);

      assertThat(Fingerprint.of((SecretKey) store.getKey("a", password)))
          .isEqualTo(Fingerprint.of(ALICE));
    } finally {
      Security.removeProvider(PROVIDER.getName());
    }
  }

  @Test
  void everySpecHasOneFixedEncoding() throws Exception {
    String id = "11".repeat(32);
    String peer = "22".repeat(32);
    Map<StageSpec, String> encodings =
        Map.of(
            StageSpec.lock(), "30090201010a0101020108",
            StageSpec.addLock(), "30060201010a0102",
            StageSpec.removeLock(ExchangeId.parse(id), Peer.anyone()), "30280201010a01030420" + id,
            StageSpec.removeLock(ExchangeId.parse(id), Peer.withFingerprint(peer)),
                "304a0201010a01030420" + id + "0420" + peer,
            StageSpec.open(Peer.anyone()), "30060201010a0104",
            StageSpec.open(Peer.withFingerprint(peer)), "30280201010a01040420" + peer,
            StageSpec.lockOwn(3), "30090201010a0105020103",
            StageSpec.openOwn(), "30060201010a0106");
    for (Map.Entry<StageSpec, String> expected : encodings.entrySet()) {
      AlgorithmParameters written = parameters();
      written.init(expected.getKey());
      AlgorithmParameters read = parameters();
      read.init(written.getEncoded(), "ASN.1");

      assertThat(written.getEncoded()).asHexString().isEqualToIgnoringCase(expected.getValue());
      assertThat(read.getParameterSpec(StageSpec.class)).isEqualTo(expected.getKey());
      assertThrows(
          InvalidParameterSpecException.class, () -> read.getParameterSpec(IvParameterSpec.class));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "00",
        "3000",
        "30060201020a0102",
        "30060201010a0107",
        "30090201010a010102010b",
        "30060201010a010200",
        "3081060201010a0102",
        "30090201010a0102020108",
        "30090201010a0104040122"
      })
  void malformedParametersAreAnIoException(String hex) {
    assertThrows(IOException.class, () -> parameters().init(HexFormat.of().parseHex(hex)));
  }

  private static AlgorithmParameters parameters() throws GeneralSecurityException {
    return AlgorithmParameters.getInstance("CalibrationLock", PROVIDER);
  }
}
