package org.calibrationlock.calock.files;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.terminal.Descriptors;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.StandardStreams;
import org.calibrationlock.console.Terminals;
import org.calibrationlock.io.AtomicFile;
import org.calibrationlock.io.AtomicFile.Access;
import org.jspecify.annotations.Nullable;

/** Where output will go, checked before any password is asked for or any work is done. */
public final class Target {
  private final Path path;
  private final String name;
  private final boolean force;

  private Target(Path path, String name, boolean force) {
    this.path = path;
    this.name = name;
    this.force = force;
  }

  /**
   * Checks a file, or standard output for null.
   *
   * @param inputs what must never be written to, beside the password file
   */
  public static Target of(@Nullable Path path, Arguments arguments, List<Path> inputs)
      throws Failure {
    if (path == null || Descriptors.numberOf(path) == Descriptors.OUTPUT) {
      Descriptors.requireOutputForData();
      path = null;
    }
    Target target =
        path == null
            ? new Target(Terminals.STANDARD_OUTPUT, "standard output", true)
            : new Target(path, path.toString(), arguments.has(Flag.FORCE));
    List<Path> kept = new ArrayList<>(inputs);
    Path passwordFile = arguments.path(Flag.STOREPASS_FILE);
    if (passwordFile != null) {
      kept.add(passwordFile);
    }
    KeystoreLocation.find(arguments).ifPresent(kept::add);
    target.check(kept);
    return target;
  }

  private void check(List<Path> kept) throws Failure {
    if (Files.isDirectory(path)) {
      throw Failure.trouble("cannot write " + name + ": it is a folder", "name a file inside it");
    }
    if (!Files.isRegularFile(path)) {
      return;
    }
    for (Path input : kept) {
      if (isSameFile(input)) {
        String other = input.equals(Source.STANDARD_INPUT) ? "standard input" : input.toString();
        throw Failure.trouble(
            "the output " + name + " is the same file as " + other + ", which this command reads",
            "name another output; not even -force replaces an input or the keystore");
      }
    }
    if (!force) {
      throw Failure.trouble(
          name + " already exists", "add -force to replace it, or name another output");
    }
  }

  private boolean isSameFile(Path input) throws Failure {
    try {
      return Files.exists(input) && Files.isSameFile(path, input);
    } catch (IOException e) {
      throw Failure.cannotRead(input, e);
    }
  }

  /** Returns the file, or null for a stream. */
  public @Nullable Path file() {
    return isStream() ? null : path;
  }

  /** Returns the folder of a file, or null for a stream. */
  public @Nullable Path folder() {
    return isStream() ? null : path.toAbsolutePath().getParent();
  }

  public String name() {
    return name;
  }

  /**
   * Returns whether this is a pipe, a device or an open descriptor, none of which can be replaced.
   */
  public boolean isStream() {
    return path.equals(Terminals.STANDARD_OUTPUT)
        || Descriptors.numberOf(path) >= 0
        || (Files.exists(path) && !Files.isRegularFile(path));
  }

  public boolean isTerminal() {
    return isStream() && Terminals.isTerminal(path);
  }

  public Sink open(Access access) throws Failure {
    try {
      if (!isStream()) {
        return Sink.of(AtomicFile.create(path, access), force, name);
      }
      boolean standard = path.equals(Terminals.STANDARD_OUTPUT);
      return Sink.of(
          standard
              ? StandardStreams.output()
              : StandardStreams.writing(new FileOutputStream(path.toFile(), true)),
          name);
    } catch (IOException e) {
      throw Failure.cannotWrite(name, e);
    }
  }

  public void write(byte[] bytes, Access access) throws IOException {
    try (Sink sink = open(access)) {
      sink.write(bytes);
      sink.commit();
    }
  }
}
