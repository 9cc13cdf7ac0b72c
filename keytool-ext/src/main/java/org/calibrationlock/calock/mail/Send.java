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
import org.calibrationlock.calock.peers.NamedPeer;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.files.NotSyncedException;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** {@code -send}: locks a file as pass 1, and keeps the seed that will release it. */
public final class Send implements StageOutput.Hook {
  private static final int LEVEL = 3;
  private static final int LATCH_BYTES =
      new LatchLayout(Suite.ONE_TIME, new Level(LEVEL)).length(1);

  private final Mail mail;
  private final NamedPeer peer;
  private final StageOutput output;
  private final StoreFile store;
  private final OneTimeKey key;
  private final ByteBuffer latch = ByteBuffer.allocate(LATCH_BYTES);
  private @Nullable Exchange saved;
  private boolean hasRivals;
  private boolean passMayBeWhole;

  private Send(Mail mail, NamedPeer peer, StageOutput output, StoreFile store, OneTimeKey key) {
    this.mail = mail;
    this.peer = peer;
    this.output = output;
    this.store = store;
    this.key = key;
  }

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Mail mail = new Mail(arguments);
    NamedPeer peer = mail.peer();
    StageOutput output = mail.passOutput(false);
    try (Source source = Source.open(arguments.path(Flag.IN));
        StoreFile store = mail.keystore.openWithKey()) {
      // Whatever would keep the entry from being saved is found before a large file is read.
      mail.keystore.transact(store, peer::expectedAtStart);
      OneTimeKey key = mail.newOneTimeKey(store);
      try {
        new Send(mail, peer, output, store, key).lock(source);
      } finally {
        key.destroy();
      }
    }
  }

  private void lock(Source source) throws IOException {
    try {
      output.run(source, source, key, StageSpec.lock(LEVEL), this);
    } catch (Throwable e) {
      forget();
      throw e;
    }
    new Advice(mail.arguments, output).sent(Objects.requireNonNull(saved), hasRivals);
  }

  /**
   * A stream shows each byte at once, so there the entry is saved as soon as the latch is known.
   */
  @Override
  public OutputStream wrap(OutputStream pass) {
    return new FilterOutputStream(pass) {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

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

  /** A file appears only now, so a run that is cut short before this leaves no entry behind. */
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
    Path file = mail.arguments.path(Flag.IN);
    try {
      mail.keystore.transact(
          store,
          entries -> {
            Exchange exchange =
                new Exchange(
                    ExchangeId.of(latch.array()),
                    Fingerprint.of(key),
                    peer,
                    peer.expectedAtStart(entries),
                    file == null ? "standard input" : file.toAbsolutePath().toString(),
                    Instant.now(),
                    new ExchangeState.Sent(latch.array()));
            Exchanges exchanges = new Exchanges(entries);
            exchanges.putPending(exchange, key);
            exchanges.warnOfOldSeeds();
            hasRivals = exchanges.hasRivals(exchange);
            // Set before the save, which may fail with the entry already in the file.
            saved = exchange;
            return exchange;
          });
    } catch (GeneralSecurityException e) {
      throw Failure.of(e);
    }
  }

  /** Removes the entry after a failure, unless pass 1 is whole: it may be the data's only copy. */
  private void forget() {
    Exchange exchange = saved;
    if (exchange == null) {
      return;
    }
    if (passMayBeWhole) {
      Report.warn(
          "pass 1 was written but may not be on the disk, so the exchange stays in the keystore; to cancel it, run calock -delete -alias "
              + exchange.id());
      return;
    }
    try {
      mail.keystore.transact(
          store,
          entries -> {
            new Exchanges(entries).remove(exchange);
            return true;
          });
    } catch (IOException | GeneralSecurityException e) {
      Report.warn(
          "the exchange may still be in the keystore; remove it with calock -delete -alias "
              + exchange.id());
    }
  }
}
