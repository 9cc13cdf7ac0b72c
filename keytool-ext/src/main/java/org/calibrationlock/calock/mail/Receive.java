package org.calibrationlock.calock.mail;

import java.io.File;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.exchanges.ExchangeState;
import org.calibrationlock.calock.exchanges.Exchanges;
import org.calibrationlock.calock.exchanges.LatchHash;
import org.calibrationlock.calock.files.Sink;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.internal.store.files.NotSyncedException;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;

/** {@code -receive}: opens the box of pass 1 with pass 3, and then erases the seed. */
public final class Receive {
  private final Mail mail;
  private final Consent consent;
  private final PassInput pass;
  private final StoreFile store;
  private boolean delivered;
  private boolean storedPeer;

  /** An exchange as it was found, and its key. */
  private record Found(Exchange exchange, ExchangeState.Answered answered, OneTimeKey key) {}

  private Receive(Mail mail, Consent consent, PassInput pass, StoreFile store) {
    this.mail = mail;
    this.consent = consent;
    this.pass = pass;
    this.store = store;
  }

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    Mail mail = new Mail(arguments);
    Consent consent = new Consent(mail, Role.RECEIVER);
    if (!arguments.has(Flag.OUT)) {
      throw Failure.usage(
          "-receive needs -out FILE, because it opens the file only once",
          "name the file to write; -out - sends it to standard output");
    }
    PassInput pass = mail.read(3);
    try (StoreFile store = consent.open(pass)) {
      new Receive(mail, consent, pass, store).receive();
    }
  }

  private void receive() throws IOException, GeneralSecurityException {
    Found found = store.read(this::find);
    Exchange exchange = found.exchange();
    try {
      Path pass1 = pass1Of(exchange);
      StageOutput output = output(pass1);
      mail.keystore.requireChangeable(store);
      try (Source source = Source.open(pass1)) {
        PassInput box = box(source, found.answered());
        consent.obtain(exchange, found.answered().code());
        open(found, box, source, output);
      }
    } finally {
      found.key().destroy();
    }
    if (storedPeer) {
      exchange.peer().reportStored(store, consent.other(pass));
    }
    Advice.received(exchange, mail.arguments.path(Flag.OUT), consent.other(pass));
  }

  private Found find(Transaction entries) throws IOException, GeneralSecurityException {
    Exchanges exchanges = new Exchanges(entries);
    Exchange exchange = consent.find(pass, entries, exchanges);
    ExchangeState.Answered answered = requirePending(exchange);
    if (!answered.sender().equals(consent.other(pass))) {
      throw Failure.refused(
          pass.name()
              + " names another sender than pass 1 did: it was altered, or someone else wrote",
          "nothing has changed; have it sent again");
    }
    if (!pass.info().receiver().equals(Optional.of(exchange.key()))) {
      throw Failure.refused(
          pass.name()
              + " was released to another key than yours: someone else answered pass 1, or it was altered",
          "tell the sender by phone or in person, since someone else may have the file");
    }
    return new Found(exchange, answered, mail.oneTimeKeyOf(exchange, store, exchanges));
  }

  private ExchangeState.Answered requirePending(Exchange exchange)
      throws IOException, GeneralSecurityException {
    if (!(exchange.step() instanceof ExchangeState.Received received)) {
      return (ExchangeState.Answered) exchange.step();
    }
    if (received.latch3().equals(LatchHash.of(pass))) {
      throw Mail.receivedAlready(exchange, received);
    }
    throw Failure.refused(
        "this exchange was received at %s, with another pass 3 than %s"
            .formatted(received.at(), pass.name()),
        "only one pass 3 is ever made, so this one was altered or forged");
  }

  private Path pass1Of(Exchange exchange) throws Failure {
    if (mail.arguments.has(Flag.BOX)) {
      return Arguments.toPath(mail.arguments.required(Flag.BOX));
    }
    File recorded = new File(exchange.file());
    if (!recorded.isFile()) {
      throw Failure.trouble(
          "pass 1, which holds the box, is no longer at " + exchange.file(),
          "give -box with where it is now; the sender can also mail the same pass 1 again");
    }
    return Arguments.toPath(exchange.file());
  }

  private StageOutput output(Path pass1) throws Failure {
    List<Path> inputs = new ArrayList<>(mail.inputs());
    inputs.add(pass1);
    StageOutput output = StageOutput.ofMessage(mail.arguments, Mode.SEALED, inputs);
    Path named = mail.arguments.path(Flag.OUT);
    if (named != null && output.isStream()) {
      throw Failure.usage(
          named + " is not a regular file, and -receive opens the file only once",
          "name a file, or give -out - if you do mean to stream it");
    }
    return output;
  }

  private static PassInput box(Source source, ExchangeState.Answered answered)
      throws IOException, GeneralSecurityException {
    PassInput box = new PassInput(source, 1);
    if (!LatchHash.of(box).equals(answered.latch1())) {
      throw Failure.refused(
          box.name() + " is not the pass 1 that you answered in this exchange",
          "give -box with that pass 1; the sender can also mail it again");
    }
    Mail.requireBox(box);
    return box;
  }

  private void open(Found found, PassInput box, Source source, StageOutput output)
      throws IOException {
    StageOutput.Hook ending =
        sink -> {
          if (output.isStream()) {
            deliver(sink);
          }
          finish(found, sink);
        };
    try {
      output.run(
          new SequenceInputStream(pass.latch(), box.rest()),
          source,
          found.key(),
          StageSpec.open(Peer.withFingerprint(found.answered().sender())),
          ending);
    } catch (IOException e) {
      if (delivered) {
        Report.warn(
            e.getCause() instanceof NotSyncedException
                ? "the file was written whole and the seed is erased, but a power cut could bring the seed back"
                : "the file was written whole, but this run did not erase the seed");
      }
      throw Mail.explained(
          e,
          pass.name() + " or the box in " + box.name(),
          "the exchange is still pending; have the damaged pass sent again, and name a new copy of pass 1 with -box");
    }
  }

  /** The file is on the disk before the seed goes, and of two runs only one brings it there. */
  private void finish(Found found, Sink sink) throws IOException {
    Exchange pending = found.exchange();
    Path file = mail.arguments.path(Flag.OUT);
    try {
      Exchange finished =
          pending.after(
              new ExchangeState.Received(
                  Instant.now(), LatchHash.of(pass), found.answered().code()),
              file == null ? "standard output" : file.toAbsolutePath().toString());
      storedPeer =
          mail.keystore.transact(
              store,
              entries -> {
                Exchanges exchanges = new Exchanges(entries);
                requirePending(exchanges.find(Role.RECEIVER, pending.id()::equals).orElse(pending));
                boolean isNew = consent.finish(pending, finished, pass, entries, exchanges);
                deliver(sink);
                return isNew;
              });
    } catch (GeneralSecurityException e) {
      throw Failure.of(e);
    }
  }

  private void deliver(Sink sink) throws Failure {
    if (!delivered) {
      sink.commitSynced();
      delivered = true;
    }
  }
}
