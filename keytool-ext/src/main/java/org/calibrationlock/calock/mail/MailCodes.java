package org.calibrationlock.calock.mail;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.peers.NamedPeer;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Prompt;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.console.Terminals;
import org.calibrationlock.spec.ConfirmationCode;

/** Shows, asks for and checks the 30-digit code that two people compare in an exchange by mail. */
final class MailCodes {
  private static final String BY_VOICE =
      "by phone or in person, never by the mail that carries the passes";

  private MailCodes() {}

  /** Reads the value of {@code -code}. */
  static ConfirmationCode parse(String text) throws Failure {
    try {
      return ConfirmationCode.parse(text);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(
          String.valueOf(e.getMessage()),
          "give all six groups that the other person reads out, in quotes or joined by dashes");
    }
  }

  static void show(ConfirmationCode code, String explanation) {
    Report.note("Code: " + code, explanation + " Compare it " + BY_VOICE + ".");
  }

  /** The right code is never shown here, or it could be copied in place of being compared. */
  static void requireEqual(ConfirmationCode heard, ConfirmationCode own) throws Failure {
    if (!heard.equals(own)) {
      throw mismatch("the code is wrong: it was mistyped, or someone else made or altered a pass");
    }
  }

  /** The sender types the code, so that every digit is compared. The receiver only says yes. */
  static void compare(ConfirmationCode own, Exchange exchange) throws IOException {
    if (exchange.role() == Role.SENDER) {
      requireEqual(askForCodeOf(exchange.peer()), own);
      return;
    }
    show(own, exchange.peer() + " is not stored yet. They got a code from -release.");
    List<String> question = new ArrayList<>();
    if (!Terminals.isTerminal(Terminals.STANDARD_ERROR)) {
      // The code went to a file or a pipe, where the user may not see it.
      question.add("Code: " + own);
    }
    question.add("Does " + exchange.peer() + " have the same code? [no]: ");
    if (!Prompt.confirm(question)) {
      throw mismatch("the code was not confirmed");
    }
  }

  private static ConfirmationCode askForCodeOf(NamedPeer peer) throws IOException {
    String text =
        Prompt.line(
            List.of(
                peer + " is not stored yet. Have them read out the code that -answer gave them,",
                BY_VOICE + ".",
                "Their code: "));
    try {
      return ConfirmationCode.parse(text);
    } catch (IllegalArgumentException e) {
      throw Failure.refused(
          text.isBlank() ? "no code was typed" : String.valueOf(e.getMessage()),
          "nothing has changed; run the command again, and type all six groups");
    }
  }

  private static Failure mismatch(String message) {
    return Failure.refused(
        message,
        "nothing has changed; compare it once more, and if it still differs, do not go on with this pass");
  }
}
