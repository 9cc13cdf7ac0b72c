package org.calibrationlock.conformance.vectors;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.util.List;
import java.util.Optional;
import javax.crypto.Cipher;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.spec.Mode;

/** One test case with its group. The schema of its file decides how it is run. */
record VectorCase(String name, String schema, JsonFields group, JsonFields test) {
  /** Returns the feature that this case needs, if the provider lacks it. */
  Optional<String> missingFeature(Provider provider) {
    if (provider instanceof CalibrationLockProvider) {
      return Optional.empty();
    }
    // The JCA has no service for most of these, so only our own provider can be tested.
    return switch (schema) {
      case "code_schema.json" -> Optional.of("confirmation codes");
      case "live_schema.json" -> Optional.of("live exchanges");
      case "key_pair_schema.json" ->
          List.of("public", "private").contains(test.text("form"))
              ? missingKeyPairs(provider)
              : Optional.of("a reader of PEM files, and the pairs of seeded keys");
      case "one_pass_schema.json" ->
          test.has("publicKeys") && test.texts("publicKeys").size() > 1
              ? Optional.of("a writer for several receivers")
              : missingKeyPairs(provider);
      default ->
          group.has("transformation")
              ? missingCipher(provider, group.text("transformation"))
              : Optional.of("a reader of .cry and .key files");
    };
  }

  private static Optional<String> missingKeyPairs(Provider provider) {
    return provider.getService("KeyFactory", CipherFactory.ALGORITHM) == null
        ? Optional.of("a KeyFactory")
        : missingCipher(provider, Mode.SEALED.transformation());
  }

  private static Optional<String> missingCipher(Provider provider, String transformation) {
    try {
      Cipher.getInstance(transformation, provider);
      return Optional.empty();
    } catch (GeneralSecurityException e) {
      return Optional.of(transformation);
    }
  }

  /**
   * Runs the case, and returns the exceptions that refused an invalid stage, key, code or exchange.
   */
  List<Exception> run(Provider provider) throws Mismatch, GeneralSecurityException, IOException {
    switch (schema) {
      case "stage_schema.json" -> {
        return new StageCheck(new CipherFactory(provider, group), group.text("stage"), test).run();
      }
      case "one_pass_schema.json" -> {
        return new OnePassCheck(new CipherFactory(provider, group), test).run(group.text("stage"));
      }
      case "key_pair_schema.json" -> {
        return new KeyPairCheck(provider, test).run();
      }
      case "code_schema.json" -> {
        return CodeCheck.run(test);
      }
      case "live_schema.json" -> {
        return new LiveCheck(test).run();
      }
      case "exchange_schema.json" ->
          new ExchangeCheck(new CipherFactory(provider, group), test).run();
      case "cry_file_schema.json" -> FileChecks.cryFile(test);
      case "key_file_schema.json" -> FileChecks.keyFile(test);
      case "calcrypt_run_schema.json" -> FileChecks.recordedRun(test);
      default -> throw new Mismatch("the schema " + schema + " is unknown");
    }
    return List.of();
  }
}
