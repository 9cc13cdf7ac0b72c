package org.calibrationlock.calock.stages;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.PassChecks;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.StageSpec;

/** {@code -removelock}: stage 3. */
public final class RemoveLock {
  private RemoveLock() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Stage stage = new Stage(arguments);
    PeerChoice peer = PeerChoice.ofReceiver(arguments);
    ExchangeId id = PassChecks.readSentId(arguments.required(Flag.FOR));
    StageOutput output = stage.passOutput();
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      PassInput pass = stage.read(source, 2);
      PassChecks.requireSameExchange(pass, id, Flag.FOR);
      boolean hasBox = pass.hasBox();
      peer.requirePossible();
      try (StoreFile store = stage.keystore().open()) {
        output.run(
            Stage.join(pass, pass),
            source,
            store.key(stage.keystore().alias()),
            StageSpec.removeLock(id, peer.decide(pass, store)));
      }
      new Advice(arguments, output).removedLock(hasBox);
    }
  }
}
