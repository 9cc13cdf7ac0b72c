package org.calibrationlock.calock.stages;

import java.nio.file.Path;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.spec.ExchangeId;
import org.jspecify.annotations.Nullable;

/** Says, after each stage, what to send and what the other side runs next. */
final class Advice {
  private final Arguments arguments;
  private final @Nullable Path output;

  Advice(Arguments arguments, StageOutput output) {
    this.arguments = arguments;
    this.output = output.file();
  }

  void lockedOwn() {
    Report.note(
        "Locked for yourself. Open it with the same key:",
        command("-open -own", "LOCKED") + " -out FILE");
  }

  void locked(ExchangeId id) {
    Report.note(
        "Exchange id: " + id,
        send(1, "receiver"),
        command("-addlock", "PASS1") + " -out " + next(2),
        "When pass 2 comes back, you run:",
        "  calock -removelock"
            + mode()
            + armor()
            + " -in "
            + name(2)
            + " -out "
            + name(3)
            + " -for "
            + id);
  }

  void addedLock() throws Failure {
    Report.note(
        send(2, "sender"), command("-removelock", "PASS2") + " -out " + next(3) + " -for PASS1");
    if (arguments.has(Flag.DETACH)) {
      Report.note(
          "Keep pass 1, which holds the box. When pass 3 comes, you run:",
          "  calock -open -in "
              + name(3)
              + " -box "
              + Report.shellWord(arguments.path(Flag.IN), "PASS1")
              + " -out FILE");
    }
  }

  void removedLock(boolean hasBox) {
    Report.note(
        send(3, "receiver"),
        command("-open", "PASS3") + (hasBox ? "" : " -box PASS1") + " -out FILE");
  }

  void opened(PassInfo info) {
    String from = info.isOwn() ? "" : info.sender().map(sender -> ", sent by " + sender).orElse("");
    Report.note("Opened " + (output == null ? "the file" : output) + from + ".");
  }

  private String send(int pass, String to) {
    return "Send "
        + (output == null ? "this output" : output)
        + " (pass "
        + pass
        + ") to the "
        + to
        + ", who runs:";
  }

  /** The other side gets the file without its folder. */
  private String command(String verb, String placeholder) {
    Path name = output == null || arguments.has(Flag.OWN) ? output : output.getFileName();
    return "  calock " + verb + mode() + " -in " + Report.shellWord(name, placeholder);
  }

  private String next(int pass) {
    return name(pass) + armor();
  }

  private String name(int pass) {
    return "pass" + pass + (arguments.has(Flag.RFC) ? ".txt" : ".bin");
  }

  private String mode() {
    return arguments.has(Flag.TEXTBOOK) ? " -textbook" : "";
  }

  private String armor() {
    return arguments.has(Flag.RFC) ? " -rfc" : "";
  }
}
