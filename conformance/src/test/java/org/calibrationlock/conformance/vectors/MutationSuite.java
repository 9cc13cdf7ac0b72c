package org.calibrationlock.conformance.vectors;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.security.Provider;
import java.util.stream.Stream;
import org.calibrationlock.CalibrationLockProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The cases of {@link VectorsTest} as one test a file, for PIT alone. It starts JUnit anew for each
 * test, which would cost more than the case itself.
 */
class MutationSuite {
  @TestFactory
  Stream<DynamicTest> providerDoesWhatEachFileExpects() {
    return VectorFile.NAMES.stream().map(name -> dynamicTest(name, () -> run(name)));
  }

  private static void run(String name) throws Exception {
    Provider provider = new CalibrationLockProvider();
    for (Case each : VectorFile.bundled(name).cases()) {
      each.run(provider);
    }
  }
}
