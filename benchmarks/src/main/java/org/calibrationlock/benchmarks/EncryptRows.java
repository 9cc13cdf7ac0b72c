package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.MIB;
import static org.calibrationlock.benchmarks.Processes.CALOCK;
import static org.calibrationlock.benchmarks.Processes.ROOT;
import static org.calibrationlock.benchmarks.Processes.command;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.calibrationlock.benchmarks.SizeChart.Point;

/** The rows that time {@code calock -encrypt -to} as a whole process, its output thrown away. */
final class EncryptRows {
  private static final String WORK = "calock -encrypt -to";
  private static final String AGE = "age -r";
  private static final String STORE = "-keystore k.p12 -storepass benchmark";
  private static final Pattern AGE_RECIPIENT = Pattern.compile("age1\\w+");

  private static final long FEW_BYTES = 3;
  private static final List<Long> SIZES =
      List.of(FEW_BYTES, 128L * MIB, 256L * MIB, 512L * MIB, 1024L * MIB, 2048L * MIB, 4096L * MIB);

  private final Scratch scratch;
  private final Processes processes;
  private final Medians medians;
  private final String ageRecipient;

  private EncryptRows(Scratch scratch) throws IOException, InterruptedException {
    this.scratch = scratch;
    processes = new Processes(scratch);
    medians = processes.medians();
    // calock makes this keystore itself, so it has the full number of iterations.
    processes.time("keys", command(CALOCK, "-exportpublickey -file key.pem " + STORE));
    processes.time("keys", command("age-keygen", "-o age.key"));
    ageRecipient =
        AGE_RECIPIENT
            .matcher(Files.readString(scratch.file("age.key")))
            .results()
            .map(MatchResult::group)
            .findFirst()
            .orElseThrow();
  }

  /** Prints a large file beside age, and a few bytes beside a command that needs the keystore. */
  static void largeAndSmall() throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      EncryptRows rows = new EncryptRows(scratch);
      rows.besideAge(2048L * MIB);
      rows.besideLockOwn();
    }
  }

  /** Prints each size beside age and the size at which the two are level, and draws the chart. */
  static void bySize() throws IOException, InterruptedException {
    List<Point> points;
    try (Scratch scratch = new Scratch()) {
      points = new EncryptRows(scratch).timeBesideAge(SIZES, runs(2));
    }
    for (Point point : points) {
      Table.row(work(point.bytes()), "ms", point.ours() * 1e3, AGE, point.theirs() * 1e3);
    }
    SizeChart chart = new SizeChart(WORK, AGE, points);
    OptionalDouble level = chart.levelBytes();
    if (level.isPresent()) {
      Table.row(WORK + ", level with " + AGE + " at", "MiB", level.getAsDouble() / MIB);
    } else {
      Table.row(
          WORK + ", still behind " + AGE + " at",
          "MiB",
          SIZES.get(SIZES.size() - 1) / (double) MIB);
    }
    int jdk = Runtime.version().feature();
    Files.writeString(
        ROOT.resolve("benchmarks/target/encrypt-by-size-" + jdk + ".svg"),
        chart.toSvg("Time to encrypt a file, whole process, JDK " + jdk));
  }

  private void besideAge(long bytes) throws IOException, InterruptedException {
    Point point = timeBesideAge(List.of(bytes), runs(7)).get(0);
    Table.speed(work(bytes), bytes, point.ours(), AGE, point.theirs());
    printResident(bytes);
  }

  private void besideLockOwn() throws IOException, InterruptedException {
    scratch.fill(input(FEW_BYTES), FEW_BYTES);
    List<String> lockOwn =
        command(CALOCK, "-lock -own -out /dev/null -in " + input(FEW_BYTES) + " " + STORE);
    for (int run = 0; run < runs(15); run++) {
      processes.time("encrypt", encrypt(FEW_BYTES));
      processes.time("lock", lockOwn);
    }
    Table.row(
        work(FEW_BYTES),
        "ms",
        medians.of("encrypt") * 1e3,
        "calock -lock -own",
        medians.of("lock") * 1e3);
    printResident(FEW_BYTES);
  }

  /** Each run goes through all the sizes, so that a slow spell does not fall on one of them. */
  private List<Point> timeBesideAge(List<Long> sizes, int runs)
      throws IOException, InterruptedException {
    for (long bytes : sizes) {
      scratch.fill(input(bytes), bytes);
    }
    for (int run = 0; run < runs; run++) {
      for (long bytes : sizes) {
        processes.time("ours" + bytes, encrypt(bytes));
        processes.time("age" + bytes, List.of("age", "-r", ageRecipient, input(bytes)));
      }
    }
    List<Point> points = new ArrayList<>();
    for (long bytes : sizes) {
      points.add(new Point(bytes, medians.of("ours" + bytes), medians.of("age" + bytes)));
    }
    return points;
  }

  private void printResident(long bytes) throws IOException, InterruptedException {
    Table.row(work(bytes) + ", resident", "MiB", processes.peakResident(encrypt(bytes)) / MIB);
  }

  private static List<String> encrypt(long bytes) {
    return command(CALOCK, "-encrypt -to key.pem -in " + input(bytes));
  }

  private static String input(long bytes) {
    return "plain" + bytes;
  }

  private static String work(long bytes) {
    return WORK + ", " + (bytes < MIB ? bytes + " bytes" : bytes / MIB + " MiB");
  }

  private static int runs(int perRound) {
    return perRound * Integer.getInteger("rounds", 3);
  }
}
