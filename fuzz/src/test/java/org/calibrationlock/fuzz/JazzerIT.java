package org.calibrationlock.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/**
 * Runs Jazzer on each parser, from its seeds. A finding is saved where {@link ReplayTest} looks.
 */
class JazzerIT {
  @Test
  void noParserThrowsAnythingButItsDocumentedExceptions() throws Exception {
    ExecutorService jobs = Executors.newFixedThreadPool(Integer.getInteger("fuzz.jobs"));
    List<Callable<String>> runs =
        Parsers.BY_NAME.keySet().stream()
            .filter(name -> name.matches(System.getProperty("fuzz.only", ".*")))
            .<Callable<String>>map(name -> () -> fuzz(name))
            .toList();
    List<Future<String>> results = jobs.invokeAll(runs);
    jobs.shutdown();

    for (Future<String> result : results) {
      System.out.println(result.get());
    }
    for (Future<String> result : results) {
      assertThat(result.get()).contains(": Done ");
    }
  }

  private static String fuzz(String name) throws Exception {
    Path work = Parsers.ROOT.resolve("fuzz/target/jazzer").resolve(name);
    Path corpus = Files.createDirectories(work.resolve("corpus"));
    Path findings = Files.createDirectories(ReplayTest.SAVED.resolve(name));
    List<byte[]> seeds = Parsers.BY_NAME.get(name).seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed" + i), seeds.get(i));
    }
    Path log = work.resolve("log");
    int status =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:-OmitStackTraceInFastThrow",
                "-Dproject.root=" + Parsers.ROOT,
                "-Dparser=" + name,
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Parsers.class.getName(),
                "--instrumentation_includes=org.calibrationlock.**:org.bouncycastle.asn1.**",
                "-max_total_time=" + System.getProperty("fuzz.seconds"),
                "-timeout=60",
                "-report_slow_units=60",
                "-artifact_prefix=" + findings + File.separator,
                corpus.toString())
            .directory(work.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();
    String done =
        Files.readAllLines(log, ISO_8859_1).stream()
            .filter(line -> line.startsWith("Done "))
            .findAny()
            .orElse("");
    return name + ": " + (status == 0 ? done : "failed; see " + log);
  }
}
