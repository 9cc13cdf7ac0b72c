package org.calibrationlock.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder for the files of one benchmark. */
final class Scratch implements AutoCloseable {
  private final Path folder =
      Files.createTempDirectory(Path.of(System.getProperty("scratch")), "benchmark");

  Scratch() throws IOException {}

  Path folder() {
    return folder;
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  void fill(String name, long bytes) throws IOException {
    byte[] piece = Inputs.bytes(Inputs.MIB);
    try (OutputStream output = Files.newOutputStream(file(name))) {
      for (long written = 0; written < bytes; written += piece.length) {
        output.write(piece, 0, (int) Math.min(piece.length, bytes - written));
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
