package org.calibrationlock.internal.store.files;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Copies a Linux ACL from one file to another. Java can neither read one, nor remove the one that a
 * new file inherits from its folder, so this runs the system's {@code cp}.
 */
final class LinuxAcl {
  private static final String CP = "/bin/cp";

  private LinuxAcl() {}

  /**
   * Gives {@code to} exactly the ACL of {@code from}, or none if that has none.
   *
   * @return false if it was tried and failed, so that the two ACLs may differ
   */
  static boolean copy(Path from, Path to) throws IOException {
    if (!to.getFileSystem().equals(FileSystems.getDefault()) || !canCopy()) {
      return true;
    }
    long size = Files.size(to);
    ProcessBuilder command =
        new ProcessBuilder(
                CP, "--attributes-only", "--preserve=mode", "--", from.toString(), to.toString())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD);
    Process process;
    try {
      process = command.start();
    } catch (IOException cannotStart) {
      return false;
    }
    try {
      boolean copied = process.waitFor() == 0;
      if (Files.size(to) < size) {
        throw new IOException(CP + " emptied the new file, when it was to copy only the ACL");
      }
      return copied;
    } catch (InterruptedException e) {
      process.destroyForcibly().onExit().join();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private static boolean canCopy() throws IOException {
    Path cp = Path.of(CP);
    // BusyBox's cp does not support ACLs.
    return "Linux".equals(System.getProperty("os.name"))
        && Files.isExecutable(cp)
        && !cp.toRealPath().endsWith("busybox");
  }
}
