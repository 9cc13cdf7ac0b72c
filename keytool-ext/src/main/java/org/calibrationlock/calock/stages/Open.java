package org.calibrationlock.calock.stages;

import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.util.Objects;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.PassChecks;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** {@code -open}: stage 4, or with {@code -own} one's own file. */
public final class Open {
  private Open() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Stage stage = new Stage(arguments);
    PeerChoice peer = PeerChoice.ofSender(arguments);
    StageOutput output = stage.messageOutput();
    try (Source source = Source.open(arguments.path(Flag.IN));
        Source boxSource =
            arguments.has(Flag.BOX)
                ? Source.open(Arguments.toPath(arguments.required(Flag.BOX)))
                : null) {
      PassInput pass = stage.read(source, arguments.has(Flag.OWN) ? 1 : 3);
      if (arguments.has(Flag.OWN)) {
        output.run(Stage.join(pass, pass), source, stage.key(), StageSpec.openOwn());
      } else {
        InputStream input = Stage.join(pass, boxOf(pass, boxSource, stage.mode()));
        peer.requirePossible();
        try (StoreFile store = stage.keystore().open()) {
          output.run(
              input,
              Objects.requireNonNullElse(boxSource, source),
              store.key(stage.keystore().alias()),
              StageSpec.open(peer.decide(pass, store)));
        }
      }
      new Advice(arguments, output).opened(pass.info());
    }
  }

  private static PassInput boxOf(PassInput pass, @Nullable Source apart, Mode mode)
      throws IOException {
    PassInput holder = apart == null ? pass : new PassInput(apart, 1);
    if (apart != null) {
      PassChecks.requireSameExchange(pass, PassChecks.exchangeIdOf(holder, Flag.BOX), Flag.BOX);
    }
    if (mode == Mode.SEALED && !holder.hasBox()) {
      throw Failure.refused(
          holder.name() + " has no box: it is detached, or was cut short",
          "give -box with the whole pass 1 that you received");
    }
    return holder;
  }
}
