package org.calibrationlock.calock.dist;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Predicate;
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

  public static String of(List<Entry> table) {
    StringBuilder script = new StringBuilder(START);
    String noCommand = "not " + hasAny(table, entry -> true);
    for (Entry entry : table) {
      script.append(rule(noCommand, option(entry.command().word(), entry.summary())));
      if (entry.command().takesOperands()) {
        script.append(rule(hasAny(table, entry::equals), "-F"));
      }
    }
    for (Flag flag : Flag.values()) {
      script.append(
          rule(
              hasAny(table, entry -> entry.flags().contains(flag)),
              option(flag.word(), flag.description()) + value(flag)));
    }
    return script.toString();
  }

  private static String hasAny(List<Entry> table, Predicate<Entry> wanted) {
    return table.stream()
        .filter(wanted)
        .map(entry -> entry.command().toString())
        .collect(joining(" ", "__calock_has ", ""));
  }

  private static String value(Flag flag) {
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
