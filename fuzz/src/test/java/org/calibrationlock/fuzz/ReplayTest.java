package org.calibrationlock.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The quick side of fuzzing: the seeds, seeded changes to them, and every saved finding. */
class ReplayTest {
  static Set<String> parsers() {
    return Parsers.BY_NAME.keySet();
  }

  @ParameterizedTest
  @MethodSource("parsers")
  void seedsAreValidAndChangesToThemGiveOnlyDocumentedExceptions(String name) throws Exception {
    Parser parser = Parsers.BY_NAME.get(name);
    List<byte[]> seeds = parser.seeds();
    for (byte[] seed : seeds) {
      assertThat(parser.accepts(seed)).isTrue();
    }
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int round = 0; round < 300; round++) {
      byte[] seed = seeds.get(round % seeds.size());
      byte[] changed =
          Arrays.copyOf(
              seed, random.nextBoolean() ? seed.length : 1 + random.nextInt(seed.length + 8));
      changed[random.nextInt(changed.length)] = (byte) random.nextInt(256);
      refused += parser.accepts(changed) ? 0 : 1;
    }
    assertThat(refused).isPositive();
  }

  @TestFactory
  Stream<DynamicTest> findingsStayFixed() {
    return parsers().stream()
        .flatMap(name -> findings(name).map(finding -> replay(Parsers.BY_NAME.get(name), finding)));
  }

  private static Stream<File> findings(String parser) {
    File folder = Parsers.ROOT.resolve("testdata/findings").toFile();
    return Stream.ofNullable(folder.listFiles((unused, file) -> file.startsWith(parser + "-")))
        .flatMap(Arrays::stream);
  }

  private static DynamicTest replay(Parser parser, File finding) {
    return dynamicTest(
        finding.getName(),
        () ->
            assertThatCode(() -> parser.accepts(Files.readAllBytes(finding.toPath())))
                .doesNotThrowAnyException());
  }
}
