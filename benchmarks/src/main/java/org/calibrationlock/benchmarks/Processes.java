package org.calibrationlock.benchmarks;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Times whole commands, turn about with their peers. */
final class Processes {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Path BIN = Path.of(System.getProperty("java.home"), "bin");
  private static final String CALOCK = ROOT.resolve("calock").toString();
  private static final String STORE = "-keystore k.p12 -storepass benchmark";

  private final Scratch scratch;
  private final Medians medians = new Medians();

  /** Does nothing, to time an empty JVM. */
  static final class Empty {
    private Empty() {}

    public static void main(String[] args) {}
  }

  Processes(Scratch scratch) {
    this.scratch = scratch;
  }

  Medians startUp() throws IOException, InterruptedException {
    String classes = ROOT.resolve("benchmarks/target/classes").toString();
    run("first", CALOCK, "-version");
    for (int round = 0; round < 31; round++) {
      run("version", CALOCK, "-version");
      run("empty", List.of(BIN.resolve("java").toString(), "-cp", classes, Empty.class.getName()));
    }
    return medians;
  }

  /** Runs one stage of the paper's program: stage 2 of the recorded run at level 8. */
  double papersStage(Path program) throws IOException, InterruptedException {
    Files.copy(
        ROOT.resolve("testdata/reference/calcrypt/level8/m1.cry"),
        scratch.file("m1.cry"),
        StandardCopyOption.REPLACE_EXISTING);
    run("paper", List.of("python3", program.toAbsolutePath().toString(), "m1.cry"));
    if (Files.notExists(scratch.file("m2.cry"))) {
      throw new IOException(program + " wrote no m2.cry");
    }
    return medians.of("paper");
  }

  /** Locks and opens a file with calock and with age, each time to a new file. */
  Medians files(long bytes) throws IOException, InterruptedException {
    scratch.fill("plain", bytes);
    Files.copy(scratch.file("plain"), scratch.file("locked"));
    Files.copy(scratch.file("plain"), scratch.file("opened"));
    Files.copy(ROOT.resolve("keytool-ext/target/calock.jar"), scratch.file("calock.jar"));
    run(
        "keys",
        BIN.resolve("keytool").toString(),
        "-genseckey -keyalg CalibrationLock -keysize 256 -alias mykey "
            + STORE
            + " -providerclass org.calibrationlock.CalibrationLockProvider -providerpath calock.jar");
    run("keys", "age-keygen", "-o age.key");
    run("first", CALOCK, "-version");
    for (int round = 0; round < Integer.getInteger("rounds", 3); round++) {
      rewrite("locked", "lock", CALOCK, "-lock -own " + STORE + " -in plain -out locked");
      rewrite("opened", "open", CALOCK, "-open -own " + STORE + " -in locked -out opened");
      requireOpened();
      rewrite("locked", "lockAge", "age", "-e -i age.key -o locked plain");
      rewrite("opened", "openAge", "age", "-d -i age.key -o opened locked");
      requireOpened();
    }
    return medians;
  }

  /**
   * Deletes the last output just before the run. Pages that were freed long ago can cost a virtual
   * machine three times as much to fill, so every command must start from the same state.
   */
  private void rewrite(String output, String name, String program, String arguments)
      throws IOException, InterruptedException {
    Files.delete(scratch.file(output));
    run(name, program, arguments);
  }

  private void requireOpened() throws IOException {
    if (Files.mismatch(scratch.file("plain"), scratch.file("opened")) >= 0) {
      throw new IOException("what was opened differs from what was locked");
    }
  }

  private void run(String name, String program, String spacedArguments)
      throws IOException, InterruptedException {
    run(
        name,
        Stream.concat(Stream.of(program), Arrays.stream(spacedArguments.split(" ", -1))).toList());
  }

  /**
   * Records the seconds under the name, and the peak resident bytes under the name and " bytes".
   */
  private void run(String name, List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(scratch.folder().toFile())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(scratch.file("errors").toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    long start = System.nanoTime();
    Process process = builder.start();
    double peak = 0;
    while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakResidentBytes(process));
    }
    medians.add(name, (System.nanoTime() - start) / 1e9);
    medians.add(name + " bytes", peak);
    if (process.exitValue() != 0) {
      throw new IOException(command + " failed: " + Files.readString(scratch.file("errors")));
    }
  }

  private static double peakResidentBytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToDouble(line -> 1024.0 * Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
