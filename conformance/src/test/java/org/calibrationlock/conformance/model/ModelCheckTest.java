package org.calibrationlock.conformance.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code model/check} must not pass without real answers. These run it on stand-ins for E. */
@EnabledOnOs(OS.LINUX)
class ModelCheckTest {
  @TempDir Path folder;

  @BeforeEach
  void offerTheToolsButNoProver() throws IOException {
    for (String tool : List.of("bash", "dirname", "mktemp", "sed")) {
      Path found =
          Stream.of(System.getenv("PATH").split(":"))
              .map(entry -> Path.of(entry, tool))
              .filter(Files::isExecutable)
              .findFirst()
              .orElseThrow();
      Files.createSymbolicLink(folder.resolve(tool), found);
    }
  }

  @Test
  void missingProverFails() throws Exception {
    assertFails(2, "eprover is not on the PATH");
  }

  @Test
  void timeOutFails() throws Exception {
    prover("echo '# SZS status ResourceOut'; exit 8");
    assertFails(2, "eprover timed out");
  }

  @Test
  void unknownStatusFails() throws Exception {
    prover("echo '# SZS status GaveUp'");
    assertFails(2, "unknown status 'GaveUp'");
  }

  @Test
  void silenceFails() throws Exception {
    prover("exit 0");
    assertFails(2, "unknown status 'none'");
  }

  @Test
  void statusBeforeACrashFails() throws Exception {
    prover("echo '# SZS status Satisfiable'; exit 139");
    assertFails(2, "exit code 139");
  }

  @Test
  void proverThatFindsNothingFails() throws Exception {
    prover("echo '# SZS status Satisfiable'; exit 1");
    assertFails(1, "expected \"found\" and got \"none\"");
  }

  @Test
  void proverThatFindsEverythingFails() throws Exception {
    prover("echo '% SZS status Unsatisfiable'");
    assertFails(1, "expected \"none\" and got \"found\"");
  }

  private void prover(String script) throws IOException {
    Path prover = Files.writeString(folder.resolve("eprover"), "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(prover, PosixFilePermissions.fromString("rwx------"));
  }

  private void assertFails(int status, String message) throws Exception {
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(Path.of("model/check").toAbsolutePath().toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("PATH", folder.toString());
    builder.environment().put("TMPDIR", folder.toString());
    Process check = builder.start();
    try {
      assertTrue(check.waitFor(2, TimeUnit.MINUTES));
    } finally {
      check.destroyForcibly();
    }
    String output = Files.readString(log);
    assertEquals(status, check.exitValue(), output);
    assertTrue(output.contains(message), output);
    assertFalse(output.contains("Every answer is the expected one"), output);
  }
}
