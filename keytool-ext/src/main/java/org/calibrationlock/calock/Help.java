package org.calibrationlock.calock;

import java.util.ArrayList;
import java.util.List;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;

/** {@code -help} and {@code -version}. */
final class Help {
  static final String INTRODUCTION =
      """

      To send a file to someone who is online, with no key shared beforehand:

        bob$   calock -receive -listen 7070
        alice$ calock -send -connect bobs-host:7070 -in FILE

      Both see eight digits, and say yes if they agree. Either side may listen. With
      no -out, the file is saved in the current folder. Or send it by mail:

        alice$ calock -send    -peer bob   -in FILE -out pass1.txt -rfc
        bob$   calock -answer  -peer alice -in pass1.txt -out pass2.txt
        alice$ calock -release -peer bob   -in pass2.txt -out pass3.txt
        bob$   calock -receive -peer alice -in pass3.txt -out FILE

      Mail each pass to the other side. The first time, the last two steps have you
      compare a code: do that by phone or in person, never by the same mail.
      The file is protected by X-Wing HPKE and AES-256-GCM.

      calock -COMMAND -help lists the options of a command.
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
    List<String> lines = new ArrayList<>();
    if (command == Command.HELP) {
      lines.addAll(List.of("Usage: calock -COMMAND [OPTION]...", ""));
      for (Command each : Command.values()) {
        lines.add(row(each.toString(), 19, each.summary()));
      }
      lines.addAll(INTRODUCTION.lines().toList());
    } else {
      lines.addAll(
          List.of(
              ("Usage: calock " + command + " [OPTION]... " + command.usage()).strip(),
              "",
              "  " + command.summary(),
              ""));
      for (Flag flag : command.flags()) {
        lines.add(row(flag + " " + flag.valueName(), 22, flag.description()));
      }
    }
    return lines;
  }

  private static String row(String name, int width, String description) {
    return "  " + name + " ".repeat(width - name.length()) + description;
  }
}
