package org.calibrationlock.calock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One class archive for all end-to-end tests, made as the launcher makes its own. */
final class ClassArchive {
  private static Path archive;

  private ClassArchive() {}

  /** Returns the archive, which the first call makes. */
  static synchronized Path path() throws IOException, InterruptedException {
    if (archive == null) {
      Path folder = Files.createTempDirectory(EndToEnd.JAR.getParent(), "test-archive");
      java(folder, "-XX:DumpLoadedClassList=list", TrainingRun.class.getName(), ".");
      java(folder, "-Xshare:dump", "-XX:SharedClassListFile=list", "-XX:SharedArchiveFile=a.jsa");
      archive = folder.resolve("a.jsa");
      folder.toFile().deleteOnExit();
      List.of(folder.toFile().listFiles()).forEach(file -> file.deleteOnExit());
    }
    return archive;
  }

  private static void java(Path folder, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("@" + EndToEnd.JVM_OPTIONS, "-Xmx128m", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", EndToEnd.JAR.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder java = new ProcessBuilder(command).directory(folder.toFile());
    java.environment().keySet().removeAll(EndToEnd.JVM_VARIABLES);
    Process process = java.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();

    byte[] errors = process.getErrorStream().readAllBytes();
    new Result(process.waitFor(), new byte[0], errors).ok();
  }
}
