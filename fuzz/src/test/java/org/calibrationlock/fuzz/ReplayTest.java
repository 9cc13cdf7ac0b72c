package org.calibrationlock.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The quick side of fuzzing: the seeds, seeded changes to them, and every saved input. */
class ReplayTest {
  static final Path SAVED = Parsers.ROOT.resolve("testdata/fuzz");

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

  @ParameterizedTest
  @MethodSource("parsers")
  void findingsStayFixed(String name) throws IOException {
    assertThat(SAVED.resolve(name))
        .isDirectoryContaining("glob:**accepted-*")
        .isDirectoryContaining("glob:**refused-*");
    assertThat(replay(name, Parsers.BY_NAME.get(name)::accepts)).isEmpty();
  }

  @Test
  void replayReportsAFaultyParser() throws IOException {
    Parsers.Reader crashes =
        input -> {
          throw new IndexOutOfBoundsException();
        };

    assertThat(replay("mail", crashes)).isNotEmpty().allMatch(fault -> fault.contains("Index"));
    assertThat(replay("mail", input -> true)).isNotEmpty().allMatch(f -> f.startsWith("refused-"));
    assertThat(replay("mail", input -> false))
        .isNotEmpty()
        .allMatch(f -> f.startsWith("accepted-"));
  }

  /**
   * Returns a line for each saved input that throws, or whose result is not the one in its name.
   */
  private static List<String> replay(String name, Parsers.Reader parser) throws IOException {
    List<String> faults = new ArrayList<>();
    try (DirectoryStream<Path> inputs = Files.newDirectoryStream(SAVED.resolve(name))) {
      for (Path input : inputs) {
        String file = input.getFileName().toString();
        try {
          boolean accepted = parser.accepts(Files.readAllBytes(input));
          if (file.startsWith(accepted ? "refused-" : "accepted-")) {
            faults.add(file + " gave the opposite result");
          }
        } catch (Exception e) {
          faults.add(file + " threw " + e);
        }
      }
    }
    return faults;
  }
}
