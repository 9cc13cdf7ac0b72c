package org.calibrationlock.calock.args;

import java.util.List;

/** The headings under which the help and the manual page list the commands, in their order. */
public enum CommandGroup {
  EVERYDAY("Everyday commands"),
  KEYS("Keys and peers"),
  STAGES("The four stages of an exchange, with no saved state"),
  ABOUT("Information"),
  PAPER("The paper's scheme, which gives NO SECRECY");

  private final String heading;

  CommandGroup(String heading) {
    this.heading = heading;
  }

  public String heading() {
    return heading;
  }

  /** Returns those of the commands that belong to this group. */
  public List<CommandSyntax> select(List<CommandSyntax> commands) {
    return commands.stream().filter(command -> command.group() == this).toList();
  }
}
