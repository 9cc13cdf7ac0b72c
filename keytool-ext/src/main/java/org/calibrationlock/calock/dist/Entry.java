package org.calibrationlock.calock.dist;

import java.util.List;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.args.Syntax;

/** A row in the table of commands. */
public record Entry(Syntax command, String usage, String summary) {
  /** Returns its options. {@code -help} is both a command and an option, and is listed once. */
  List<Flag> flags() {
    return command.flags().stream().filter(flag -> !flag.word().equals(command.word())).toList();
  }
}
