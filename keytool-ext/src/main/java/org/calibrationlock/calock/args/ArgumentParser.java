package org.calibrationlock.calock.args;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.calibrationlock.calock.terminal.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Reads keytool-style words. Each option is rewritten to {@code --name=value} before Commons CLI
 * sees it, since that would read {@code -aliases} as {@code -alias es}, and a password that starts
 * with a dash as an option.
 */
public final class ArgumentParser {
  private final Map<String, Syntax> commands = new LinkedHashMap<>();
  private final Map<String, Flag> flags = new LinkedHashMap<>();
  private final Syntax help;
  private final List<String> words;
  private final Set<Flag> given = EnumSet.noneOf(Flag.class);
  private final List<String> rewritten = new ArrayList<>();
  private @Nullable Syntax command;
  private int next;

  private ArgumentParser(List<? extends Syntax> table, Syntax help, List<String> words) {
    this.help = help;
    this.words = words;
    for (Syntax known : table) {
      commands.put(known.word(), known);
    }
    for (Flag known : Flag.values()) {
      flags.put(known.word(), known);
    }
    flags.put("h", Flag.HELP);
    flags.put("?", Flag.HELP);
  }

  /** Reads one of the commands in the table. {@code -help} with none of them is {@code help}. */
  public static Arguments parse(List<? extends Syntax> table, Syntax help, List<String> words)
      throws Failure {
    return new ArgumentParser(table, help, words).parse();
  }

  private Arguments parse() throws Failure {
    while (next < words.size() && !operandsBegin()) {
      read(words.get(next++));
    }
    List<String> operands = words.subList(next, words.size());
    if (!operands.isEmpty()
        && operands.get(operands.size() - 1).equalsIgnoreCase(Flag.FORCE.toString())) {
      // At the very end it is far likelier to be the option, as a hint suggests it, than text.
      readFlag(Flag.FORCE, null);
      operands = operands.subList(0, operands.size() - 1);
    }
    Syntax chosen = chosenCommand();
    for (String operand : operands) {
      LocaleEncoding.requireIntact(operand, "an argument of " + chosen);
    }
    Options options = new Options();
    for (Flag flag : given) {
      options.addOption(null, flag.word(), flag.takesValue(), flag.description());
    }
    try {
      DefaultParser parser =
          DefaultParser.builder()
              .setAllowPartialMatching(false)
              .setStripLeadingAndTrailingQuotes(false)
              .get();
      return new Arguments(
          chosen, parser.parse(options, rewritten.toArray(new String[0])), operands);
    } catch (ParseException e) {
      throw new IllegalStateException("the rewritten options did not parse");
    }
  }

  /** From the first operand on, a word is text even if it has a dash. */
  private boolean operandsBegin() {
    return command != null && command.takesOperands() && !words.get(next).startsWith("-");
  }

  private void read(String word) throws Failure {
    if (!word.startsWith("-")) {
      // Not repeated in the message: it may be the second half of a password.
      throw Failure.usage(
          "argument " + next + " is not an option, and no option before it takes a value",
          commands.containsKey(word)
              ? "a command starts with a dash: -" + word
              : "put a value that has spaces in quotes; a file to read goes after -in");
    }
    int equals = word.indexOf('=');
    String name =
        word.substring(word.startsWith("--") ? 2 : 1, equals < 0 ? word.length() : equals)
            .toLowerCase(Locale.ROOT);
    Flag flag = flags.get(name);
    Syntax named = commands.get(name);
    if (flag != null) {
      readFlag(flag, equals < 0 ? null : word.substring(equals + 1));
    } else if (named == null || equals >= 0) {
      throw unknown(name);
    } else if (command != null && !command.equals(named)) {
      throw Failure.usage(
          command + " and " + named + " are both commands", "give one command at a time");
    } else {
      command = named;
    }
  }

  private void readFlag(Flag flag, @Nullable String attached) throws Failure {
    if (!given.add(flag) && flag.takesValue()) {
      throw Failure.usage(flag + " is given twice", "give it once");
    }
    if (!flag.takesValue()) {
      if (attached != null) {
        throw Failure.usage(flag + " takes no value", "write " + flag + " alone");
      }
      rewritten.add("--" + flag.word());
    } else if (attached == null && next == words.size()) {
      throw Failure.usage(flag + " needs a value", "write " + flag + " " + flag.valueName());
    } else {
      String value = attached == null ? words.get(next++) : attached;
      LocaleEncoding.requireIntact(value, "the value of " + flag);
      rewritten.add("--" + flag.word() + "=" + value);
    }
  }

  private Syntax chosenCommand() throws Failure {
    if (command == null && given.contains(Flag.HELP)) {
      return help;
    }
    if (command == null) {
      throw Failure.usage(
          "no command is given", "calock -help lists the commands, and shows a whole exchange");
    }
    for (Flag flag : given) {
      if (!command.flags().contains(flag) && !Flag.keystoreFlags().contains(flag)) {
        throw Failure.usage(
            command + " does not take " + flag, "calock " + command + " -help lists its options");
      }
    }
    return command;
  }

  private Failure unknown(String name) {
    List<String> known = new ArrayList<>();
    if (command == null) {
      commands.values().stream()
          .filter(Syntax::mayBeSuggested)
          .map(Syntax::word)
          .forEach(known::add);
    }
    for (Flag flag : command == null ? EnumSet.allOf(Flag.class) : command.flags()) {
      known.add(flag.word());
    }
    // A password typed against its option must not be repeated.
    for (Flag secret : List.of(Flag.STOREPASS, Flag.NEW)) {
      if (name.startsWith(secret.word())
          && known.stream().allMatch(word -> Spelling.distance(name, word) > 1)) {
        return Failure.usage(
            "an unknown option starts with " + secret,
            "did you mean " + secret + "? Put a space before its value");
      }
    }
    String whereToLook =
        command == null
            ? "calock -help lists the commands, and shows a whole exchange"
            : "calock " + command + " -help lists its options";
    return Failure.usage(
        "unknown option -" + name,
        Spelling.correction(name, known)
            .map(word -> "did you mean -" + word + "?")
            .orElse(whereToLook));
  }
}
