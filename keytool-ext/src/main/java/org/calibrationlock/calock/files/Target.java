package org.calibrationlock.calock.files;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.tar.Unpacker;
import org.calibrationlock.calock.terminal.Descriptors;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.console.Terminals;
import org.calibrationlock.internal.store.files.AtomicFile;
import org.calibrationlock.internal.store.files.AtomicFile.Access;
import org.calibrationlock.internal.store.files.StorePaths;
import org.jspecify.annotations.Nullable;

/**
 * An output file or stream, or the folder that {@code -unpack} makes. It is checked on creation, so
 * that a command fails before it asks for a password or does any work.
 */
public final class Target {
  private static final int STICKY_BIT = 0x200;
  private static final String PROTECTED_HINT =
      "name another output; not even -force replaces an input or the keystore";

  private final Path path;
  private final String name;
  private final boolean force;
  private final boolean unpacks;

  private Target(Path path, String name, boolean force, boolean unpacks) {
    this.path = path;
    this.name = name;
    this.force = force;
    this.unpacks = unpacks;
  }

  /**
   * Returns the target for a path, or for standard output if the path is null. With {@code -unpack}
   * the path names a new folder.
   *
   * @param inputs files that the output must not overwrite. The keystore and the password file are
   *     always protected
   */
  public static Target of(@Nullable Path path, Arguments arguments, List<Path> inputs)
      throws Failure {
    if (arguments.has(Flag.UNPACK)) {
      return ofNewFolder(path, arguments);
    }
    if (path == null || Descriptors.numberOf(path) == Descriptors.OUTPUT) {
      Descriptors.requireOutputForData();
      path = null;
    }
    Target target =
        path == null
            ? new Target(Terminals.STANDARD_OUTPUT, "standard output", true, false)
            : new Target(path, path.toString(), arguments.has(Flag.FORCE), false);
    List<Path> protectedFiles = new ArrayList<>(inputs);
    Path passwordFile = arguments.path(Flag.STOREPASS_FILE);
    if (passwordFile != null) {
      protectedFiles.add(passwordFile);
    }
    target.requireNotKeystore(arguments);
    target.requireNotFolder(arguments);
    target.requireMayWrite(protectedFiles);
    return target;
  }

  private static Target ofNewFolder(@Nullable Path path, Arguments arguments) throws Failure {
    if (path == null) {
      throw Failure.usage(
          "-unpack needs -out FOLDER, and cannot write to standard output",
          "name a folder that does not exist yet, or leave out -unpack to get the tar archive");
    }
    Target target = new Target(path, path.toString(), false, true);
    target.requireNotKeystore(arguments);
    FolderOutput.requireNew(path);
    return target;
  }

  private void requireNotKeystore(Arguments arguments) throws Failure {
    Path keystore = KeystoreLocation.find(arguments).orElse(null);
    if (keystore != null && StorePaths.isReserved(path, keystore)) {
      throw Failure.trouble(
          "the output %s is the same file as %s, the keystore, or as its temporary or lock file"
              .formatted(name, keystore),
          PROTECTED_HINT);
    }
  }

  private void requireNotFolder(Arguments arguments) throws Failure {
    if (Files.isDirectory(path)) {
      boolean mayUnpack = arguments.command().flags().contains(Flag.UNPACK);
      throw Failure.trouble(
          "cannot write " + name + ": it is a folder",
          "name a file inside it" + (mayUnpack ? ", or a new folder with -unpack" : ""));
    }
  }

  private void requireMayWrite(List<Path> protectedFiles) throws Failure {
    try {
      if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
        return;
      }
    } catch (NoSuchFileException isNew) {
      return;
    } catch (IOException e) {
      if (path.equals(Terminals.STANDARD_OUTPUT)) {
        return;
      }
      // For example, a name that is too long would otherwise fail only at the final rename.
      throw Failure.cannotWrite(name, e);
    }
    for (Path input : protectedFiles) {
      if (isSameFile(input)) {
        String other = input.equals(Source.STANDARD_INPUT) ? "standard input" : input.toString();
        throw Failure.trouble(
            "the output " + name + " is the same file as " + other + ", which this command reads",
            PROTECTED_HINT);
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

  /** Returns the file or the folder, or null for a stream. */
  public @Nullable Path file() {
    return isStream() ? null : path;
  }

  public String name() {
    return name;
  }

  public boolean unpacks() {
    return unpacks;
  }

  /** Returns whether this is a pipe, a device or an open descriptor, and so is written in place. */
  public boolean isStream() {
    if (unpacks) {
      return false;
    }
    return path.equals(Terminals.STANDARD_OUTPUT)
        || Descriptors.numberOf(path) >= 0
        || (Files.exists(path) && !Files.isRegularFile(path));
  }

  public boolean isTerminal() {
    return isStream() && Terminals.isTerminal(path);
  }

  /**
   * Fails now if the file could not be given its name later. Some file systems, such as FAT, refuse
   * a name only when it is created, so this creates it in a temporary folder beside the target.
   */
  void requireStorable() throws IOException {
    open(Access.OWNER_ONLY).close();
    try {
      Path file = AtomicFile.followLinks(path);
      Path trialFolder = Files.createTempDirectory(file.resolveSibling("."), ".calock-");
      try {
        Files.delete(Files.createFile(trialFolder.resolve(file.getFileName())));
        requireReplaceable(file, trialFolder);
      } finally {
        Files.delete(trialFolder);
      }
    } catch (IOException e) {
      throw Failure.cannotWrite(name, e);
    }
  }

  /** In a sticky folder such as /tmp, only root and the two owners may replace a file. */
  private static void requireReplaceable(Path file, Path createdByUs) throws IOException {
    if (!Terminals.isUnix() || !Files.exists(file)) {
      return;
    }
    Path folder = file.resolveSibling(".");
    boolean sticky = ((int) Files.getAttribute(folder, "unix:mode") & STICKY_BIT) != 0;
    List<Object> allowedUsers =
        List.of(0, Files.getAttribute(file, "unix:uid"), Files.getAttribute(folder, "unix:uid"));
    if (sticky && !allowedUsers.contains(Files.getAttribute(createdByUs, "unix:uid"))) {
      throw new IOException("it belongs to another user, in a shared folder");
    }
  }

  public Sink open(Access access) throws Failure {
    try {
      if (unpacks) {
        Path parent = path.toAbsolutePath().resolveSibling(".").toRealPath();
        return new Sink(Unpacker.in(parent), parent.resolve(path.getFileName()), name);
      }
      if (!isStream()) {
        return new Sink(AtomicFile.create(path, access), force, name);
      }
      FileOutputStream stream =
          path.equals(Terminals.STANDARD_OUTPUT)
              ? new FileOutputStream(FileDescriptor.out)
              : new FileOutputStream(path.toFile(), true);
      return new Sink(stream, path, name);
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
