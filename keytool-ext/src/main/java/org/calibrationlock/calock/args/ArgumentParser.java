package org.calibrationlock.calock.args;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.cli.AlreadySelectedException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.OptionGroup;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.calibrationlock.calock.terminal.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Parses a keytool-style command line in three steps. The words are respelled as {@code
 * --name=value}, Commons CLI parses those, and the result is checked against the chosen command.
 */
public final class ArgumentParser {
  private final List<? extends CommandSyntax> commands;
  private final Options options = new Options();
  private final OptionGroup oneCommand = new OptionGroup();
  private final List<String> longOptions = new ArrayList<>();

  private ArgumentParser(List<? extends CommandSyntax> commands) {
    this.commands = commands;
    for (Flag flag : Flag.values()) {
      options.addOption(null, flag.word(), flag.takesValue(), flag.valueName());
    }
    for (CommandSyntax command : commands) {
      // -help is an option too, and so may stand beside another command.
      if (!options.hasLongOption(command.word())) {
        oneCommand.addOption(new Option(null, command.word(), false, null));
      }
    }
    options.addOptionGroup(oneCommand);
  }

  /** Parses a call of one of the commands, or throws a failure that explains the mistake. */
  public static Arguments parse(List<? extends CommandSyntax> commands, List<String> words)
      throws Failure {
    ArgumentParser parser = new ArgumentParser(commands);
    int firstOperand = parser.respellOptions(words);
    List<String> operands = new ArrayList<>(words.subList(firstOperand, words.size()));
    if (!operands.isEmpty() && words.get(words.size() - 1).equalsIgnoreCase("-force")) {
      // Hints say to add -force, so at the very end it is the option and not part of the text.
      operands.remove(operands.size() - 1);
      parser.longOptions.add("--force");
    }
    CommandLine line = parser.parseLongOptions();
    CommandSyntax command = parser.givenCommand();
    if (!operands.isEmpty() && (command == null || !command.takesOperands())) {
      throw parser.strayWord(operands.get(0), firstOperand + 1);
    }
    if (command == null && line.hasOption(Flag.HELP.word())) {
      command = parser.commandNamed(Flag.HELP.word());
    }
    if (command == null) {
      throw Failure.usage("no command is given", helpHint(null));
    }
    return new Arguments(command, line, operands).checked();
  }

  /**
   * Respells the options, and returns the index of the first word after them. Given the words as
   * typed, Commons CLI would mind their case, read {@code -aliases} as {@code -alias es}, and take
   * a password that starts with a dash for an option.
   */
  private int respellOptions(List<String> words) throws Failure {
    int next = 0;
    while (next < words.size() && words.get(next).startsWith("-")) {
      String word = words.get(next++);
      int nameEnd = word.contains("=") ? word.indexOf('=') : word.length();
      String typed =
          word.substring(word.startsWith("--") ? 2 : 1, nameEnd).toLowerCase(Locale.ROOT);
      String name = typed.equals("h") || typed.equals("?") ? Flag.HELP.word() : typed;
      String value = word.substring(nameEnd);
      Option option = name.startsWith("-") ? null : options.getOption(name);
      if (option == null || (!value.isEmpty() && oneCommand.getNames().contains(name))) {
        throw unknownOption(name);
      }
      if (option.hasArg() && value.isEmpty() && next < words.size()) {
        value = "=" + words.get(next++);
      }
      longOptions.add("--" + name + value);
    }
    return next;
  }

  private CommandLine parseLongOptions() throws Failure {
    try {
      return DefaultParser.builder()
          .setAllowPartialMatching(false)
          .setStripLeadingAndTrailingQuotes(false)
          .get()
          .parse(options, longOptions.toArray(new String[0]));
    } catch (AlreadySelectedException e) {
      throw Failure.usage(
          "-%s and -%s are both commands"
              .formatted(oneCommand.getSelected(), e.getOption().getLongOpt()),
          "give one command at a time");
    } catch (MissingArgumentException e) {
      String flag = "-" + e.getOption().getLongOpt();
      throw Failure.usage(
          flag + " needs a value", "write " + flag + " " + e.getOption().getDescription());
    } catch (UnrecognizedOptionException e) {
      // Every name is known by now, so this is a value after an option that takes none.
      String flag = e.getOption().substring(1, e.getOption().indexOf('='));
      throw Failure.usage(flag + " takes no value", "write " + flag + " alone");
    } catch (ParseException e) {
      // Not kept as the cause, since its message may quote a password.
      throw new IllegalStateException("unexpected " + e.getClass());
    }
  }

  /** Returns the command among the options that were respelled so far. */
  private @Nullable CommandSyntax givenCommand() {
    for (String name : oneCommand.getNames()) {
      if (longOptions.contains("--" + name)) {
        return commandNamed(name);
      }
    }
    return null;
  }

  private @Nullable CommandSyntax commandNamed(String word) {
    return commands.stream().filter(command -> command.word().equals(word)).findAny().orElse(null);
  }

  /** The message gives only the word's position, since it may be the second half of a password. */
  private Failure strayWord(String word, int position) {
    String hint = "put a value that has spaces in quotes; a file to read goes after -in";
    String previous = longOptions.isEmpty() ? "" : longOptions.get(longOptions.size() - 1);
    if (commandNamed(word) != null) {
      hint = "a command starts with a dash: -" + word;
    } else if (previous.startsWith("--to=")) {
      hint = "write -to before each key file; the file to encrypt goes after -in";
    } else if (previous.startsWith("--relay=")) {
      hint = "write the relay and the room as one word, HOST/ROOM; a file to send goes after -in";
    }
    return Failure.usage(
        "argument " + position + " is not an option, and no option before it takes a value", hint);
  }

  private Failure unknownOption(String name) {
    CommandSyntax command = givenCommand();
    List<String> known = new ArrayList<>();
    if (command == null) {
      commands.stream()
          .filter(CommandSyntax::mayBeSuggested)
          .forEach(each -> known.add(each.word()));
    }
    for (Flag flag : command == null ? List.of(Flag.values()) : command.flags()) {
      known.add(flag.word());
    }
    // A password that was typed with no space after its option must not appear in the message.
    for (Flag secret : List.of(Flag.STOREPASS, Flag.NEW)) {
      if (name.startsWith(secret.word())
          && known.stream().allMatch(word -> Spelling.distance(name, word) > 1)) {
        return Failure.usage(
            "an unknown option starts with " + secret,
            "did you mean " + secret + "? Put a space before its value");
      }
    }
    return Failure.usage(
        "unknown option -" + name,
        Spelling.correction(name, known)
            .map(word -> "did you mean -" + word + "?")
            .orElse(helpHint(command)));
  }

  static String helpHint(@Nullable CommandSyntax command) {
    return command == null
        ? "calock -help lists the commands, and shows a whole exchange"
        : "calock " + command + " -help lists its options";
  }
}
