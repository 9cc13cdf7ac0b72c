package org.calibrationlock.calock.stages;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.PassChecks;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.StageSpec;

/** {@code -removelock}: stage 3. */
public final class RemoveLockCommand {
  private RemoveLockCommand() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    StageCommand command = new StageCommand(arguments);
    StagePeer receiver = new StagePeer(arguments, Role.RECEIVER);
    ExchangeId id = PassChecks.readSentId(arguments.required(Flag.FOR));
    StageOutput output = command.passOutput();
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      PassInput pass = command.readPass(source, 2);
      PassChecks.requireSameExchange(pass, id, Flag.FOR);
      String boxOption = pass.hasBox() ? "" : " -box PASS1";
      receiver.requireCanConfirm();
      try (StoreFile store = command.keystore.open()) {
        output.run(
            StageCommand.join(pass, pass),
            source,
            store.key(command.keystore.alias()),
            StageSpec.removeLock(id, receiver.accept(pass, store)));
      }
      Report.note(
          output.sendInstruction(3, Role.RECEIVER),
          command.suggest("-open") + " -in " + output.sentFile(3) + boxOption + " -out FILE");
    }
  }
}
