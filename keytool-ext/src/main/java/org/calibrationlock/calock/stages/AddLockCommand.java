package org.calibrationlock.calock.stages;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.spec.StageSpec;

/** {@code -addlock}: stage 2. */
public final class AddLockCommand {
  private AddLockCommand() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    StageCommand command = new StageCommand(arguments);
    StageOutput output = command.passOutput();
    boolean detach = arguments.has(Flag.DETACH);
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      PassInput pass = command.readPass(source, 1);
      if (detach) {
        pass.skipRestUnlessPiped(source);
      }
      InputStream input = detach ? pass.latch() : StageCommand.join(pass, pass);
      output.run(input, source, command.loadKey(), StageSpec.addLock());
      if (detach && source.size() < 0) {
        // Closing a pipe early would kill its writer, which may be saving the box's only copy.
        source.transferTo(OutputStream.nullOutputStream());
      }
    }

    Report.note(
        output.sendInstruction(2, Role.SENDER),
        command.suggest("-removelock")
            + " -in %s -out %s%s -for PASS1"
                .formatted(output.sentFile(2), output.laterFile(3), command.armorOption()));
    if (detach) {
      Report.note(
          "Keep pass 1, which holds the box. When pass 3 comes, you run:",
          "  calock -open -in %s -box %s -out FILE"
              .formatted(output.laterFile(3), Report.shellWord(arguments.path(Flag.IN), "PASS1")));
    }
  }
}
