package org.calibrationlock.calock.mail;

import java.io.File;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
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
import org.jspecify.annotations.Nullable;

/** {@code -receive}: decrypts the box of pass 1 with pass 3, and then erases the seed. */
public final class Receive {
  /** A pending exchange as it was found, with its key. */
  private record Pending(Exchange exchange, ExchangeState.Answered answered, OneTimeKey key) {}

  private final MailCommand command;
  private final LastStep step;
  private final PassInput pass;
  private final StoreFile store;

  /** Null for standard output. */
  private final @Nullable Path outputFile;

  /** "file" or "folder", for messages. */
  private final String noun;

  private boolean outputSynced;

  private Receive(MailCommand command, LastStep step, StoreFile store) throws Failure {
    this.command = command;
    this.step = step;
    this.store = store;
    pass = step.pass;
    outputFile = command.arguments.path(Flag.OUT);
    noun = command.arguments.has(Flag.UNPACK) ? "folder" : "file";
  }

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    MailCommand command = new MailCommand(arguments);
    if (arguments.has(Flag.UNPACK) && !arguments.has(Flag.OUT)) {
      throw Failure.usage(
          "-receive -unpack needs -out FOLDER, because a pass carries no name",
          "name a folder that does not exist yet");
    }
    if (!arguments.has(Flag.OUT)) {
      throw Failure.usage(
          "-receive needs -out FILE, because it opens the file only once",
          "name the file to write; -out - sends it to standard output");
    }
    LastStep step = new LastStep(command, Role.RECEIVER);
    try (StoreFile store = step.openKeystore()) {
      new Receive(command, step, store).receive();
    }
  }

  private void receive() throws IOException, GeneralSecurityException {
    Pending pending = store.read(this::findPending);
    Exchange exchange = pending.exchange();
    StageOutput output;
    try {
      Path pass1File = pass1FileOf(exchange);
      output = checkOutput(pass1File);
      command.keystore.requireChangeable(store);
      try (Source source = Source.open(pass1File)) {
        PassInput pass1 = readPass1(source, pending.answered());
        step.confirm(exchange, pending.answered().code());
        decrypt(pending, pass1, source, output);
      }
    } finally {
      pending.key().destroy();
    }
    step.reportNewPeer(exchange, store);
    Report.note(
        "Received %s from %s."
            .formatted(
                outputFile == null ? "the file" : outputFile,
                exchange.peer().isAnyone() ? "the key " + step.peersKey() : exchange.peer()),
        "The passes can no longer be opened, so keep the %s and delete them.".formatted(noun));
    output.explainIfArchive();
  }

  private Pending findPending(Transaction entries) throws IOException, GeneralSecurityException {
    Exchanges exchanges = new Exchanges(entries);
    Exchange exchange = step.findExchange(entries, exchanges);
    ExchangeState.Answered answered = requirePending(exchange);
    if (!answered.sender().equals(step.peersKey())) {
      throw Failure.refused(
          pass.name()
              + " names another sender than pass 1 did: it was altered, or someone else wrote",
          "nothing has changed; have it sent again");
    }
    if (!Role.RECEIVER.keyIn(pass.info()).equals(exchange.ownKey())) {
      throw Failure.refused(
          pass.name()
              + " was released to another key than yours: someone else answered pass 1, or it was altered",
          "tell the sender by phone or in person, since someone else may have the file");
    }
    return new Pending(exchange, answered, command.oneTimeKeyOf(exchange, entries, exchanges));
  }

  private ExchangeState.Answered requirePending(Exchange exchange)
      throws IOException, GeneralSecurityException {
    if (!(exchange.state() instanceof ExchangeState.Received received)) {
      return (ExchangeState.Answered) exchange.state();
    }
    if (received.latch3Hash().equals(LatchHash.of(pass))) {
      throw MailCommand.alreadyReceived(exchange, received);
    }
    throw Failure.refused(
        "this exchange was received at %s, with another pass 3 than %s"
            .formatted(received.at(), pass.name()),
        "only one pass 3 is ever made, so this one was altered or forged");
  }

  private Path pass1FileOf(Exchange exchange) throws Failure {
    if (command.arguments.has(Flag.BOX)) {
      return Arguments.toPath(command.arguments.required(Flag.BOX));
    }
    // Unlike a Path, a File can be made from a recorded name that this locale cannot encode.
    if (!new File(exchange.file()).isFile()) {
      throw Failure.trouble(
          "pass 1, which holds the encrypted file, is no longer at " + exchange.file(),
          "name it with -box FILE; the sender can also mail the same pass 1 again");
    }
    return Arguments.toPath(exchange.file());
  }

  private StageOutput checkOutput(Path pass1File) throws Failure {
    StageOutput output = StageOutput.ofMessage(command.arguments, Mode.SEALED, pass1File);
    if (outputFile != null && output.isStream()) {
      throw Failure.usage(
          outputFile + " is not a regular file, and -receive opens the file only once",
          "name a file, or give -out - if you do mean to stream it");
    }
    return output;
  }

  private static PassInput readPass1(Source source, ExchangeState.Answered answered)
      throws IOException, GeneralSecurityException {
    PassInput pass1 = new PassInput(source, 1);
    if (!LatchHash.of(pass1).equals(answered.latch1Hash())) {
      throw Failure.refused(
          pass1.name() + " is not the pass 1 that you answered in this exchange",
          "name that pass 1 with -box FILE; the sender can also mail it again");
    }
    MailCommand.requireBox(pass1);
    return pass1;
  }

  private void decrypt(Pending pending, PassInput pass1, Source source, StageOutput output)
      throws IOException {
    try {
      output.run(
          new SequenceInputStream(pass.latch(), pass1.rest()),
          source,
          pending.key(),
          StageSpec.open(Peer.withFingerprint(pending.answered().sender())),
          sink -> commitAndEraseSeed(pending, sink, output.isStream()));
    } catch (IOException e) {
      if (outputSynced) {
        Report.warn(
            "the "
                + noun
                + (e.getCause() instanceof NotSyncedException
                    ? " was written whole and the exchange's one-time secret is erased, but a power cut could bring that back"
                    : " was written whole, but this run did not erase the exchange's one-time secret"));
      }
      throw MailCommand.explainIfDamaged(
          e,
          pass.name() + " or the encrypted file in " + pass1.name(),
          "the exchange is still pending; have the damaged pass sent again, and name a new copy of pass 1 with -box");
    }
  }

  /**
   * The output is synced before the keystore is saved without the seed. A file or a folder gets its
   * name under the keystore's lock, so that only one of two parallel runs creates it. A stream has
   * been written already, and is finished first, whatever then happens to the keystore.
   */
  private void commitAndEraseSeed(Pending pending, Sink sink, boolean isStream) throws IOException {
    if (isStream) {
      commit(sink);
    }
    sink.prepareCommit();
    Exchange exchange = pending.exchange();
    try {
      Exchange finished =
          exchange.with(
              new ExchangeState.Received(
                  Instant.now(), LatchHash.of(pass), pending.answered().code()),
              outputFile == null ? "standard output" : outputFile.toAbsolutePath().toString());
      command.keystore.transact(
          store,
          entries -> {
            Exchanges exchanges = new Exchanges(entries);
            requirePending(exchanges.find(Role.RECEIVER, exchange.id()::equals).orElse(exchange));
            step.finish(exchange, finished, entries, exchanges);
            if (!isStream) {
              commit(sink);
            }
            return finished;
          });
    } catch (GeneralSecurityException e) {
      throw Failure.of(e);
    }
  }

  private void commit(Sink sink) throws Failure {
    sink.commitSynced();
    outputSynced = true;
  }
}
