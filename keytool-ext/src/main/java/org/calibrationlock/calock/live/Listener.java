package org.calibrationlock.calock.live;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.calibrationlock.calock.live.Authenticator.Snapshot;
import org.calibrationlock.calock.live.Handshake.Completed;
import org.calibrationlock.calock.net.Link;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.live.Approval;
import org.calibrationlock.live.Partner;
import org.jspecify.annotations.Nullable;

/**
 * Accepts connections until one completes the handshake. Anyone can connect, so each handshake runs
 * on its own thread and cannot hold up another.
 *
 * <p>A session is <em>chosen</em> when the user is about to be asked for its code, or else when its
 * handshake is complete. The port and all other sessions are then closed, and the listener succeeds
 * or fails with the chosen one.
 */
final class Listener<T extends Closeable> {
  /** calock's own greeting is 4 KB. One of level 10 takes megabytes of memory to answer. */
  private static final int LARGE_GREETING_BYTES = 64 << 10;

  private final ServerSocketChannel server;
  private final Handshake<T> handshake;
  private final ConnectionLimit connections = new ConnectionLimit(64, "connections");
  private final ConnectionLimit largeGreetings = new ConnectionLimit(4, "large greetings");
  private final CompletableFuture<Completed<T>> result = new CompletableFuture<>();
  private boolean closed;
  private @Nullable Session chosen;
  private long guesses;
  private int failedGuesses;
  private boolean warnedOfNoCode;

  Listener(ServerSocketChannel server, Handshake<T> handshake) {
    this.server = server;
    this.handshake = handshake;
  }

  Completed<T> await() throws Failure {
    Session.daemonThread("listener", this::acceptConnections).start();
    try {
      return result.join();
    } catch (CompletionException e) {
      throw Failure.of(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private void acceptConnections() {
    try {
      while (true) {
        startHandshake(server.accept());
      }
    } catch (IOException | RuntimeException | Error e) {
      failUnlessChosen(
          Failure.trouble(
              "cannot go on listening: " + e.getMessage(),
              "check the limits on open files and threads, and run the command again"));
    }
  }

  private void startHandshake(SocketChannel channel) {
    try {
      Session session = new Session(new Link(channel), handshake.role(), handshake.timeouts());
      connections.acquire(session);
      Session.daemonThread("connection", new Candidate(session)).start();
    } catch (IOException e) {
      Report.note("Dropped a connection: " + e.getMessage() + ". Still listening.");
    }
  }

  private synchronized void failUnlessChosen(Failure failure) {
    if (!closed) {
      closeAllExceptChosen();
      result.completeExceptionally(failure);
    }
  }

  private synchronized void choose(Session session) throws Failure {
    if (!session.equals(chosen)) {
      requireEligible(session);
      chosen = session;
      closeAllExceptChosen();
    }
  }

  private synchronized void requireEligible(Session session) throws Failure {
    if (closed || session.isAborted()) {
      throw ConnectionLimit.listenerIsBusy();
    }
  }

  private synchronized void closeAllExceptChosen() {
    closed = true;
    connections.closeAllExcept(chosen);
    largeGreetings.closeAllExcept(chosen);
    try {
      server.close();
    } catch (IOException e) {
      Report.warn("the port did not close: " + e.getMessage());
    }
  }

  /** Counts a possible attacker's guess at the code, and returns whether that code may be shown. */
  private synchronized boolean recordGuess(boolean mustAsk) throws Failure {
    if (++guesses <= Approval.MAX_GUESSES) {
      return true;
    }
    if (mustAsk) {
      throw tooManyGuesses();
    }
    warnOfNoCode();
    return false;
  }

  /** Holds the lock, so that no other session's code can be printed after the chosen one's. */
  private synchronized void announce(Session session, Partner partner, boolean withCode)
      throws Failure {
    requireEligible(session);
    if (withCode) {
      Handshake.showCode(session, partner);
    } else {
      Report.note("Connected with " + session.link().address() + ", with no code to show.");
    }
  }

  private synchronized void handshakeFailed(Candidate candidate, Failure failure) {
    if (candidate.session.equals(chosen)) {
      result.completeExceptionally(failure);
    }
    if (closed) {
      return;
    }
    failedGuesses += candidate.mayShowCode ? 1 : 0;
    boolean noGuessesLeft = failedGuesses == Approval.MAX_GUESSES;
    if (noGuessesLeft && candidate.mustAsk()) {
      failUnlessChosen(tooManyGuesses());
      return;
    }
    String address = candidate.session.link().address();
    Report.note("Dropped " + address + ": " + failure.getMessage() + ". Still listening.");
    if (noGuessesLeft) {
      warnOfNoCode();
    }
  }

  private synchronized void warnOfNoCode() {
    if (!warnedOfNoCode && !closed) {
      warnedOfNoCode = true;
      String cause = tooManyGuesses().getMessage();
      Report.warn(cause + "; it goes on, and can show no code until it is restarted");
    }
  }

  private static Failure tooManyGuesses() {
    return Failure.refused(
        Approval.MAX_GUESSES
            + " connections have had a guess at the code, which is all that one listener allows",
        "someone may be trying to get in the middle; listen again, on another port or network if you can");
  }

  /** One connection's handshake, on its own thread. */
  private final class Candidate implements Runnable, Approval {
    private final Session session;
    private @Nullable Snapshot snapshot;
    private @Nullable Partner accepted;
    private boolean mayShowCode;
    private long bytesRead;
    private boolean hasLargeGreeting;

    Candidate(Session session) {
      this.session = session;
    }

    @Override
    public void run() {
      try (Snapshot current = handshake.authenticator().snapshot()) {
        snapshot = current;
        result.complete(runHandshake(current));
      } catch (IOException | RuntimeException | Error e) {
        // Record the failure before closing, so that a client that reconnects finds it counted.
        try (session) {
          handshakeFailed(
              this, e instanceof IOException io ? session.failureFor(io) : Failure.of(e));
        }
      } finally {
        connections.release(session);
        if (hasLargeGreeting) {
          largeGreetings.release(session);
        }
      }
    }

    private Completed<T> runHandshake(Snapshot current) throws IOException {
      Completed<T> completed =
          handshake.run(session, limitingLargeGreetings(session.link().input()), current, this);
      try {
        current.requireStillValid(Objects.requireNonNull(accepted));
        choose(session);
        return completed;
      } catch (Failure e) {
        completed.side().close();
        throw e;
      }
    }

    private InputStream limitingLargeGreetings(InputStream input) {
      return new FilterInputStream(input) {
        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
          int count = input.read(bytes, offset, length);
          bytesRead += count;
          if (!hasLargeGreeting && bytesRead > LARGE_GREETING_BYTES && accepted == null) {
            hasLargeGreeting = true;
            largeGreetings.acquire(session);
          }
          return count;
        }
      };
    }

    @Override
    public void countGuess() throws Failure {
      mayShowCode = recordGuess(mustAsk());
    }

    @Override
    public boolean accept(Partner partner) throws Failure {
      Objects.requireNonNull(snapshot).requireExpected(partner);
      if (mustAsk()) {
        // Close all other sessions first, or the user's yes could be taken for a stranger's code.
        choose(session);
        handshake.confirmCode(session, partner);
      }
      session.enter(Phase.AWAITING_DECISION);
      if (!mustAsk()) {
        announce(session, partner, mayShowCode);
      }
      accepted = partner;
      return true;
    }

    private boolean mustAsk() {
      return snapshot != null && snapshot.mustAsk();
    }
  }
}
