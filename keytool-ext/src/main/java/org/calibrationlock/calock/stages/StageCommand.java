package org.calibrationlock.calock.stages;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.PassChecks;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.store.Keystore;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;

/**
 * What the four stage commands share. Each checks all that it can before it asks for a password.
 */
final class StageCommand {
  final Keystore keystore;
  final Mode mode;
  private final Arguments arguments;

  StageCommand(Arguments arguments) throws Failure {
    arguments.refuseTogether(Flag.OWN, Flag.PEER, Flag.ANYPEER, Flag.BOX);
    arguments.refuseTogether(Flag.TEXTBOOK, Flag.DETACH, Flag.BOX);
    this.arguments = arguments;
    keystore = new Keystore(arguments);
    mode = arguments.has(Flag.TEXTBOOK) ? Mode.TEXTBOOK_SPREAD_PADDING : Mode.SEALED;
    if (mode != Mode.SEALED) {
      Report.warn(
          "Textbook mode gives no secrecy: anyone who sees the passes can read and alter the message");
    }
  }

  /** Reads the latch of a pass, and refuses one of another number, mode or kind. */
  PassInput readPass(Source source, int number) throws IOException {
    PassInput pass = new PassInput(source, number);
    PassChecks.requireSuitable(pass, arguments, mode, number);
    return pass;
  }

  /** Returns a whole pass, whose latch and box may come from different files. */
  static InputStream join(PassInput latchFrom, PassInput boxFrom) {
    return new SequenceInputStream(latchFrom.latch(), boxFrom.rest());
  }

  RotationKey loadKey() throws IOException, GeneralSecurityException {
    try (StoreFile store = keystore.open()) {
      return store.key(keystore.alias());
    }
  }

  StageOutput passOutput() throws Failure {
    return StageOutput.ofPass(arguments, mode, arguments.has(Flag.RFC));
  }

  StageOutput messageOutput() throws Failure {
    return StageOutput.ofMessage(arguments, mode);
  }

  /** Starts the line of a suggested command, in the mode of this one. */
  String suggest(String command) {
    return "  calock " + command + (mode == Mode.SEALED ? "" : " -textbook");
  }

  /** Returns the option with which a suggested command writes text, if this one does. */
  String armorOption() {
    return arguments.has(Flag.RFC) ? " -rfc" : "";
  }
}
