package org.calibrationlock.calock.mail;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Objects;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.exchanges.ExchangeState;
import org.calibrationlock.calock.exchanges.Exchanges;
import org.calibrationlock.calock.files.Sink;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.peers.PeerPolicy;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.internal.store.files.NotSyncedException;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/**
 * {@code -send}: encrypts a file or a folder as pass 1, and stores the seed that {@code -release}
 * will need.
 *
 * <p>The seed must be saved before anyone can see pass 1. A stream shows each byte at once, so
 * there it is saved before the first byte. A file appears only at the end, so there it is saved
 * last, and an interrupted run leaves no entry behind.
 */
public final class Send implements StageOutput.Hook {
  /** The level has no bearing on security, and the lowest gives the smallest latches. */
  private static final int LEVEL = 3;

  private static final int LATCH_BYTES =
      new LatchLayout(Suite.ONE_TIME, new Level(LEVEL)).length(1);

  private final MailCommand command;
  private final PeerPolicy policy;
  private final Source source;
  private final StageOutput output;
  private final StoreFile store;
  private final OneTimeKey key;
  private final ByteBuffer latch = ByteBuffer.allocate(LATCH_BYTES);
  private @Nullable Exchange saved;
  private boolean othersPending;
  private boolean passMayBeWhole;

  private Send(
      MailCommand command,
      PeerPolicy policy,
      Source source,
      StageOutput output,
      StoreFile store,
      OneTimeKey key) {
    this.command = command;
    this.policy = policy;
    this.source = source;
    this.output = output;
    this.store = store;
    this.key = key;
  }

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    MailCommand command = new MailCommand(arguments);
    PeerPolicy policy = command.namedPeerPolicy("bob");
    StageOutput output = command.passOutput(false);
    try (Source source = Source.openFileOrFolder(arguments);
        StoreFile store = command.keystore.openWithKey()) {
      // A trial change finds a bad name or a read-only keystore before a large file is read.
      command.keystore.transact(store, policy::lookUpAtStart);
      OneTimeKey key = store.read(command::newOneTimeKey);
      try {
        new Send(command, policy, source, output, store, key).send();
      } finally {
        key.destroy();
      }
    }
  }

  private void send() throws IOException {
    try {
      output.run(source, source, key, StageSpec.lock(LEVEL), this);
    } catch (Throwable e) {
      if (saved != null) {
        cancel(saved);
      }
      throw e;
    }
    Exchange exchange = Objects.requireNonNull(saved);
    Report.note("Exchange id: " + exchange.id());
    MailCommand.reportWhatToSend(output, 1, exchange, "-answer", output.laterFile(2));
    if (exchange.sendsFolder()) {
      Report.note("This is a folder, so tell them to add -unpack when they come to -receive.");
    }
    Report.note(
        "When pass 2 comes back, you run:",
        command.suggest(
            "-release", exchange, othersPending, output.laterFile(2), output.laterFile(3)));
  }

  /** Holds back the latch until it is complete, since the exchange's record includes it. */
  @Override
  public OutputStream wrap(OutputStream pass) {
    return new FilterOutputStream(pass) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        int held = Math.min(length, latch.remaining());
        latch.put(bytes, offset, held);
        if (held > 0 && !latch.hasRemaining()) {
          if (output.isStream()) {
            save();
          }
          pass.write(latch.array());
        }
        pass.write(bytes, offset + held, length - held);
      }
    };
  }

  @Override
  public void commit(Sink sink) throws IOException {
    if (!output.isStream()) {
      save();
    }
    try {
      sink.commit();
    } catch (Failure e) {
      passMayBeWhole = output.isStream() || e.getCause() instanceof NotSyncedException;
      throw e;
    }
  }

  private void save() throws Failure {
    try {
      command.keystore.transact(store, this::addExchange);
    } catch (GeneralSecurityException e) {
      throw Failure.of(e);
    }
  }

  private Exchange addExchange(Transaction entries) throws IOException, GeneralSecurityException {
    Exchange exchange =
        new Exchange(
            ExchangeId.of(latch.array()),
            Fingerprint.of(key),
            policy.peer(),
            policy.lookUpAtStart(entries).expected(),
            describeInput(),
            Instant.now(),
            new ExchangeState.Sent(latch.array()));
    Exchanges exchanges = new Exchanges(entries);
    exchanges.putPending(exchange, key);
    exchanges.warnOfOldSeeds();
    othersPending = exchanges.othersPendingWithSamePeer(exchange);
    // Set before the keystore is written, which may fail with the entry already in the file.
    saved = exchange;
    return exchange;
  }

  private String describeInput() throws IOException {
    Path path = command.arguments.path(Flag.IN);
    if (path == null) {
      return "standard input";
    }
    return source.isFolder() ? path.toRealPath() + "/" : path.toAbsolutePath().toString();
  }

  /** Removes the entry after a failure, unless pass 1 is whole: it may be the data's only copy. */
  private void cancel(Exchange exchange) {
    String delete = "calock -delete -alias " + exchange.id();
    if (passMayBeWhole) {
      Report.warn(
          "pass 1 was written but may not be on the disk, so the exchange stays in the keystore; to cancel it, run "
              + delete);
      return;
    }
    try {
      store.update(entries -> new Exchanges(entries).remove(exchange));
    } catch (IOException | GeneralSecurityException e) {
      Report.warn("the exchange may still be in the keystore; remove it with " + delete);
    }
  }
}
