package org.calibrationlock.conformance.vectors;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.security.Provider;
import java.util.List;
import java.util.stream.Stream;
import org.calibrationlock.CalibrationLockProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class VectorsTest {
  static final Path ROOT = Path.of(System.getProperty("project.root"));
  static final Path VECTORS = ROOT.resolve("conformance/vectors");

  private static final Provider PROVIDER = new CalibrationLockProvider();

  static List<VectorCase> cases() throws IOException {
    return VectorFile.inFolder(VECTORS).stream().flatMap(file -> file.cases().stream()).toList();
  }

  @TestFactory
  Stream<DynamicTest> providerDoesWhatEachCaseExpects() throws IOException {
    return cases().stream().map(each -> dynamicTest(each.name(), () -> each.run(PROVIDER)));
  }
}
