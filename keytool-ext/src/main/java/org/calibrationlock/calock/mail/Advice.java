package org.calibrationlock.calock.mail;

import java.nio.file.Path;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.Fingerprint;
import org.jspecify.annotations.Nullable;

/** Says, after each step, what to send and who runs what next. No command here holds a code. */
final class Advice {
  private final Arguments arguments;
  private final @Nullable Path output;
  private final String suffix;

  Advice(Arguments arguments, StageOutput output) {
    this.arguments = arguments;
    this.output = output.file();
    suffix = output.isArmored() ? ".txt" : ".bin";
  }

  void sent(Exchange exchange, boolean hasRivals) {
    Report.note(
        "Exchange id: " + exchange.id(),
        send(1, exchange),
        theirs("-answer", 1, name(2)),
        "When pass 2 comes back, you run:",
        own("-release", exchange, hasRivals) + " -in " + name(2) + " -out " + name(3));
  }

  void answered(Exchange exchange, boolean hasRivals) {
    Report.note(
        "Exchange id: " + exchange.id(),
        send(2, exchange),
        theirs("-release", 2, name(3)),
        "Keep " + exchange.file() + ", which holds the locked file. When pass 3 comes, you run:",
        own("-receive", exchange, hasRivals) + " -in " + name(3) + " -out FILE");
    Codes.show(exchange.code().orElseThrow(), "The sender may ask for this code.");
  }

  void released(Exchange exchange, ConfirmationCode code) {
    Report.note(send(3, exchange), theirs("-receive", 3, "FILE"));
    Codes.show(code, "The receiver may ask for this code.");
  }

  static void received(Exchange exchange, @Nullable Path file, Fingerprint sender) {
    Report.note(
        "Received %s from %s."
            .formatted(
                file == null ? "the file" : file,
                exchange.peer().isAnyone() ? "the key " + sender : exchange.peer()),
        "The passes can no longer be opened, so keep the file and delete them.");
  }

  private String send(int pass, Exchange exchange) {
    String role = exchange.role() == Role.SENDER ? "the receiver" : "the sender";
    return "Send %s (pass %s) to %s, who runs:"
        .formatted(
            output == null ? "this output" : output,
            pass,
            exchange.peer().name().isPresent() ? exchange.peer() : role);
  }

  /** The other side gets the file without its folder, and has its own name for this side. */
  private String theirs(String command, int pass, String out) {
    String in = Report.shellWord(output == null ? null : output.getFileName(), "PASS" + pass);
    return "  calock " + command + " -peer YOUR-NAME -in " + in + " -out " + out;
  }

  private String own(String command, Exchange exchange, boolean hasRivals) {
    String keystore = arguments.value(Flag.KEYSTORE);
    return "  calock "
        + command
        + (keystore == null ? "" : " -keystore " + Report.shellWord(keystore, "KEYSTORE"))
        + (" " + exchange.peer().option())
        + (hasRivals || exchange.peer().isAnyone() ? " -for " + exchange.id() : "");
  }

  private String name(int pass) {
    return "pass" + pass + suffix;
  }
}
