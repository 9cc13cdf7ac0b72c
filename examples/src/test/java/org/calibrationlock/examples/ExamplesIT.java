package org.calibrationlock.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.examples.Programs.ROOT;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExamplesIT {
  @TempDir Path folder;

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource(
      delimiter = '|',
      value = {
        "FileEncryption|README.md.locked;identical: true",
        "StreamEncryption|Lines read back: 10000;is not authentic",
        "SocketExchange|Bob read: Meet at noon;Alice has the receipt",
        "ForwardSecrecy|Bob read: Meet at noon;opens nothing",
        "RowEncryption|takes 175;After the rotation: pumps, gauges;Rows encrypted again: 2;With the new key alone: valves;is refused",
        "Backup|README.md.clk;Bob restored it: true;Carol restored it: true;Any other key is refused",
        "LargeFile|passes 2 and 3: 37395 each;identical: true",
        "SevenBits|+e125 -e134 -e167 +e237 +e246 +e356 -e457;Bob reads: K"
      })
  void exampleRunsByTheCommandInItsReadme(String name, String lines) throws Exception {
    String command =
        Files.readAllLines(ROOT.resolve("examples/README.md")).stream()
            .filter(line -> line.contains("/" + name + ".java"))
            .findFirst()
            .orElseThrow();
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", command.replace("examples/target/out", "'" + folder + "'"))
            .directory(ROOT.toFile());
    shell
        .environment()
        .put(
            "PATH",
            Path.of(System.getProperty("java.home"), "bin")
                + File.pathSeparator
                + System.getenv("PATH"));

    if (!name.equals("FileEncryption")) {
      // Only the keystore's 600,000 iterations repay the optimizing compiler.
      shell.environment().put("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
    }

    assertThat(Programs.run(shell)).containsSubsequence(lines.split(";"));
  }
}
