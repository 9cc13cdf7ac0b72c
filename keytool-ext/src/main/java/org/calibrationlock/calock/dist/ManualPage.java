package org.calibrationlock.calock.dist;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.calibrationlock.calock.args.CommandGroup;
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
      calock \\- encrypt a file, or send it with no key shared beforehand
      .SH SYNOPSIS
      .B calock
      .RI \\- COMMAND " [" OPTION ]...
      .SH DESCRIPTION
      %s.SH COMMANDS
      %s.SH OPTIONS
      %s.SH EXIT STATUS
      .TP
      .B 0
      Done.
      .TP
      .B 1
      The input or the peer was refused.
      .TP
      .B 2
      Wrong usage.
      .TP
      .B 3
      Trouble with a file, an alias, a password, the keystore or a connection.
      .SH ENVIRONMENT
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
      Keep a backup: what its keys encrypted cannot be decrypted without it.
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

  /** Returns the page. Its description is the everyday tasks that {@code -help} prints. */
  public static String of(
      List<CommandSyntax> commands, String description, String version, String date) {
    return PAGE.formatted(
        date,
        version,
        verbatim(description),
        Stream.of(CommandGroup.values()).map(group -> section(group, commands)).collect(joining()),
        Stream.of(Flag.values()).map(ManualPage::optionItem).collect(joining()));
  }

  private static String section(CommandGroup group, List<CommandSyntax> commands) {
    return ".SS "
        + escape(group.heading())
        + "\n"
        + group.select(commands).stream().map(ManualPage::commandItem).collect(joining());
  }

  private static String commandItem(CommandSyntax command) {
    String options = command.flags().stream().map(Flag::toString).collect(joining(" "));
    return item(command.toString(), command.usage(), command.summary())
        + ".IP\n"
        + verbatim(command.examples())
        + ".IP\n"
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

  /** Keeps the text's own line breaks and indents. */
  private static String verbatim(String text) {
    return text.lines().map(ManualPage::line).collect(joining("\n", ".nf\n", "\n.fi\n"));
  }

  /** Escapes a line of text, which roff would read as a command if it began with a dot or quote. */
  private static String line(String text) {
    return "\\&" + escape(text);
  }

  private static String escape(String text) {
    return text.replace("\\", "\\e").replace("-", "\\-");
  }
}
