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
import org.calibrationlock.calock.peers.NamedPeer;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.StageSpec;

/** {@code -answer}: answers pass 1 with latch 2, and keeps the seed that will open the file. */
public final class Answer {
  /** An exchange as it is saved, and its latch 2. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Reply(Exchange exchange, byte[] latch2, boolean hasRivals) {}

  private final Mail mail;
  private final NamedPeer peer;
  private final PassInput pass;
  private final Path kept;
  private final Fingerprint sender;

  private Answer(Arguments arguments) throws IOException {
    mail = new Mail(arguments);
    peer = mail.peer();
    kept = fileToKeep(arguments);
    pass = mail.read(1);
    sender = pass.info().sender().orElseThrow();
  }

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    new Answer(arguments).answer();
  }

  private static Path fileToKeep(Arguments arguments) throws IOException {
    Path path = arguments.path(Flag.IN);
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
    peer.requireMatch(peer.fingerprint(), sender, pass.name());
    StageOutput output = mail.passOutput(pass.isArmored());
    Reply reply;
    try (StoreFile store = mail.keystore.openWithKey();
        Sink sink = output.open()) {
      reply = mail.keystore.transact(store, entries -> save(store, entries));
      output.write(sink, reply.latch2());
    }
    new Advice(mail.arguments, output).answered(reply.exchange(), reply.hasRivals());
  }

  private Reply save(StoreFile store, Transaction entries)
      throws IOException, GeneralSecurityException {
    Exchanges exchanges = new Exchanges(entries);
    exchanges.warnOfOldSeeds();
    Optional<Exchange> earlier = exchanges.find(Role.RECEIVER, pass.info()::belongsTo);
    return earlier.isPresent()
        ? again(earlier.get(), store, entries, exchanges)
        : first(store, entries, exchanges);
  }

  private Reply first(StoreFile store, Transaction entries, Exchanges exchanges)
      throws IOException, GeneralSecurityException {
    Optional<Fingerprint> expected = peer.expectedAtStart(entries);
    peer.requireMatch(expected, sender, pass.name());
    OneTimeKey key = mail.newOneTimeKey(store);
    try {
      byte[] latch1 = pass.latch().readAllBytes();
      byte[] latch2 = Mail.nextLatch(pass, key, StageSpec.addLock());
      Exchange exchange =
          new Exchange(
              ExchangeId.of(latch1),
              Fingerprint.of(key),
              peer,
              expected,
              kept.toString(),
              Instant.now(),
              new ExchangeState.Answered(
                  LatchHash.of(pass),
                  sender,
                  ConfirmationCode.of(latch1, latch2),
                  Arrays.copyOfRange(latch2, challengesAt(latch2), latch2.length)));
      exchanges.putPending(exchange, key);
      return new Reply(exchange, latch2, exchanges.hasRivals(exchange));
    } finally {
      key.destroy();
    }
  }

  /** Makes the same latch 2 again: a second one would have another code, and use the seed twice. */
  private Reply again(Exchange earlier, StoreFile store, Transaction entries, Exchanges exchanges)
      throws IOException, GeneralSecurityException {
    if (earlier.step() instanceof ExchangeState.Received received) {
      throw Mail.receivedAlready(earlier, received);
    }
    ExchangeState.Answered answered = (ExchangeState.Answered) earlier.step();
    if (!answered.latch1().equals(LatchHash.of(pass))) {
      throw Failure.refused(
          pass.name()
              + " has the id of another pass 1, which you have answered: one of them was altered or forged",
          "ask the sender, by phone or in person, to begin again with calock -send");
    }
    Mail.requireSamePeer(earlier, peer, pass);
    Mail.requirePeersKey(earlier, sender, pass, entries);
    OneTimeKey key = mail.oneTimeKeyOf(earlier, store, exchanges);
    try {
      byte[] latch2 = Mail.nextLatch(pass, key, StageSpec.addLock());
      ByteBuffer.wrap(latch2).put(challengesAt(latch2), answered.challenges());
      Exchange exchange = earlier.after(answered, kept.toString());
      if (!exchange.file().equals(earlier.file())) {
        exchanges.putPending(exchange, key);
      }
      return new Reply(exchange, latch2, exchanges.hasRivals(exchange));
    } finally {
      key.destroy();
    }
  }

  private static int challengesAt(byte[] latch2) {
    return latch2.length - LatchLayout.BOTH_CHALLENGES_BYTES;
  }
}
