package org.calibrationlock.conformance.model;

import static org.assertj.core.api.Assertions.assertThat;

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
      offer(tool, "exec '" + found + "' \"$@\"");
    }
  }

  @Test
  void missingProverFails() throws Exception {
    assertFails(2, "eprover is not on the PATH");
  }

  @Test
  void timeOutFails() throws Exception {
    offer("eprover", "echo '# SZS status ResourceOut'; exit 8");
    assertFails(2, "eprover timed out");
  }

  @Test
  void unknownStatusFails() throws Exception {
    offer("eprover", "echo '# SZS status GaveUp'");
    assertFails(2, "unknown status 'GaveUp'");
  }

  @Test
  void silenceFails() throws Exception {
    offer("eprover", "exit 0");
    assertFails(2, "unknown status 'none'");
  }

  @Test
  void statusBeforeACrashFails() throws Exception {
    offer("eprover", "echo '# SZS status Satisfiable'; exit 139");
    assertFails(2, "exit code 139");
  }

  @Test
  void proverThatFindsNothingFails() throws Exception {
    offer("eprover", "echo '# SZS status Satisfiable'; exit 1");
    assertFails(1, "expected \"found\" and got \"none\"");
  }

  @Test
  void proverThatFindsEverythingFails() throws Exception {
    offer("eprover", "echo '% SZS status Unsatisfiable'");
    assertFails(1, "expected \"none\" and got \"found\"");
  }

  private void offer(String tool, String script) throws IOException {
    Path file = Files.writeString(folder.resolve(tool), "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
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
      assertThat(check.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      check.destroyForcibly();
    }
    assertThat(log).content().contains(message).doesNotContain("Every answer is the expected one");
    assertThat(check.exitValue()).isEqualTo(status);
  }
}
