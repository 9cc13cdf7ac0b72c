package org.calibrationlock.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Pastes each program of the README and the Java guide into an empty folder, and runs it. */
class SamplesIT {
  /** A sample ends too soon to repay the optimizing compiler. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  @TempDir Path folder;

  static Stream<Sample> samples() throws IOException {
    return Stream.concat(Sample.allIn("README.md").stream(), Sample.allIn(Sample.GUIDE).stream());
  }

  @ParameterizedTest
  @MethodSource("samples")
  void sampleRunsAloneAndPrintsWhatItsCommentsSay(Sample sample) throws Exception {
    Path source = Files.writeString(folder.resolve(sample.className() + ".java"), sample.source());
    Programs.javac(
        "-Xlint:all,-classfile", "-Werror", "-cp", Programs.libraries(), source.toString());
    String classPath = Programs.libraries() + File.pathSeparator + ".";

    assertThat(sample.source()).as("Java skips assertions unless asked").doesNotContain("assert ");
    assertThat(
            Programs.tool(folder, "java", QUICK_START, "-cp", classPath, sample.className())
                .lines())
        .isNotEmpty()
        .containsExactlyElementsOf(sample.promisedOutput());
  }

  @Test
  void exchangeRunsOnTheModulePathToo() throws Exception {
    Programs.compile(folder, "FourStages.main(args);", Sample.named("FourStages"));

    assertThat(Programs.onModulePath(folder, QUICK_START).strip()).isEqualTo("Meet at noon");
  }
}
