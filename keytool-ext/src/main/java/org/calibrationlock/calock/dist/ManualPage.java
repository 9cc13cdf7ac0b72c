package org.calibrationlock.calock.dist;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.calibrationlock.calock.args.CommandSyntax;
import org.calibrationlock.calock.args.Flag;

/** {@code calock.1}, in roff. */
public final class ManualPage {
  private static final String PAGE =
      """
      .TH CALOCK 1 %s "calock %s" "User Commands"
      .nh
      .ad l
      .SH NAME
      calock \\- send a file with no key shared beforehand, or lock one for yourself
      .SH SYNOPSIS
      .B calock
      .RI \\- COMMAND " [" OPTION ]...
      .SH DESCRIPTION
      .nf
      %s
      .fi
      .SH COMMANDS
      %s.SH OPTIONS
      %s.SH ENVIRONMENT
      .TP
      .B JAVA_HOME
      The Java to run, 17 or later.
      The default is the one on the PATH.
      .TP
      .B CALOCK_JAVA_OPTIONS
      More options for Java, separated by spaces.
      .TP
      .B XDG_CACHE_HOME
      The folder to use in place of
      .IR \\(ti/.cache .
      .SH FILES
      .TP
      .I \\(ti/.calock.p12
      The default keystore.
      Keep a backup: what its keys locked cannot be opened without it.
      .TP
      .I \\(ti/.cache/calock
      Class data that makes calock start faster.
      It holds nothing of yours, and may be deleted.
      .SH SEE ALSO
      .BR keytool (1),
      and
      .I docs/calock.md
      and
      .I SECURITY.md
      in calock's folder.
      """;

  private ManualPage() {}

  /** Returns the page. Its description is the introduction that {@code -help} prints. */
  public static String of(
      List<CommandSyntax> commands, String description, String version, String date) {
    return PAGE.formatted(
        date,
        version,
        description.strip().lines().map(ManualPage::line).collect(joining("\n")),
        commands.stream().map(ManualPage::commandItem).collect(joining()),
        Stream.of(Flag.values()).map(ManualPage::optionItem).collect(joining()));
  }

  private static String commandItem(CommandSyntax command) {
    String options = command.flags().stream().map(Flag::toString).collect(joining(" "));
    return item(command.toString(), command.usage(), command.summary())
        + ".br\n"
        + line("Options: " + options)
        + "\n";
  }

  private static String optionItem(Flag flag) {
    return item(flag.toString(), flag.valueName(), flag.description());
  }

  private static String item(String name, String value, String text) {
    String tail = value.isEmpty() ? "" : " \\fI" + escape(value) + "\\fR";
    return ".TP\n\\fB" + escape(name) + "\\fR" + tail + "\n" + line(text) + "\n";
  }

  /** Escapes a line of text, which roff would read as a command if it began with a dot or quote. */
  private static String line(String text) {
    return "\\&" + escape(text);
  }

  private static String escape(String text) {
    return text.replace("\\", "\\e").replace("-", "\\-");
  }
}
