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

/** {@code -release}: answers pass 2 with latch 3, which takes the place of the seed. */
public final class Release {
  private final Mail mail;
  private final Consent consent;
  private final PassInput pass;
  private final StoreFile store;
  private boolean storedPeer;

  /** An exchange as it was found, and the release that answers this pass 2. */
  private record Draft(Exchange exchange, ExchangeState.Released release) {}

  private Release(Mail mail, Consent consent, PassInput pass, StoreFile store) {
    this.mail = mail;
    this.consent = consent;
    this.pass = pass;
    this.store = store;
  }

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Mail mail = new Mail(arguments);
    Consent consent = new Consent(mail, Role.SENDER);
    PassInput pass = mail.read(2);
    StageOutput output = mail.passOutput(pass.isArmored());
    try (StoreFile store = consent.open(pass)) {
      new Release(mail, consent, pass, store).release(output);
    }
  }

  private void release(StageOutput output) throws IOException, GeneralSecurityException {
    Draft draft = store.read(this::draft);
    Exchange exchange = draft.exchange();
    if (exchange.isPending()) {
      mail.keystore.requireChangeable(store);
    } else {
      syncKeystore();
    }
    consent.obtain(exchange, draft.release().code());
    try (Sink sink = output.open()) {
      ExchangeState.Released saved =
          exchange.isPending()
              ? mail.keystore.transact(store, entries -> save(draft, entries))
              : draft.release();
      output.write(sink, saved.latch3());
    }
    if (storedPeer) {
      exchange.peer().reportStored(store, consent.other(pass));
    }
    new Advice(mail.arguments, output).released(exchange, draft.release().code());
  }

  /**
   * The run that saved the release may have died before it synced. A power cut could then bring the
   * seed back after pass 3 is out. A keystore that is read-only by now can still repeat a release.
   */
  private void syncKeystore() throws Failure {
    Path path = mail.keystore.path();
    try {
      if (Files.isRegularFile(path)) {
        DiskSync.folderOf(path.toRealPath());
      }
    } catch (IOException e) {
      throw Failure.cannotWrite("the keystore " + path, e);
    }
  }

  /**
   * Runs stage 3 before any question, so that no one types a code for a damaged pass. Its latch
   * stays in memory, and is dropped unless it is the first to be saved.
   */
  private Draft draft(Transaction entries) throws IOException, GeneralSecurityException {
    Exchanges exchanges = new Exchanges(entries);
    Exchange exchange = consent.find(pass, entries, exchanges);
    if (!(exchange.step() instanceof ExchangeState.Sent sent)) {
      return new Draft(exchange, repeated(exchange));
    }
    if (!pass.info().level().equals(PassInfo.of(sent.latch1()).level())) {
      throw Failure.refused(
          pass.name() + " was altered or forged: its level is not that of pass 1",
          "nothing has changed; have it sent again");
    }
    OneTimeKey key = mail.oneTimeKeyOf(exchange, store, exchanges);
    try {
      Peer receiver = Peer.withFingerprint(consent.other(pass));
      byte[] latch3 = Mail.nextLatch(pass, key, StageSpec.removeLock(exchange.id(), receiver));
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
      return repeated(now.get());
    }
    Exchange finished = pending.after(draft.release(), pending.file());
    storedPeer = consent.finish(pending, finished, pass, entries, exchanges);
    return draft.release();
  }

  private ExchangeState.Released repeated(Exchange finished)
      throws IOException, GeneralSecurityException {
    ExchangeState.Released released = (ExchangeState.Released) finished.step();
    if (!released.latch2().equals(LatchHash.of(pass))) {
      throw Failure.refused(
          "this exchange was released at %s, in answer to another pass 2 than %s"
              .formatted(released.at(), pass.name()),
          "a file is released once; if the receiver did not get it, begin again with calock -send");
    }
    return released;
  }
}
