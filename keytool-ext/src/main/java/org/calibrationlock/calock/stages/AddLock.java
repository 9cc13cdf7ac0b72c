package org.calibrationlock.calock.stages;

import java.io.IOException;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.spec.StageSpec;

/** {@code -addlock}: stage 2. */
public final class AddLock {
  private AddLock() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Stage stage = new Stage(arguments);
    StageOutput output = stage.passOutput();
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      PassInput pass = stage.read(source, 1);
      boolean detach = arguments.has(Flag.DETACH);
      // Whoever writes a binary pass to a pipe may be waiting for the answer.
      if (detach && (source.size() >= 0 || pass.isArmored())) {
        pass.skipRest();
      }
      output.run(
          detach ? pass.latch() : Stage.join(pass, pass), source, stage.key(), StageSpec.addLock());
      if (detach && source.size() < 0) {
        // Leaving a pipe unread would kill its writer, which may be saving the only copy of the
        // box.
        source.transferTo(OutputStream.nullOutputStream());
      }
    }
    new Advice(arguments, output).addedLock();
  }
}
