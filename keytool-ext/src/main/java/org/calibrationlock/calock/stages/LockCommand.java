package org.calibrationlock.calock.stages;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;

/** {@code -lock}: stage 1, or with {@code -own} a file for oneself. */
public final class LockCommand {
  private LockCommand() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Stage stage = new Stage(arguments);
    int level = arguments.level().number();
    boolean own = arguments.has(Flag.OWN);
    StageOutput output = stage.passOutput();
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      if (own && stage.mode() == Mode.SEALED && !arguments.has(Flag.LEVEL)) {
        output.lockCompact(source, stage.key());
      } else {
        output.run(
            source, source, stage.key(), own ? StageSpec.lockOwn(level) : StageSpec.lock(level));
      }
    }
    if (own) {
      new Advice(arguments, output).lockedOwn();
    } else {
      new Advice(arguments, output).locked(output.exchangeId());
    }
  }
}
