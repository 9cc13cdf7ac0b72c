package org.calibrationlock.calock;

import java.util.ArrayList;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.CommandGroup;
import org.calibrationlock.calock.args.CommandSyntax;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;

/** {@code -help} and {@code -version}. */
final class Help {
  /** The everyday tasks, each from start to end. */
  static final String TASKS =
      """
      Encrypt a file for yourself, and open it again.

        calock -encrypt -in FILE -out FILE.clk
        calock -decrypt -in FILE.clk -out FILE

      Encrypt a file to someone's public key. This does not prove who wrote it.

        bob$   calock -exportpublickey -file bob.pem
        alice$ calock -encrypt -to bob.pem -in FILE -out FILE.clk
        bob$   calock -decrypt -anypeer -in FILE.clk -out FILE

      Send a file live, when you are both online. You each see eight digits: compare
      them by phone or in person, and say yes if they are the same.

        bob$   calock -receive -listen 7070
        alice$ calock -send -connect bobs-host:7070 -in FILE

      If neither of you can be reached, meet at a relay. The first to start gets a room.

        alice$ calock -send    -relay HOST -in FILE
        bob$   calock -receive -relay HOST/ROOM

      Send a file by mail. Each step writes a "pass", which you mail to the other side.
      The first time, you compare a code: by phone or in person, never by that mail.

        alice$ calock -send    -peer bob   -in FILE -out pass1.txt -rfc
        bob$   calock -answer  -peer alice -in pass1.txt -out pass2.txt
        alice$ calock -release -peer bob   -in pass2.txt -out pass3.txt
        bob$   calock -receive -peer alice -in pass3.txt -out FILE
      """;

  private static final String FOOTER =
      """
      calock -COMMAND -help shows a command's examples and options.
      Exit status: 0 done, 1 input or peer refused, 2 wrong usage, 3 trouble with a
      file, alias, password, keystore or connection.
      """;

  private Help() {}

  static void print(Arguments arguments) throws Failure {
    Report.output(of((Command) arguments.command()));
  }

  static void printVersion(Arguments arguments) throws Failure {
    Report.output(List.of("calock " + Help.class.getPackage().getImplementationVersion()));
  }

  static List<String> of(Command command) {
    return command == Command.HELP ? overview() : page(command);
  }

  private static List<String> overview() {
    List<String> lines = new ArrayList<>(List.of("Usage: calock -COMMAND [OPTION]...", ""));
    for (CommandGroup group : CommandGroup.values()) {
      lines.add(group.heading() + ":");
      for (CommandSyntax command : group.select(List.of(Command.values()))) {
        lines.add(row(command.toString(), 19, command.summary()));
      }
      lines.add("");
      if (group == CommandGroup.EVERYDAY) {
        lines.addAll(TASKS.lines().toList());
        lines.add("");
      }
    }
    lines.addAll(FOOTER.lines().toList());
    return lines;
  }

  private static List<String> page(Command command) {
    List<String> lines = new ArrayList<>();
    lines.add(("Usage: calock " + command + " [OPTION]... " + command.usage()).strip());
    lines.addAll(List.of("", "  " + command.summary(), ""));
    lines.addAll(command.examples().lines().toList());
    lines.addAll(List.of("", "Options:"));
    for (Flag flag : command.flags()) {
      lines.add(row(flag + " " + flag.valueName(), 22, flag.description()));
    }
    return lines;
  }

  private static String row(String name, int width, String description) {
    String start = "  " + name;
    // A name that fills its column still gets a space after it.
    return start + " ".repeat(Math.max(1, width - name.length())) + description;
  }
}
