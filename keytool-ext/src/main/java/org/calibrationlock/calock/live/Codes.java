package org.calibrationlock.calock.live;

import java.io.IOException;
import java.util.List;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Prompt;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.live.Partner;

/** Shows the eight digits, and asks about them. */
final class Codes {
  private Codes() {}

  /** A side that need not ask shows the code too, since the other side may rely on it. */
  static void show(Call call, Partner partner) {
    Report.note("Connected with " + call.link().address() + ".", "Code: " + partner.code());
  }

  /** Returns only on a yes that was typed after the code was shown. */
  static void compare(Call call, Role role, Partner partner) throws Failure {
    call.enter(Step.ASKING);
    boolean same;
    try {
      same =
          Prompt.confirmAfter(
              withdrawal -> {
                call.waitsOn(withdrawal);
                show(call, partner);
              },
              List.of(
                  "Compare it by phone or in person. If it differs, someone is in the middle.",
                  "Does " + role.other() + " see " + partner.code() + " too? [no]: "));
    } catch (IOException e) {
      throw Failure.cannotRead("the terminal", e);
    }
    if (!same) {
      throw Failure.refused(
          "the code was not confirmed; nothing was " + (role == Role.SENDER ? "sent" : "received"),
          "if the codes differed, this connection was a stranger's, or someone is in the middle; else run both commands again");
    }
    Report.note("Waiting for " + role.other() + " to accept too.");
  }
}
