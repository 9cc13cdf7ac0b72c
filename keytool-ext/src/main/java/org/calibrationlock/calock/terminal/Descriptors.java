package org.calibrationlock.calock.terminal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.calibrationlock.console.Terminals;

/**
 * The process's numbered descriptors. The JVM puts its own files on the lowest free numbers, so one
 * that the caller left closed looks open: reading it would lock part of the JDK in place of the
 * user's data, and writing to it could damage the JDK.
 */
public final class Descriptors {
  public static final int INPUT = 0;
  public static final int OUTPUT = 1;
  static final int ERROR = 2;

  private static final Path FOLDER = Path.of("/dev/fd");
  private static final List<String> NAMES =
      List.of("standard input", "standard output", "standard error");
  private static final int MAX_LINKS = 40;

  /** Taken by the first line of main, when the JVM's only own files are its modules and the jar. */
  private static final List<Path> AT_START = listOpen();

  private Descriptors() {}

  private static List<Path> listOpen() {
    List<Path> open = new ArrayList<>();
    for (String name : Objects.requireNonNullElse(FOLDER.toFile().list(), new String[0])) {
      // The listing's own descriptor is among the names, and is closed by now.
      if (Files.exists(FOLDER.resolve(name))) {
        open.add(FOLDER.resolve(name));
      }
    }
    return List.copyOf(open);
  }

  /** Returns the descriptor that a name such as /dev/stdin leads to, through any links, or -1. */
  public static int numberOf(Path path) {
    try {
      Path step = path.toAbsolutePath();
      for (int links = 0; links < MAX_LINKS && step.getParent() != null; links++) {
        String name = step.getFileName().toString();
        if (name.matches("[0-9]{1,9}") && isSameFile(step.getParent(), FOLDER)) {
          return Integer.parseInt(name);
        }
        if (!Files.isSymbolicLink(step)) {
          break;
        }
        step = step.resolveSibling(Files.readSymbolicLink(step));
      }
      return -1;
    } catch (IOException e) {
      return -1;
    }
  }

  public static Path path(int number) {
    return FOLDER.resolve(Integer.toString(number));
  }

  public static String name(int number) {
    return number < NAMES.size() ? NAMES.get(number) : "descriptor " + number;
  }

  /** Refuses a descriptor that was closed when calock started. */
  public static void requireOpen(int number) throws Failure {
    if (isClosed(number)) {
      throw Failure.trouble(
          name(number) + " is closed", "redirect it, or name a file in its place");
    }
  }

  /** With both of the first two closed, JDK 17 puts /dev/null on the second, where data is lost. */
  public static void requireOutputForData() throws Failure {
    requireOpen(OUTPUT);
    if (isSameFile(path(OUTPUT), Path.of("/dev/null")) && isClosed(INPUT)) {
      throw Failure.trouble(
          "standard input is closed, and standard output is closed too, or leads nowhere",
          "give -out FILE, or -out /dev/null to throw the output away");
    }
  }

  static boolean isClosed(int number) {
    if (!Terminals.isUnix() || AT_START.isEmpty()) {
      return false;
    }
    Path descriptor = path(number);
    if (!AT_START.contains(descriptor)) {
      return true;
    }
    List<String> own = new ArrayList<>();
    own.add(System.getProperty("java.home") + "/lib/modules");
    own.addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1)));
    for (String name : own) {
      if (new File(name).isFile() && isSameFile(descriptor, Path.of(name))) {
        // If the user did redirect from that very file, the JVM has a descriptor of its own too.
        return descriptorsOn(descriptor) == 1;
      }
    }
    return false;
  }

  private static long descriptorsOn(Path file) {
    return AT_START.stream().filter(other -> isSameFile(other, file)).count();
  }

  private static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }
}
