package org.calibrationlock.calock.dist;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.calibrationlock.calock.args.CommandSyntax;
import org.calibrationlock.calock.args.Flag;

/** Completion for zsh. */
public final class ZshCompletion {
  private static final String SCRIPT =
      """
      #compdef calock
      # Completion of calock for zsh, generated from its table of commands.
      local word
      local -a offer
      offer=(%s)
      for word in ${words[2,CURRENT-1]}; do
        case $word in
      %s  esac
      done
      _arguments : $offer
      """;

  private ZshCompletion() {}

  public static String of(List<CommandSyntax> commands) {
    List<String> first = new ArrayList<>();
    commands.forEach(command -> first.add(describe(command, command.summary())));
    // Any command takes these, so they often come before it.
    Flag.keystoreFlags().forEach(flag -> first.add(optionSpec(flag)));
    return SCRIPT.formatted(
        arrayItems(first, ""),
        commands.stream().map(ZshCompletion::caseForCommand).collect(joining()));
  }

  private static String caseForCommand(CommandSyntax command) {
    if (command.word().equals(Flag.HELP.word())) {
      return "";
    }
    List<String> specs = new ArrayList<>(List.of("!" + command));
    command.flags().forEach(flag -> specs.add(optionSpec(flag)));
    if (command.takesOperands()) {
      specs.add("*:file:_files");
    }
    return "    %s) offer=(%s) ;;\n".formatted(command, arrayItems(specs, "    "));
  }

  private static String optionSpec(Flag flag) {
    String value = ":" + escape(flag.valueName()) + ":";
    return (flag.isRepeatable() ? "*" : "")
        + describe(flag, flag.description())
        + switch (flag.value()) {
          case NONE -> "";
          case FILE -> value + "_files";
          case CHOICE -> value + "(" + String.join(" ", flag.choices()) + ")";
          case VARIABLE -> value + "_parameters -g \"*export*\"";
          case TEXT -> value + " ";
        };
  }

  private static String describe(Object name, String description) {
    return escape(name.toString()) + "[" + escape(description) + "]";
  }

  private static String escape(String text) {
    return text.replaceAll("[\\\\:\\[\\]]", "\\\\$0");
  }

  private static String arrayItems(List<String> specs, String indent) {
    return specs.stream()
        .map(spec -> indent + "  '" + spec.replace("'", "'\\''") + "'\n")
        .collect(joining("", "\n", indent));
  }
}
