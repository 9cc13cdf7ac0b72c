package org.calibrationlock.internal.cipher.jca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.PROVIDER;
import static org.calibrationlock.testing.Fixtures.cipher;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.AlgorithmParameters;
import java.security.KeyStore;
import java.security.Provider;
import java.security.Security;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.crypto.SecretKey;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OtherStoresAndCopiesTest {
  @ParameterizedTest
  @ValueSource(strings = {"JCEKS", "PKCS12"})
  void generatedKeyComesOutOfAJdkStore(String type) throws Exception {
    char[] password = "secret12".toCharArray();
    SecretKey key = KeyGenerator.getInstance("CalibrationLock", PROVIDER).generateKey();
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    KeyStore store = KeyStore.getInstance(type);
    // The JDK's PKCS12 store learns the algorithm's identifier from an installed provider.
    boolean added = Security.addProvider(PROVIDER) > 0;
    try {
      store.load(null, null);
      store.setKeyEntry("k", key, password, null);
      store.store(saved, password);
      store.load(new ByteArrayInputStream(saved.toByteArray()), password);
      assertThat(RotationKey.of((SecretKey) store.getKey("k", password))).isEqualTo(key);
    } finally {
      if (added) {
        Security.removeProvider(PROVIDER.getName());
      }
    }
  }

  @Test
  void objectOfAnotherCopyWorksOrTheErrorNamesClassLoaders() throws Exception {
    URL[] jars = {home(RotationKey.class), home(org.bouncycastle.util.Pack.class)};
    try (URLClassLoader loader = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
      Provider other =
          (Provider)
              loader
                  .loadClass(CalibrationLockProvider.class.getName())
                  .getConstructor()
                  .newInstance();
      Cipher theirs = Cipher.getInstance("CalibrationLock", other);
      Cipher ours = cipher(Mode.SEALED, ALICE, StageSpec.lockOwn(3));

      theirs.init(Cipher.DECRYPT_MODE, ALICE, ours.getParameters());
      assertThat(theirs.doFinal(ours.doFinal(new byte[] {7}))).containsExactly(7);
      assertThatThrownBy(() -> theirs.getParameters().getParameterSpec(StageSpec.class))
          .hasMessageContaining("class loader");
      assertThatThrownBy(() -> theirs.init(Cipher.ENCRYPT_MODE, ALICE, StageSpec.lock()))
          .hasMessageContaining("class loader");
      assertThatThrownBy(
              () ->
                  AlgorithmParameters.getInstance("CalibrationLock", other).init(StageSpec.lock()))
          .hasMessageContaining("class loader");
    }
  }

  private static URL home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
