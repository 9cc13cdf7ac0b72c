package org.calibrationlock.calock.stages;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.spec.Mode;

/** {@code -printpass}: describes a pass. With no key, it cannot verify any of it. */
public final class PrintPass {
  private PrintPass() {}

  public static void run(Arguments arguments) throws IOException {
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      PassInput pass = PassInput.ofAnySuite(source);
      Report.output(pass.isToPublicKeys() ? describeReceivers(pass) : describe(pass));
      try {
        pass.skipRestUnlessPiped(source);
      } catch (Failure damagedOrSecondPass) {
        Report.warn(String.valueOf(damagedOrSecondPass.getMessage()));
      }
    }
  }

  private static List<String> describeReceivers(PassInput pass) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Kind:        a file encrypted to public keys, "
            + (pass.isArmored() ? "armored" : "binary"));
    lines.add("Mode:        Sealed");
    lines.add("Sender:      unknown: anyone could have written it");
    pass.receivers().forEach(receiver -> lines.add("Receiver:    " + receiver));
    lines.add("Next:        " + pass.nextStep());
    lines.add("The list of receivers is only the writer's claim.");
    return lines;
  }

  private static List<String> describe(PassInput pass) throws IOException {
    PassInfo info = pass.info();
    boolean sealed = info.mode() == Mode.SEALED;
    List<String> lines = new ArrayList<>();
    lines.add(
        "Kind:        "
            + (info.isOwn()
                ? "a file locked with -own or by -encrypt"
                : "pass " + info.pass() + " of 3")
            + (pass.isArmored() ? ", armored" : ", binary"));
    lines.add(
        "Mode:        "
            + (sealed ? "Sealed" : info.mode().transformation() + ", which gives no secrecy"));
    if (info.isOneTime()) {
      lines.add("Keys:        one-time (suite 7), which gives forward secrecy");
    }
    lines.add("Level:       " + info.level().number());
    lines.add(
        "Exchange id: "
            + info.exchangeId().map(Object::toString).orElse(info.exchangeIdPrefix() + "..."));
    info.sender()
        .ifPresent(
            sender -> lines.add((info.isOwn() ? "Owner:       " : "Sender:      ") + sender));
    info.receiver().ifPresent(receiver -> lines.add("Receiver:    " + receiver));
    if (sealed) {
      String whereBoxIs =
          info.isOneTime()
              ? "-receive takes it from pass 1"
              : "-open takes it from pass 1 with -box";
      lines.add("Box:         " + (pass.hasBox() ? "attached" : "detached; " + whereBoxIs));
    }
    lines.add("Next:        " + pass.nextStep() + (sealed ? "" : ", with -textbook"));
    lines.add("These are the pass's own claims. Only the stage that takes it can check them.");
    return lines;
  }
}
