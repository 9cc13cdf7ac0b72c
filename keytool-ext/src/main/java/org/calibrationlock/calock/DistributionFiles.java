package org.calibrationlock.calock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.calibrationlock.calock.args.CommandSyntax;
import org.calibrationlock.calock.dist.BashCompletion;
import org.calibrationlock.calock.dist.FishCompletion;
import org.calibrationlock.calock.dist.ManualPage;
import org.calibrationlock.calock.dist.ZshCompletion;

/**
 * Writes the manual page and the completions from the table of commands. Only the build runs it.
 */
public final class DistributionFiles {
  private DistributionFiles() {}

  /** Takes the folder to write in, the version, and the time of the release in ISO 8601. */
  public static void main(String[] arguments) throws IOException {
    Path share = Path.of(arguments[0], "share");
    List<CommandSyntax> commands = List.of(Command.values());
    String date = arguments[2].replaceFirst("T.*", "");
    write(
        share.resolve("man/man1/calock.1"),
        ManualPage.of(commands, Help.TASKS, arguments[1], date));
    write(share.resolve("bash-completion/completions/calock"), BashCompletion.of(commands));
    write(share.resolve("zsh/site-functions/_calock"), ZshCompletion.of(commands));
    write(share.resolve("fish/vendor_completions.d/calock.fish"), FishCompletion.of(commands));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
