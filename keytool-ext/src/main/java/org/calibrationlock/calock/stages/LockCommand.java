package org.calibrationlock.calock.stages;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;

/** {@code -lock}: stage 1, or with {@code -own} encrypts a file for the key's owner. */
public final class LockCommand {
  private LockCommand() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    StageCommand command = new StageCommand(arguments);
    int level = arguments.level().number();
    boolean own = arguments.has(Flag.OWN);
    StageOutput output = command.passOutput();
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      RotationKey key = command.loadKey();
      if (own && command.mode == Mode.SEALED && !arguments.has(Flag.LEVEL)) {
        output.lockCompact(source, key);
      } else {
        output.run(source, source, key, own ? StageSpec.lockOwn(level) : StageSpec.lock(level));
      }
    }
    if (own) {
      String locked = Report.shellWord(output.file(), "LOCKED");
      Report.note(
          "Locked for yourself. Open it with the same key:",
          command.suggest("-open -own") + " -in " + locked + " -out FILE");
    } else {
      reportNextSteps(command, output);
    }
  }

  private static void reportNextSteps(StageCommand command, StageOutput output) {
    ExchangeId id = output.exchangeId();
    Report.note(
        "Exchange id: " + id,
        output.sendInstruction(1, Role.RECEIVER),
        command.suggest("-addlock")
            + " -in %s -out %s".formatted(output.sentFile(1), output.laterFile(2))
            + command.armorOption(),
        "When pass 2 comes back, you run:",
        command.suggest("-removelock")
            + command.armorOption()
            + " -in %s -out %s -for %s".formatted(output.laterFile(2), output.laterFile(3), id));
  }
}
