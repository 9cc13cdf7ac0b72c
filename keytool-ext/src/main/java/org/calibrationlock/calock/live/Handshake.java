package org.calibrationlock.calock.live;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import javax.crypto.SecretKey;
import org.calibrationlock.calock.files.Warmup;
import org.calibrationlock.calock.live.Authenticator.Snapshot;
import org.calibrationlock.calock.net.Link;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Prompt;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.live.Approval;
import org.calibrationlock.live.Partner;

/**
 * Runs the library's handshake on a connection, and shows or asks about the eight-digit code.
 *
 * @param <T> {@code LiveSender} or {@code LiveReceiver}
 */
record Handshake<T extends Closeable>(
    Role role, Timeouts timeouts, Authenticator authenticator, Starter<T> starter) {
  /** {@code LiveSender::begin} or {@code LiveReceiver::begin}. */
  interface Starter<T> {
    T begin(InputStream in, OutputStream out, SecretKey key, boolean lasting, Approval approval)
        throws IOException;
  }

  /** A session on which both sides have accepted, and the library's object for this side. */
  record Completed<T extends Closeable>(Session session, T side) implements Closeable {
    @Override
    public void close() throws IOException {
      try (session) {
        side.close();
      }
    }
  }

  /** Reaches the other side, and returns a session that is ready for the transfer. */
  Completed<T> runOver(Transport transport) throws IOException {
    Warmup.start();
    Completed<T> completed = transport.establish(this);
    completed.session().link().useLargeBuffers();
    completed.session().enter(Phase.TRANSFER);
    return completed;
  }

  /** Do not retry a failure: each connection gives an attacker another guess at the code. */
  Completed<T> runOnce(Link link) throws Failure {
    Session session = new Session(link, role, timeouts);
    try (Snapshot snapshot = authenticator.snapshot()) {
      Approval approval =
          partner -> {
            snapshot.requireExpected(partner);
            if (snapshot.mustAsk()) {
              confirmCode(session, partner);
            } else {
              showCode(session, partner);
            }
            session.enter(Phase.AWAITING_DECISION);
            return true;
          };
      return run(session, link.input(), snapshot, approval);
    } catch (IOException e) {
      try (session) {
        throw session.failureFor(e);
      }
    }
  }

  Completed<T> run(Session session, InputStream input, Snapshot snapshot, Approval approval)
      throws IOException {
    OutputStream output = session.link().output();
    boolean lasting = authenticator.hasLastingKey();
    return new Completed<>(
        session, starter.begin(input, output, snapshot.key(), lasting, approval));
  }

  /** Returns the command that the other side runs, given the option that leads it to this one. */
  String otherSidesCommand(String route) {
    String command = role == Role.SENDER ? "-receive " + route : "-send " + route + " -in FILE";
    return "calock " + command + (authenticator.namesPeer() ? " -alias mykey" : "");
  }

  /** Even a side that asks no question shows the code, since the other side may need it. */
  static void showCode(Session session, Partner partner) {
    Link link = session.link();
    String connected = link.isRelayed() ? "Connected through the relay " : "Connected with ";
    Report.note(connected + link.address() + ".", "Code: " + partner.code());
  }

  /** Asks the user to compare the code. Only a yes typed after the code appeared counts. */
  void confirmCode(Session session, Partner partner) throws Failure {
    session.enter(Phase.ASKING);
    boolean confirmed;
    try {
      confirmed =
          Prompt.confirmAfter(
              question -> {
                session.closeOnAbort(question);
                showCode(session, partner);
              },
              List.of(
                  "Compare it by phone or in person. If it differs, someone is in the middle.",
                  "Does " + role.other() + " see " + partner.code() + " too? [no]: "));
    } catch (IOException e) {
      throw Failure.cannotRead("the terminal", e);
    }
    if (!confirmed) {
      throw Failure.refused(
          "the code was not confirmed" + Phase.ASKING.fileOutcome(role),
          "if the codes differed, this connection was a stranger's, or someone is in the middle; else run both commands again");
    }
    authenticator.codeWasConfirmed();
    Report.note("Waiting for " + role.other() + " to accept too.");
  }
}
