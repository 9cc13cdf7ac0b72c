package org.calibrationlock.calock.args;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.calock.terminal.Failure;
import org.jspecify.annotations.Nullable;

/** One command line, parsed. */
public final class Arguments {
  private final Syntax command;
  private final CommandLine options;
  private final List<String> operands;

  Arguments(Syntax command, CommandLine options, List<String> operands) {
    this.command = command;
    this.options = options;
    this.operands = operands;
  }

  public Syntax command() {
    return command;
  }

  public List<String> operands() {
    return operands;
  }

  public boolean has(Flag flag) {
    return options.hasOption(flag.word());
  }

  public @Nullable String value(Flag flag) {
    return options.getOptionValue(flag.word());
  }

  public String required(Flag flag) throws Failure {
    String value = value(flag);
    if (value == null) {
      throw Failure.usage(
          command + " needs " + flag + " " + flag.valueName(),
          "calock " + command + " -help explains it");
    }
    return value;
  }

  /** Returns the file that an option names, or null for none, or for "-", the standard stream. */
  public @Nullable Path path(Flag flag) throws Failure {
    String value = value(flag);
    return value == null || value.equals("-") ? null : toPath(value);
  }

  public static Path toPath(String name) throws Failure {
    if (name.isEmpty()) {
      throw Failure.usage("a file name is empty", "check for a shell variable that is not set");
    }
    try {
      Path path = Path.of(name);
      if (!path.isAbsolute()) {
        // The JDK finds a relative name through this one, not through the true current folder.
        LocaleEncoding.requireIntactFolder(System.getProperty("user.dir"), "the current folder");
      }
      // Path drops a last slash, and would then name a file where a folder was meant.
      if ((name.endsWith("/") || name.endsWith(File.separator)) && !Files.isDirectory(path)) {
        throw Failure.trouble(
            name + " ends in a slash, and there is no such folder",
            "name a file, with no slash at its end");
      }
      return path;
    } catch (InvalidPathException e) {
      throw Failure.trouble(
          name + " is no file name here: " + e.getReason(),
          "for names outside ASCII, use a UTF-8 locale such as LANG=C.UTF-8");
    }
  }

  public Level level() throws Failure {
    String value = value(Flag.LEVEL);
    return value == null ? Level.DEFAULT : toLevel(value);
  }

  public static Level toLevel(String text) throws Failure {
    try {
      return new Level(Integer.parseInt(text));
    } catch (IllegalArgumentException e) {
      throw Failure.usage("the level is " + text + ", and must be 3 to 10", "8 is the usual level");
    }
  }

  /** Refuses {@code flag} together with any of the others. */
  public void refuseTogether(Flag flag, Flag... others) throws Failure {
    for (Flag other : others) {
      if (has(flag) && has(other)) {
        throw Failure.usage(
            flag + " and " + other + " do not go together", "leave out one of them");
      }
    }
  }

  /** Refuses any value but one, for the options that exist only so that keytool's lines work. */
  public void requireValueIfGiven(Flag flag, String only) throws Failure {
    String value = value(flag);
    if (value != null && !value.equalsIgnoreCase(only)) {
      throw Failure.usage(
          flag + " is " + value + ", and must be " + only, "leave " + flag + " out");
    }
  }
}
