package org.calibrationlock.calock.stages;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Objects;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.PassChecks;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** {@code -open}: stage 4, or with {@code -own} decrypts what {@code -lock -own} wrote. */
public final class OpenCommand {
  private OpenCommand() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    StageCommand command = new StageCommand(arguments);
    StagePeer sender = new StagePeer(arguments, Role.SENDER);
    StageOutput output = command.messageOutput();
    try (Source source = Source.open(arguments.path(Flag.IN));
        Source boxSource =
            arguments.has(Flag.BOX)
                ? Source.open(Arguments.toPath(arguments.required(Flag.BOX)))
                : null) {
      PassInput pass = command.readPass(source, arguments.has(Flag.OWN) ? 1 : 3);
      if (arguments.has(Flag.OWN)) {
        output.run(StageCommand.join(pass, pass), source, command.loadKey(), StageSpec.openOwn());
      } else {
        InputStream input = StageCommand.join(pass, passWithBox(pass, boxSource, command.mode));
        sender.requireCanConfirm();
        try (StoreFile store = command.keystore.open()) {
          output.run(
              input,
              Objects.requireNonNullElse(boxSource, source),
              store.key(command.keystore.alias()),
              StageSpec.open(sender.accept(pass, store)));
        }
      }
      reportOpened(output.file(), pass.info());
    }
  }

  /** Returns the pass that holds the box: the pass 1 that {@code -box} names, or else pass 3. */
  private static PassInput passWithBox(PassInput pass3, @Nullable Source boxSource, Mode mode)
      throws IOException {
    PassInput withBox = pass3;
    if (boxSource != null) {
      withBox = new PassInput(boxSource, 1);
      PassChecks.requireSameExchange(pass3, PassChecks.exchangeIdOf(withBox, Flag.BOX), Flag.BOX);
    }
    if (mode == Mode.SEALED && !withBox.hasBox()) {
      throw Failure.refused(
          withBox.name() + " has no box: it is detached, or was cut short",
          "give -box with the whole pass 1 that you received");
    }
    return withBox;
  }

  private static void reportOpened(@Nullable Path file, PassInfo info) {
    String from = info.isOwn() ? "" : info.sender().map(sender -> ", sent by " + sender).orElse("");
    Report.note("Opened " + (file == null ? "the file" : file) + from + ".");
  }
}
