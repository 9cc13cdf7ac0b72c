package org.calibrationlock.calock.mail;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.exchanges.ExchangeState;
import org.calibrationlock.calock.exchanges.Exchanges;
import org.calibrationlock.calock.exchanges.LatchHash;
import org.calibrationlock.calock.files.Sink;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.pass.StageOutput;
import org.calibrationlock.calock.peers.PeerPolicy;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** {@code -answer}: replies to pass 1, and stores the seed that {@code -receive} will need. */
public final class Answer {
  /** The exchange as it was saved, and the latch to send. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Reply(Exchange exchange, byte[] latch2, boolean othersPending) {}

  private final MailCommand command;
  private final PeerPolicy policy;
  private final Path pass1File;
  private final PassInput pass;
  private final Fingerprint sender;

  private Answer(Arguments arguments) throws IOException {
    command = new MailCommand(arguments);
    policy = command.namedPeerPolicy("alice");
    pass1File = requireRegularFile(arguments.path(Flag.IN));
    pass = command.readPass(1);
    sender = Role.SENDER.keyIn(pass.info());
  }

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    new Answer(arguments).answer();
  }

  private static Path requireRegularFile(@Nullable Path path) throws Failure {
    if (path == null || (Files.exists(path) && !Files.isRegularFile(path))) {
      throw Failure.usage(
          "-answer needs pass 1 as a regular file, because -receive reads it again",
          "save pass 1 where you can keep it, and name it with -in");
    }
    try {
      return path.toRealPath();
    } catch (IOException e) {
      throw Failure.cannotRead(path, e);
    }
  }

  private void answer() throws IOException, GeneralSecurityException {
    // A fingerprint in -peer can be checked before the password is asked for.
    policy.requireMatch(sender, pass.name());
    StageOutput output = command.passOutput(pass.isArmored());
    Reply reply;
    try (StoreFile store = command.keystore.openWithKey();
        Sink sink = output.open()) {
      reply = command.keystore.transact(store, this::save);
      output.write(sink, reply.latch2());
    }

    Exchange exchange = reply.exchange();
    Report.note("Exchange id: " + exchange.id());
    MailCommand.reportWhatToSend(output, 2, exchange, "-release", output.laterFile(3));
    Report.note(
        "Keep " + exchange.file() + ", which holds the encrypted file. When pass 3 comes, you run:",
        command.suggest("-receive", exchange, reply.othersPending(), output.laterFile(3), "FILE"));
    MailCodes.show(exchange.code().orElseThrow(), "The sender may ask for this code.");
  }

  private Reply save(Transaction entries) throws IOException, GeneralSecurityException {
    Exchanges exchanges = new Exchanges(entries);
    exchanges.warnOfOldSeeds();
    Optional<Exchange> earlier = exchanges.find(Role.RECEIVER, pass.info()::belongsTo);
    return earlier.isPresent()
        ? repeatReply(earlier.get(), entries, exchanges)
        : firstReply(entries, exchanges);
  }

  private Reply firstReply(Transaction entries, Exchanges exchanges)
      throws IOException, GeneralSecurityException {
    PeerPolicy current = policy.lookUpAtStart(entries);
    current.requireMatch(sender, pass.name());
    OneTimeKey key = command.newOneTimeKey(entries);
    try {
      byte[] latch1 = pass.latch().readAllBytes();
      byte[] latch2 = MailCommand.nextLatch(pass, key, StageSpec.addLock());
      Exchange exchange =
          new Exchange(
              ExchangeId.of(latch1),
              Fingerprint.of(key),
              current.peer(),
              current.expected(),
              pass1File.toString(),
              Instant.now(),
              new ExchangeState.Answered(
                  LatchHash.of(pass),
                  sender,
                  ConfirmationCode.of(latch1, latch2),
                  Arrays.copyOfRange(latch2, challengesOffset(latch2), latch2.length)));
      exchanges.putPending(exchange, key);
      return new Reply(exchange, latch2, exchanges.othersPendingWithSamePeer(exchange));
    } finally {
      key.destroy();
    }
  }

  /**
   * Rebuilds the first latch 2, byte for byte, by putting its stored random part into a new one. A
   * different latch would have a different code, and would use the seed a second time.
   */
  private Reply repeatReply(Exchange earlier, Transaction entries, Exchanges exchanges)
      throws IOException, GeneralSecurityException {
    if (earlier.state() instanceof ExchangeState.Received received) {
      throw MailCommand.alreadyReceived(earlier, received);
    }
    ExchangeState.Answered answered = (ExchangeState.Answered) earlier.state();
    if (!answered.latch1Hash().equals(LatchHash.of(pass))) {
      throw Failure.refused(
          pass.name()
              + " has the id of another pass 1, which you have answered: one of them was altered or forged",
          "ask the sender, by phone or in person, to begin again with calock -send");
    }
    MailCommand.requireSamePeer(earlier, policy.peer(), pass);
    MailCommand.requirePeersKey(earlier, pass, entries);
    OneTimeKey key = command.oneTimeKeyOf(earlier, entries, exchanges);
    try {
      byte[] latch2 = MailCommand.nextLatch(pass, key, StageSpec.addLock());
      ByteBuffer.wrap(latch2).put(challengesOffset(latch2), answered.challenges());
      Exchange exchange = earlier.with(answered, pass1File.toString());
      if (!exchange.file().equals(earlier.file())) {
        exchanges.putPending(exchange, key);
      }
      return new Reply(exchange, latch2, exchanges.othersPendingWithSamePeer(exchange));
    } finally {
      key.destroy();
    }
  }

  private static int challengesOffset(byte[] latch2) {
    return latch2.length - LatchLayout.BOTH_CHALLENGES_BYTES;
  }
}
