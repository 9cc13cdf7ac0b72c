package org.calibrationlock.calock.mail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Optional;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.exchanges.ExchangeState;
import org.calibrationlock.calock.exchanges.Exchanges;
import org.calibrationlock.calock.exchanges.LatchHash;
import org.calibrationlock.calock.files.Sink;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.internal.store.files.DiskSync;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;

/**
 * {@code -release}: replies to pass 2. Latch 3 replaces the seed in the keystore before it is
 * written out, so the step can be repeated, but never with a different result.
 */
public final class Release {
  /** An exchange as it was found, and the state that it will have once it is released. */
  private record Draft(Exchange exchange, ExchangeState.Released released) {}

  private final MailCommand command;
  private final LastStep step;
  private final PassInput pass;

  private Release(Arguments arguments) throws IOException {
    command = new MailCommand(arguments);
    step = new LastStep(command, Role.SENDER);
    pass = step.pass;
  }

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    new Release(arguments).release();
  }

  private void release() throws IOException, GeneralSecurityException {
    StageOutput output = command.passOutput(pass.isArmored());
    try (StoreFile store = step.openKeystore()) {
      Draft draft = store.read(this::draft);
      Exchange exchange = draft.exchange();
      if (exchange.isPending()) {
        command.keystore.requireChangeable(store);
      } else {
        syncKeystore();
      }
      step.confirm(exchange, draft.released().code());
      try (Sink sink = output.open()) {
        ExchangeState.Released saved =
            exchange.isPending()
                ? command.keystore.transact(store, entries -> save(draft, entries))
                : draft.released();
        output.write(sink, saved.latch3());
      }
      step.reportNewPeer(exchange, store);
      String theirOutput = exchange.sendsFolder() ? "FOLDER -unpack" : "FILE";
      MailCommand.reportWhatToSend(output, 3, exchange, "-receive", theirOutput);
      MailCodes.show(draft.released().code(), "The receiver may ask for this code.");
    }
  }

  /**
   * The run that saved the release may have died before it synced, and a power cut could then bring
   * the seed back after pass 3 is out. This takes no lock, so that a read-only keystore works too.
   */
  private void syncKeystore() throws Failure {
    Path path = command.keystore.path();
    try {
      if (Files.isRegularFile(path)) {
        DiskSync.folderOf(path.toRealPath());
      }
    } catch (IOException e) {
      throw Failure.cannotWrite("the keystore " + path, e);
    }
  }

  /**
   * Runs stage 3 before any question, so that no one types a code for a damaged pass. The latch
   * stays in memory, and is discarded if another run saves a release first.
   */
  private Draft draft(Transaction entries) throws IOException, GeneralSecurityException {
    Exchanges exchanges = new Exchanges(entries);
    Exchange exchange = step.findExchange(entries, exchanges);
    if (!(exchange.state() instanceof ExchangeState.Sent sent)) {
      return new Draft(exchange, earlierRelease(exchange));
    }
    if (!pass.info().level().equals(PassInfo.of(sent.latch1()).level())) {
      throw Failure.refused(
          pass.name() + " was altered or forged: its level is not that of pass 1",
          "nothing has changed; have it sent again");
    }
    OneTimeKey key = command.oneTimeKeyOf(exchange, entries, exchanges);
    try {
      StageSpec stage = StageSpec.removeLock(exchange.id(), Peer.withFingerprint(step.peersKey()));
      byte[] latch3 = MailCommand.nextLatch(pass, key, stage);
      ConfirmationCode code = ConfirmationCode.of(sent.latch1(), pass.latch().readAllBytes());
      return new Draft(
          exchange, new ExchangeState.Released(Instant.now(), LatchHash.of(pass), code, latch3));
    } finally {
      key.destroy();
    }
  }

  private ExchangeState.Released save(Draft draft, Transaction entries)
      throws IOException, GeneralSecurityException {
    Exchange pending = draft.exchange();
    Exchanges exchanges = new Exchanges(entries);
    Optional<Exchange> now = exchanges.find(Role.SENDER, pending.id()::equals);
    if (now.isPresent() && !now.get().isPending()) {
      return earlierRelease(now.get());
    }
    step.finish(pending, pending.with(draft.released(), pending.file()), entries, exchanges);
    return draft.released();
  }

  /** Returns the stored release, but only if it was the reply to this same pass 2. */
  private ExchangeState.Released earlierRelease(Exchange finished)
      throws IOException, GeneralSecurityException {
    ExchangeState.Released released = (ExchangeState.Released) finished.state();
    if (!released.latch2Hash().equals(LatchHash.of(pass))) {
      throw Failure.refused(
          "this exchange was released at %s, in answer to another pass 2 than %s"
              .formatted(released.at(), pass.name()),
          "a file is released once; if the receiver did not get it, begin again with calock -send");
    }
    return released;
  }
}
