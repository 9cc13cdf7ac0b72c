package org.calibrationlock.calock.pass;

import java.nio.file.Path;
import org.calibrationlock.calock.terminal.Report;

/** The parts from which a command tells the user what to send, and who runs what next. */
public final class Instructions {
  private final StageOutput output;

  public Instructions(StageOutput output) {
    this.output = output;
  }

  /** Returns the line that introduces the other side's command. */
  public String send(int pass, Object recipient) {
    Path file = output.file();
    return "Send %s (pass %s) to %s, who runs:"
        .formatted(file == null ? "this output" : file, pass, recipient);
  }

  /** Returns the name under which the other side gets the output: without its folder. */
  public String sentFile(int pass) {
    Path file = output.file();
    return Report.shellWord(file == null ? null : file.getFileName(), "PASS" + pass);
  }

  /** Suggests a name for a later pass, which will be text if this one is. */
  public String laterFile(int pass) {
    return "pass" + pass + (output.isArmored() ? ".txt" : ".bin");
  }
}
