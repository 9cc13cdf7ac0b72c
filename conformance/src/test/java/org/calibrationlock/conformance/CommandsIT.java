package org.calibrationlock.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.calibrationlock.CalibrationLockProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The five commands, from the packaged jar. */
class CommandsIT {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));

  @TempDir Path folder;

  /** Another provider, which has Sealed mode alone. */
  public static final class SealedOnly extends Provider {
    private static final long serialVersionUID = 1;

    public SealedOnly() {
      super("SealedOnly", "1", "");
      putService(
          new Service(
              this,
              "Cipher",
              "CalibrationLock",
              "",
              List.of(),
              Map.of("SupportedModes", "SEALED")) {
            @Override
            public Object newInstance(Object parameter) throws NoSuchAlgorithmException {
              return new CalibrationLockProvider()
                  .getService("Cipher", "CalibrationLock")
                  .newInstance(null);
            }
          });
    }
  }

  @Test
  void vectorsPassAndWhatAnotherProviderLacksIsSkippedByName() throws Exception {
    assertThat(run(0, "vectors")).matches("\\d{4} passed, 0 failed\\R");
    assertThat(
            run(
                0,
                "vectors",
                "-providerclass",
                SealedOnly.class.getName(),
                "-providerpath",
                ROOT.resolve("conformance/target/test-classes").toString(),
                ROOT.resolve("conformance/vectors").toString()))
        .contains("SealedOnly lacks CalibrationLock/Textbook/SpreadPadding")
        .contains("one_pass_test.json: SealedOnly lacks a KeyFactory")
        .containsPattern("\n\\d{3} passed, 0 failed\\R$");
  }

  @Test
  void tablesMarkExactlyTheValuesThatDiffer() throws Exception {
    assertThat(
            run(0, "tables")
                .lines()
                .filter(line -> line.endsWith("<- differs"))
                .map(line -> line.strip().replaceAll(" +", " ")))
        .containsExactly(
            "level 8 6.27e485 6.1e485 <- differs",
            "level 9 9.71e1139 1.9e1140 <- differs",
            "level 10 1.44e2607 5.3e2607 <- differs",
            "level 3 128 127 <- differs");
  }

  @Test
  void censusWritesItsPrimariesAndReplacesNoFile() throws Exception {
    assertThat(run(0, "census", "-level", "3", "-out", "census").strip()).isEqualTo("30");
    assertThat(Files.readAllLines(folder.resolve("census/points7-forms3-01.txt")))
        .hasSize(30)
        .allMatch(line -> line.matches("[1-7]{21}"));
    assertThat(run(3, "census", "-level", "3", "-out", "census")).isEmpty();
  }

  @Test
  void codesAndAuditPrintTheirResultAlone() throws Exception {
    Path recorded = ROOT.resolve("testdata/reference/calcrypt/level7");

    assertThat(run(0, "codes", "-level", "3").lines())
        .hasSize(4)
        .allMatch(line -> line.matches("P\\d+ \\d+ [+-]{7}"));
    assertThat(
            run(0, "audit", recorded + "/m1.cry", recorded + "/m2.cry", recorded + "/m3.cry")
                + "\n")
        .isEqualTo(Files.readString(recorded.resolve("m.txt")));
    assertThat(run(1, "audit", recorded + "/m2.cry", recorded + "/m1.cry", recorded + "/m3.cry"))
        .isEmpty();
    assertThat(run(2, "codes", "-level", "5")).isEmpty();
  }

  private String run(int status, String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-jar",
                ROOT.resolve("conformance/target/calock-conformance.jar").toString()));
    command.addAll(List.of(arguments));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int actual =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    assertThat(actual).as(Files.readString(err) + Files.readString(out)).isEqualTo(status);
    return Files.readString(out);
  }
}
