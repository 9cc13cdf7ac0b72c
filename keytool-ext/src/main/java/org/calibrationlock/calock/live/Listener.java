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
import org.calibrationlock.calock.live.Meeting.Handshake;
import org.calibrationlock.calock.live.Meeting.Met;
import org.calibrationlock.calock.net.Link;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.live.Approval;
import org.calibrationlock.live.Partner;
import org.jspecify.annotations.Nullable;

/**
 * Waits for one exchange among strangers. Each connection shakes hands on a thread of its own, and
 * holds up no other until it is <em>chosen</em>: when its code is to be asked about, or else when
 * its handshake is done. Then all others are closed, and its end is the listener's end.
 */
final class Listener<T extends Closeable> {
  private static final int MAX_OPEN = 64;

  /** A level 10 greeting takes megabytes to answer, so fewer of those are open. Ours is 4 KB. */
  private static final int MAX_LARGE = 4;

  private static final int LARGE_BYTES = 64 << 10;

  private final ServerSocketChannel server;
  private final Role role;
  private final Patience patience;
  private final Authenticator authenticator;
  private final Handshake<T> handshake;
  private final Seats open = new Seats(MAX_OPEN, "connections");
  private final Seats large = new Seats(MAX_LARGE, "large greetings");
  private final CompletableFuture<Met<T>> outcome = new CompletableFuture<>();
  private boolean shut;
  private @Nullable Call chosen;
  private long guesses;
  private int failedGuesses;
  private boolean saidNoCode;

  Listener(
      ServerSocketChannel server,
      Role role,
      Patience patience,
      Authenticator authenticator,
      Handshake<T> handshake) {
    this.server = server;
    this.role = role;
    this.patience = patience;
    this.authenticator = authenticator;
    this.handshake = handshake;
  }

  Met<T> await() throws Failure {
    Call.daemon("listener", this::acceptAll).start();
    try {
      return outcome.join();
    } catch (CompletionException e) {
      throw Failure.of(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private void acceptAll() {
    try {
      while (true) {
        admit(server.accept());
      }
    } catch (IOException | RuntimeException | Error e) {
      end(
          Failure.trouble(
              "cannot go on listening: " + e.getMessage(),
              "check the limits on open files and threads, and run the command again"));
    }
  }

  private void admit(SocketChannel channel) {
    try {
      Call call = new Call(new Link(channel), role, patience);
      open.take(call);
      Call.daemon("connection", new Guest(call)).start();
    } catch (IOException e) {
      Report.note("Dropped a connection: " + e.getMessage() + ". Still listening.");
    }
  }

  /** Ends the wait, unless a call has been chosen, which then decides. */
  private synchronized void end(Failure failure) {
    if (!shut) {
      shutToAllBut(null);
      outcome.completeExceptionally(failure);
    }
  }

  private synchronized void choose(Call call) throws Failure {
    if (!call.equals(chosen)) {
      requireCandidate(call);
      chosen = call;
      shutToAllBut(call);
    }
  }

  private synchronized void requireCandidate(Call call) throws Failure {
    if (shut || call.isCut()) {
      throw Seats.notChosen();
    }
  }

  private synchronized void shutToAllBut(@Nullable Call kept) {
    shut = true;
    open.shutToAllBut(kept);
    large.shutToAllBut(kept);
    try {
      server.close();
    } catch (IOException e) {
      Report.warn("the port did not close: " + e.getMessage());
    }
  }

  /** Counts a guess at the code, and returns whether this one may still be shown. */
  private synchronized boolean countGuess(boolean mustAsk) throws Failure {
    if (++guesses <= Approval.MAX_GUESSES) {
      return true;
    }
    if (mustAsk) {
      throw guessesUsedUp();
    }
    sayNoCode();
    return false;
  }

  /** Under the lock, so that no stranger's code can follow the chosen call's. */
  private synchronized void introduce(Call call, Partner partner, boolean withCode) throws Failure {
    requireCandidate(call);
    if (withCode) {
      Codes.show(call, partner);
    } else {
      Report.note("Connected with " + call.link().address() + ", with no code to show.");
    }
  }

  private synchronized void failed(Call call, Failure failure, boolean wasGuess, boolean mustAsk) {
    if (call.equals(chosen)) {
      outcome.completeExceptionally(failure);
      return;
    }
    if (shut) {
      return;
    }
    failedGuesses += wasGuess ? 1 : 0;
    boolean usedUp = failedGuesses == Approval.MAX_GUESSES;
    if (usedUp && mustAsk) {
      end(guessesUsedUp());
      return;
    }
    Report.note(
        "Dropped " + call.link().address() + ": " + failure.getMessage() + ". Still listening.");
    if (usedUp) {
      sayNoCode();
    }
  }

  private synchronized void sayNoCode() {
    if (!saidNoCode && !shut) {
      saidNoCode = true;
      Report.warn(
          guessesUsedUp().getMessage()
              + "; it goes on, and can show no code until it is restarted");
    }
  }

  private static Failure guessesUsedUp() {
    return Failure.refused(
        Approval.MAX_GUESSES
            + " connections have had a guess at the code, which is all that one listener allows",
        "someone may be trying to get in the middle; listen again, on another port or network if you can");
  }

  /** One connection's handshake, on its own thread. */
  private final class Guest implements Runnable, Approval {
    private final Call call;
    private Authenticator.@Nullable Snapshot snapshot;
    private @Nullable Partner accepted;
    private boolean mayShowCode;
    private long bytesRead;
    private boolean isLarge;

    Guest(Call call) {
      this.call = call;
    }

    @Override
    public void run() {
      try (Authenticator.Snapshot current = authenticator.snapshot()) {
        snapshot = current;
        outcome.complete(shakeHands(current));
      } catch (IOException | RuntimeException | Error e) {
        Failure failure = e instanceof IOException known ? call.explain(known) : Failure.of(e);
        // Said before the close, so that whoever sees the close finds the listener up to date.
        try (call) {
          failed(call, failure, mayShowCode, mustAsk());
        }
      } finally {
        open.leave(call);
        if (isLarge) {
          large.leave(call);
        }
      }
    }

    private Met<T> shakeHands(Authenticator.Snapshot current) throws IOException {
      T side =
          handshake.begin(
              weighed(call.link().input()),
              call.link().output(),
              current.key(),
              authenticator.hasLastingKey(),
              this);
      try {
        current.requireStillValid(Objects.requireNonNull(accepted));
        choose(call);
        return new Met<>(call, side);
      } catch (Failure e) {
        side.close();
        throw e;
      }
    }

    private InputStream weighed(InputStream input) {
      return new FilterInputStream(input) {
        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
          int count = input.read(bytes, offset, length);
          bytesRead += count;
          if (!isLarge && bytesRead > LARGE_BYTES && call.step() == Step.GREETING) {
            isLarge = true;
            large.take(call);
          }
          return count;
        }
      };
    }

    @Override
    public void countGuess() throws Failure {
      mayShowCode = Listener.this.countGuess(mustAsk());
    }

    @Override
    public boolean accept(Partner partner) throws Failure {
      Objects.requireNonNull(snapshot).requireExpected(partner);
      if (mustAsk()) {
        // One code, and no other connection left: or a late yes could land on a stranger's.
        choose(call);
        Codes.compare(call, role, partner);
        authenticator.codeWasConfirmed();
      }
      call.enter(Step.AWAITING_DECISION);
      if (!mustAsk()) {
        introduce(call, partner, mayShowCode);
      }
      accepted = partner;
      return true;
    }

    private boolean mustAsk() {
      return snapshot != null && snapshot.mustAsk();
    }
  }
}
