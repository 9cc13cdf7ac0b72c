package org.calibrationlock.calock.dist;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.calibrationlock.calock.args.CommandSyntax;
import org.calibrationlock.calock.args.Flag;

/** Completion for bash. It works without the bash-completion package. */
public final class BashCompletion {
  private static final String SCRIPT =
      """
      # Completion of calock for bash, generated from its table of commands.
      # shellcheck shell=bash
      _calock() {
        local words=() word last='' i
        # bash breaks words at a colon, and some options have one.
        for ((i = 1; i <= COMP_CWORD; i++)); do
          word=${COMP_WORDS[i]}
          if ((i > 1)) && [[ $word == : || $last == : ]]; then
            words[${#words[@]} - 1]+=$word
          else
            words+=("$word")
          fi
          last=$word
        done
        local current=${words[${#words[@]} - 1]} previous=''
        local offer=(-W '%s')
        for word in "${words[@]:0:${#words[@]} - 1}"; do
          case $word in
      %s    esac
          previous=$word
        done
        case $previous in
      %s  esac

        COMPREPLY=()
        [[ ${offer[0]} == -f ]] && compopt -o filenames 2>/dev/null
        local typed=''
        [[ $current == *:* && $COMP_WORDBREAKS == *:* ]] && typed=${current%%:*}:
        while IFS= read -r word; do
          COMPREPLY+=("${word#"$typed"}")
        done < <(compgen "${offer[@]}" -- "$current")
      }
      complete -F _calock calock
      """;

  private BashCompletion() {}

  public static String of(List<CommandSyntax> commands) {
    return SCRIPT.formatted(
        joinWords(commands.stream()),
        commands.stream().map(BashCompletion::caseForCommand).collect(joining()),
        Stream.of(Flag.values()).map(BashCompletion::caseForValue).collect(joining()));
  }

  private static String caseForCommand(CommandSyntax command) {
    if (command.word().equals(Flag.HELP.word())) {
      // -help may stand beside any other command, so it does not narrow the options.
      return "";
    }
    String operands = command.takesOperands() ? "; [[ $current == -* ]] || offer=(-f)" : "";
    return "      %s) offer=(-W '%s')%s ;;\n"
        .formatted(command, joinWords(command.flags().stream()), operands);
  }

  private static String caseForValue(Flag flag) {
    String offer =
        switch (flag.value()) {
          case NONE -> "";
          case FILE -> "-f";
          case VARIABLE -> "-e";
          case CHOICE, TEXT -> "-W '" + joinWords(flag.choices().stream()) + "'";
        };
    return offer.isEmpty() ? "" : "    %s) offer=(%s) ;;\n".formatted(flag, offer);
  }

  private static String joinWords(Stream<?> items) {
    return items.map(Object::toString).collect(joining(" "));
  }
}
