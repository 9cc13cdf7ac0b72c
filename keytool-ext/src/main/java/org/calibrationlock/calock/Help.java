package org.calibrationlock.calock;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.CommandGroup;
import org.calibrationlock.calock.args.CommandSyntax;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;

/** {@code -help} and {@code -version}. */
final class Help {
  private static final int COLUMNS = 80;

  /** The everyday tasks, each from start to end. */
  static final String TASKS =
      """
      Encrypt a file for yourself, and decrypt it. The first run makes your key.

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

      If neither of you can be reached, meet at a relay server. The first to start is
      given a ROOM, and tells the other. docs/relay.md says how to run a relay.

        alice$ calock -send    -relay HOST -in FILE
        bob$   calock -receive -relay HOST/ROOM

      Send a file by mail. Each step writes a "pass" for you to mail to the other
      side. The first time, compare a code: by phone or in person, never by that mail.

        alice$ calock -send    -peer bob   -in FILE -out pass1.txt -rfc
        bob$   calock -answer  -peer alice -in pass1.txt -out pass2.txt
        alice$ calock -release -peer bob   -in pass2.txt -out pass3.txt
        bob$   calock -receive -peer alice -in pass3.txt -out FILE

      -in may name a folder. Live, it arrives as a folder. By mail and with -decrypt,
      the receiver gives -unpack -out FOLDER.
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
        lines.addAll(row(command.toString(), 19, command.summary()));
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
      lines.addAll(row(flag + " " + flag.valueName(), 22, flag.description()));
    }
    return lines;
  }

  /** Lays out two columns. A long description wraps, and a long name gets a line of its own. */
  private static List<String> row(String name, int nameWidth, String description) {
    List<String> lines = new ArrayList<>();
    String left = name;
    if (name.length() >= nameWidth) {
      lines.add("  " + name);
      left = "";
    }
    Matcher piece =
        Pattern.compile("(\\S.{0," + (COLUMNS - 3 - nameWidth) + "})(?: |$)").matcher(description);
    while (piece.find()) {
      lines.add("  " + left + " ".repeat(nameWidth - left.length()) + piece.group(1));
      left = "";
    }
    return lines;
  }
}
