package org.calibrationlock.internal.cipher.jca;

import java.security.InvalidParameterException;
import java.security.Provider;
import java.util.List;
import java.util.function.Supplier;
import org.calibrationlock.internal.cipher.keys.KeyMaterial;
import org.jspecify.annotations.Nullable;

/**
 * Lists the provider's services. It creates them without reflection, so they need not be public.
 */
public final class Services {
  /** The JDK's PKCS12 store learns an algorithm's OID only from an alias of the second form. */
  private static final List<String> KEY_ALIASES =
      List.of(KeyMaterial.KEY_OID, "OID." + KeyMaterial.KEY_OID);

  private Services() {}

  public static List<Provider.Service> of(Provider provider) {
    return List.of(
        service(provider, "Cipher", LockCipher.class, List.of(), () -> new LockCipher(provider)),
        service(
            provider, "KeyGenerator", LockKeyGenerator.class, KEY_ALIASES, LockKeyGenerator::new),
        service(
            provider, "SecretKeyFactory", LockKeyFactory.class, KEY_ALIASES, LockKeyFactory::new),
        service(
            provider, "AlgorithmParameters", LockParameters.class, List.of(), LockParameters::new),
        service(
            provider,
            "KeyPairGenerator",
            LockKeyPairGenerator.class,
            List.of(),
            LockKeyPairGenerator::new),
        service(
            provider, "KeyFactory", LockKeyPairFactory.class, List.of(), LockKeyPairFactory::new));
  }

  private static <T> Provider.Service service(
      Provider provider, String type, Class<T> spi, List<String> aliases, Supplier<T> factory) {
    return new Provider.Service(
        provider, type, KeyMaterial.ALGORITHM, spi.getName(), aliases, null) {
      @Override
      public Object newInstance(@Nullable Object parameter) {
        if (parameter != null) {
          throw new InvalidParameterException(type + " takes no constructor parameter");
        }
        return factory.get();
      }
    };
  }
}
