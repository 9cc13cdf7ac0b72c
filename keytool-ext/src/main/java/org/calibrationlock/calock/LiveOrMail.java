package org.calibrationlock.calock;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.live.LiveReceive;
import org.calibrationlock.calock.live.LiveSend;
import org.calibrationlock.calock.mail.Receive;
import org.calibrationlock.calock.mail.Send;
import org.calibrationlock.calock.terminal.Failure;

/** {@code -send} and {@code -receive} go by mail, unless an option gives them a connection. */
final class LiveOrMail {
  private LiveOrMail() {}

  static boolean isLive(Arguments arguments) {
    return arguments.has(Flag.LISTEN) || arguments.has(Flag.CONNECT) || arguments.has(Flag.RELAY);
  }

  static void send(Arguments arguments) throws IOException, GeneralSecurityException {
    if (isLive(arguments)) {
      LiveSend.run(arguments);
    } else {
      Send.run(byMail(arguments));
    }
  }

  static void receive(Arguments arguments) throws IOException, GeneralSecurityException {
    if (isLive(arguments)) {
      LiveReceive.run(arguments);
    } else {
      Receive.run(byMail(arguments));
    }
  }

  private static Arguments byMail(Arguments arguments) throws Failure {
    if (arguments.has(Flag.TIMEOUT)) {
      throw Failure.usage(
          "-timeout is for a live exchange", "add -listen, -connect or -relay, or leave it out");
    }
    return arguments;
  }
}
