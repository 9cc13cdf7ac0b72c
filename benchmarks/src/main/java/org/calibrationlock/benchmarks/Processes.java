package org.calibrationlock.benchmarks;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times whole commands in a scratch folder, and watches their memory. */
final class Processes {
  static final Path ROOT = Path.of(System.getProperty("project.root"));
  static final Path BIN = Path.of(System.getProperty("java.home"), "bin");
  static final String CALOCK = ROOT.resolve("calock").toString();
  static final Pattern CALOCK_PORT = Pattern.compile("Listening on 127.0.0.1:(\\d+)\n");

  private static final long TIMEOUT_SECONDS = 300;
  private static final long POLL_MILLIS = 50;

  private final Scratch scratch;
  private final Medians medians = new Medians();
  private final Map<String, String> environment = new HashMap<>();

  Processes(Scratch scratch) {
    this.scratch = scratch;
    environment.put("JAVA_HOME", System.getProperty("java.home"));
  }

  Medians medians() {
    return medians;
  }

  void setJavaOptions(String options) {
    environment.put("CALOCK_JAVA_OPTIONS", options);
  }

  /** Builds a command line by splitting the arguments at each space. */
  static List<String> command(String program, String spacedArguments) {
    return Stream.concat(Stream.of(program), Arrays.stream(spacedArguments.split(" ", -1)))
        .toList();
  }

  /** Makes a key with keytool, whose quick password check adds little to a large file's time. */
  void makeKeystore(String keystoreOptions) throws IOException, InterruptedException {
    Path jar = ROOT.resolve("keytool-ext/target/calock.jar");
    Files.copy(jar, scratch.file("calock.jar"), StandardCopyOption.REPLACE_EXISTING);
    run(
        "keys",
        command(
            BIN.resolve("keytool").toString(),
            "-genseckey -keyalg CalibrationLock -keysize 256 -alias mykey "
                + keystoreOptions
                + " -providerclass org.calibrationlock.CalibrationLockProvider -providerpath calock.jar"));
  }

  /** Runs a command, and records its time and its peak resident memory under the name. */
  void run(String name, List<String> command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    await(start, Map.of(name, start(name, command)));
  }

  /**
   * Runs a command, and records only its time. Polling its memory would slow a command that uses
   * every core.
   */
  void time(String name, List<String> command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = start(name, command);
    if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS) || process.exitValue() != 0) {
      throw killAndReport(name, List.of(process));
    }
    medians.add(name, (System.nanoTime() - start) / 1e9);
  }

  /** Returns a command's peak resident bytes. It polls too often for the run to be timed. */
  double peakResident(List<String> command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = start("resident", command);
    double peak = 0;
    while (!process.waitFor(1, TimeUnit.MILLISECONDS) && isWithinTimeout(start)) {
      peak = Math.max(peak, peakResidentBytes(process));
    }
    if (process.isAlive() || process.exitValue() != 0) {
      throw killAndReport("resident", List.of(process));
    }
    return peak;
  }

  /** Starts a command, whose output is thrown away. */
  Process start(String name, List<String> command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(scratch.folder().toFile())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(errors(name).toFile());
    builder.environment().putAll(environment);
    return builder.start();
  }

  /**
   * Waits until a command's standard error matches the pattern, and returns the first group. A file
   * gives no event when it grows, so this polls.
   */
  String awaitLine(String name, Process process, Pattern line)
      throws IOException, InterruptedException {
    for (long start = System.nanoTime();
        process.isAlive() && isWithinTimeout(start);
        Thread.sleep(1)) {
      Matcher said = line.matcher(Files.readString(errors(name)));
      if (said.find()) {
        return said.group(1);
      }
    }
    throw killAndReport(name, List.of(process));
  }

  /** Records, under each one's name, the seconds from {@code start} until all have ended. */
  void await(long start, Map<String, Process> running) throws IOException, InterruptedException {
    Map<String, Double> peaks = new HashMap<>();
    for (Map.Entry<String, Process> one : running.entrySet()) {
      Process process = one.getValue();
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS) && isWithinTimeout(start)) {
        running.forEach((name, each) -> peaks.merge(name, peakResidentBytes(each), Math::max));
      }
      if (process.isAlive() || process.exitValue() != 0) {
        throw killAndReport(one.getKey(), running.values());
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    for (String name : running.keySet()) {
      medians.add(name, seconds);
      medians.addBytes(name, peaks.getOrDefault(name, 0.0));
    }
  }

  /**
   * Starts a listener, and times the sender that connects to its port. Records the samples "send"
   * and "receive", with the peer's name added.
   */
  void timeTransfer(
      String peer, List<String> listen, Pattern listening, Function<String, List<String>> connect)
      throws IOException, InterruptedException {
    Process receiver = start("receive" + peer, listen);
    String port = awaitLine("receive" + peer, receiver, listening);
    long start = System.nanoTime();
    Process sender = start("send" + peer, connect.apply(port));
    await(start, Map.of("send" + peer, sender, "receive" + peer, receiver));
  }

  private static boolean isWithinTimeout(long start) {
    return System.nanoTime() - start < TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS);
  }

  private IOException killAndReport(String failed, Collection<Process> all) throws IOException {
    for (Process process : all) {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
    return new IOException(failed + " failed or stalled: " + Files.readString(errors(failed)));
  }

  private Path errors(String name) {
    return scratch.file(name + ".errors");
  }

  /** Reads /proc, because Java has no call for the memory of another process. */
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
