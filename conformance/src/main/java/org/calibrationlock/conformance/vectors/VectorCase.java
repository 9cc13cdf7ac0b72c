package org.calibrationlock.conformance.vectors;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.util.List;
import java.util.Optional;
import javax.crypto.Cipher;
import org.calibrationlock.CalibrationLockProvider;

/** One test case with its group. The schema of its file decides how it is run. */
record VectorCase(String name, String schema, JsonFields group, JsonFields test) {
  /** Returns the feature that this case needs, if the provider lacks it. */
  Optional<String> missingFeature(Provider provider) {
    if (!group.has("transformation")) {
      // The JCA has no service for these, so only our own provider can be tested.
      return provider instanceof CalibrationLockProvider
          ? Optional.empty()
          : Optional.of(
              switch (schema) {
                case "code_schema.json" -> "confirmation codes";
                case "live_schema.json" -> "live exchanges";
                default -> "a reader of .cry and .key files";
              });
    }
    String transformation = group.text("transformation");
    try {
      Cipher.getInstance(transformation, provider);
      return Optional.empty();
    } catch (GeneralSecurityException e) {
      return Optional.of(transformation);
    }
  }

  /** Runs the case, and returns the exceptions that refused an invalid stage, code or exchange. */
  List<Exception> run(Provider provider) throws Mismatch, GeneralSecurityException, IOException {
    switch (schema) {
      case "stage_schema.json" -> {
        return new StageCheck(new CipherFactory(provider, group), group.text("stage"), test).run();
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
