package org.calibrationlock.conformance.vectors;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.util.Optional;
import javax.crypto.Cipher;
import org.calibrationlock.CalibrationLockProvider;

/** One test with its group. The file's schema says how it is run. */
record Case(String name, String schema, Fields group, Fields test) {
  /** Returns the name of what this case needs and the provider lacks. */
  Optional<String> lacking(Provider provider) {
    if (!group.has("transformation")) {
      // The JCA has no service for files, so only our own reader can be reached.
      return provider instanceof CalibrationLockProvider
          ? Optional.empty()
          : Optional.of("a reader of .cry and .key files");
    }
    String transformation = group.text("transformation");
    try {
      Cipher.getInstance(transformation, provider);
      return Optional.empty();
    } catch (GeneralSecurityException e) {
      return Optional.of(transformation);
    }
  }

  void run(Provider provider) throws Mismatch, GeneralSecurityException, IOException {
    switch (schema) {
      case "stage_schema.json" ->
          new StageCheck(new Ciphers(provider, group), group.text("stage"), test).run();
      case "exchange_schema.json" -> new ExchangeCheck(new Ciphers(provider, group), test).run();
      case "cry_file_schema.json" -> FileChecks.cryFile(test);
      case "key_file_schema.json" -> FileChecks.keyFile(test);
      case "calcrypt_run_schema.json" -> FileChecks.recordedRun(test);
      default -> throw new Mismatch("the schema " + schema + " is unknown");
    }
  }
}
