package org.calibrationlock.calock.dist;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Predicate;
import org.calibrationlock.calock.args.CommandSyntax;
import org.calibrationlock.calock.args.Flag;

/** Completion for fish. */
public final class FishCompletion {
  private static final String START =
      """
      # Completion of calock for fish, generated from its table of commands.
      function __calock_has
          for word in (commandline -opc)
              contains -- $word $argv; and return 0
          end
          return 1
      end

      complete -c calock -f
      """;

  private FishCompletion() {}

  public static String of(List<CommandSyntax> commands) {
    StringBuilder script = new StringBuilder(START);
    String noCommand = "not " + lineHasAny(commands, command -> true);
    for (CommandSyntax command : commands) {
      script.append(rule(noCommand, option(command.word(), command.summary())));
      if (command.takesOperands()) {
        script.append(rule(lineHasAny(commands, command::equals), "-F"));
      }
    }
    for (Flag flag : Flag.values()) {
      script.append(
          rule(
              lineHasAny(commands, command -> command.flags().contains(flag)),
              option(flag.word(), flag.description()) + valueCompletion(flag)));
    }
    return script.toString();
  }

  private static String lineHasAny(List<CommandSyntax> commands, Predicate<CommandSyntax> wanted) {
    return commands.stream()
        .filter(wanted)
        .map(Object::toString)
        .collect(joining(" ", "__calock_has ", ""));
  }

  private static String valueCompletion(Flag flag) {
    return switch (flag.value()) {
      case NONE -> "";
      case FILE -> " -r -F";
      case CHOICE -> " -x -a " + quote(String.join(" ", flag.choices()));
      case VARIABLE -> " -x -a '(set --names --export)'";
      case TEXT -> " -x";
    };
  }

  private static String option(String word, String description) {
    return "-o " + word + " -d " + quote(description);
  }

  private static String rule(String condition, String offer) {
    return "complete -c calock -n " + quote(condition) + " " + offer + "\n";
  }

  private static String quote(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
