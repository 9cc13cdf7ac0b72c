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

/** A parsed command line: the command, its options, and any plain words after them. */
public final class Arguments {
  private final CommandSyntax command;
  private final CommandLine options;
  private final List<String> operands;

  Arguments(CommandSyntax command, CommandLine options, List<String> operands) {
    this.command = command;
    this.options = options;
    this.operands = operands;
  }

  /** Applies the rules that hold for every command. */
  Arguments checked() throws Failure {
    for (Flag flag : Flag.values()) {
      List<String> values = values(flag);
      if (values.size() > 1 && !flag.isRepeatable()) {
        throw Failure.usage(flag + " is given twice", "give it once");
      }
      for (String value : values) {
        LocaleEncoding.requireIntact(value, "the value of " + flag);
      }
      if (has(flag) && !accepts(flag)) {
        throw Failure.usage(command + " does not take " + flag, ArgumentParser.helpHint(command));
      }
    }
    for (String operand : operands) {
      LocaleEncoding.requireIntact(operand, "an argument of " + command);
    }
    return this;
  }

  private boolean accepts(Flag flag) {
    return command.word().equals(Flag.HELP.word())
        || command.flags().contains(flag)
        || Flag.keystoreFlags().contains(flag);
  }

  public CommandSyntax command() {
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

  /** Returns every value of an option that may be repeated, in the order given. */
  public List<String> values(Flag flag) {
    String[] values = options.getOptionValues(flag.word());
    return values == null ? List.of() : List.of(values);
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

  /** Returns the file that an option names, or null if it is absent or "-" (a standard stream). */
  public @Nullable Path path(Flag flag) throws Failure {
    String value = value(flag);
    if (value == null || value.equals("-")) {
      return null;
    }
    return toPath(namesNewFolder(flag) ? value.replaceFirst("(?<=[^/])/+$", "") : value);
  }

  /** Returns whether an option names the folder that -unpack makes, and so may end in a slash. */
  public boolean namesNewFolder(Flag flag) {
    return flag == Flag.OUT && has(Flag.UNPACK);
  }

  public static Path toPath(String name) throws Failure {
    if (name.isEmpty()) {
      throw Failure.usage("a file name is empty", "check for a shell variable that is not set");
    }
    try {
      Path path = Path.of(name);
      if (!path.isAbsolute()) {
        // Java resolves a relative name against this property, which it may have decoded wrongly.
        LocaleEncoding.requireIntactFolder(System.getProperty("user.dir"), "the current folder");
      }
      // Path drops a trailing slash, and would then name a file where a folder was meant.
      if ((name.endsWith("/") || name.endsWith(File.separator)) && !Files.isDirectory(path)) {
        throw Failure.trouble(
            name + " ends in a slash, and there is no such folder",
            "check the name; a file's name has no slash at its end");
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

  /** Refuses any other value. Such options exist only so that lines written for keytool work. */
  public void requireValueIfGiven(Flag flag, String only) throws Failure {
    String value = value(flag);
    if (value != null && !value.equalsIgnoreCase(only)) {
      throw Failure.usage(
          flag + " is " + value + ", and must be " + only, "leave " + flag + " out");
    }
  }
}
