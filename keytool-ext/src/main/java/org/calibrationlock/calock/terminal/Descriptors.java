package org.calibrationlock.calock.terminal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import org.calibrationlock.console.Terminals;

/**
 * The process's file descriptors. The JVM opens its own files on the lowest free numbers, so a
 * descriptor that the caller closed looks open. Reading it would lock part of the JDK instead of
 * the user's data, and writing to it could damage the JDK.
 */
public final class Descriptors {
  public static final int INPUT = 0;
  public static final int OUTPUT = 1;
  static final int ERROR = 2;

  private static final Path FOLDER = Path.of("/dev/fd");
  private static final List<String> NAMES =
      List.of("standard input", "standard output", "standard error");
  private static final int MAX_LINKS = 40;

  /** Listed at the start of main, when the JVM has opened at most its modules file and the jar. */
  private static final List<Path> OPEN_AT_START = listOpen();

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

  /**
   * Refuses a closed standard output. If standard input is closed too, JDK 17 opens /dev/null as
   * standard output, and the data would be lost there.
   */
  public static void requireOutputForData() throws Failure {
    requireOpen(OUTPUT);
    if (isSameFile(path(OUTPUT), Path.of("/dev/null")) && isClosed(INPUT)) {
      throw Failure.trouble(
          "standard input is closed, and standard output is closed too, or leads nowhere",
          "give -out FILE, or -out /dev/null to throw the output away");
    }
  }

  static boolean isClosed(int number) {
    if (!Terminals.isUnix() || OPEN_AT_START.isEmpty()) {
      return false;
    }
    Path descriptor = path(number);
    if (!OPEN_AT_START.contains(descriptor)) {
      return true;
    }
    List<String> jvmFiles = new ArrayList<>();
    jvmFiles.add(System.getProperty("java.home") + "/lib/modules");
    jvmFiles.addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1)));
    for (String name : jvmFiles) {
      if (new File(name).isFile() && isSameFile(descriptor, Path.of(name))) {
        // With a class archive the JVM may not have opened the jar yet, and this makes it do so.
        ClassLoader.getSystemResource(JarFile.MANIFEST_NAME);
        // A second descriptor on the file means that the user really redirected from it.
        return listOpen().stream().filter(open -> isSameFile(open, descriptor)).count() == 1;
      }
    }
    return false;
  }

  private static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }
}
