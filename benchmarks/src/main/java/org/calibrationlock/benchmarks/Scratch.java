package org.calibrationlock.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder for the files of one benchmark. */
final class Scratch implements AutoCloseable {
  private final Path folder;

  Scratch() throws IOException {
    this("scratch");
  }

  private Scratch(String property) throws IOException {
    folder = Files.createTempDirectory(Path.of(System.getProperty(property)), "benchmark");
  }

  /** Returns a folder in which syncing takes real time, as it does not in memory. */
  static Scratch onDisk() throws IOException {
    return new Scratch("disk");
  }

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
    // A disk may take a round trip to free each file, so many are deleted at once.
    String script = "find \"$0\" -type f -print0 | xargs -0 -r -P 16 rm && rm -r \"$0\"";
    Process delete = new ProcessBuilder("sh", "-c", script, folder.toString()).inheritIO().start();
    if (delete.onExit().join().exitValue() != 0) {
      throw new IOException(folder + " could not be deleted");
    }
  }
}
