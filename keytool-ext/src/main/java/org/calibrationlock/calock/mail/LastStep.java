package org.calibrationlock.calock.mail;

import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.util.List;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.exchanges.Exchanges;
import org.calibrationlock.calock.pass.PassChecks;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.peers.PeerPolicy;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Prompt;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.jspecify.annotations.Nullable;

/**
 * What {@code -release} and {@code -receive} share: they check that the pass belongs to the
 * exchange and the peer that the user means, and then erase the seed. Call {@link #openKeystore},
 * {@link #findExchange}, {@link #confirm} and {@link #finish} in that order. Only the last changes
 * anything.
 */
final class LastStep {
  final PassInput pass;
  private final MailCommand command;
  private final Role role;
  private final PeerPolicy policy;
  private final @Nullable ConfirmationCode givenCode;
  private final @Nullable ExchangeId givenId;
  private boolean othersPending;
  private boolean isNewPeer;
  private boolean codeCompared;
  private boolean storedPeer;

  /** Reads the options, and then the pass. */
  LastStep(MailCommand command, Role role) throws IOException {
    this.command = command;
    this.role = role;
    policy = PeerPolicy.of(command.arguments);
    String code = command.arguments.value(Flag.CODE);
    givenCode = code == null ? null : MailCodes.parse(code);
    String pass1 = command.arguments.value(Flag.FOR);
    givenId = pass1 == null ? null : PassChecks.readSentId(pass1);
    pass = command.readPass(role == Role.SENDER ? 2 : 3);
  }

  /** Makes the checks that need no password, and opens the keystore. */
  StoreFile openKeystore() throws IOException, GeneralSecurityException {
    if (givenId != null) {
      PassChecks.requireSameExchange(pass, givenId, Flag.FOR);
    }
    if (policy.isUnnamed()) {
      PeerPolicy.requireTerminal(
          "the peer is not named",
          "give the same -peer or -anypeer as you did with " + firstCommand());
    }
    if (Files.notExists(command.keystore.path())) {
      throw Failure.trouble(
          "there is no keystore at " + command.keystore.path(),
          "name the one that " + firstCommand() + " used, with -keystore");
    }
    return command.keystore.open();
  }

  /** Returns the exchange that the pass belongs to, after checking the peer's name and key. */
  Exchange findExchange(Transaction entries, Exchanges exchanges)
      throws IOException, GeneralSecurityException {
    exchanges.warnOfOldSeeds();
    Exchange exchange =
        exchanges.find(role, pass.info()::belongsTo).orElseThrow(() -> notFound(exchanges));
    if (!policy.isUnnamed()) {
      MailCommand.requireSamePeer(exchange, policy.peer(), pass);
    }
    MailCommand.requirePeersKey(exchange, pass, entries);
    othersPending = exchanges.othersPendingWithSamePeer(exchange);
    isNewPeer = exchange.policy().lookUp(entries).isNewName();
    return exchange;
  }

  private Failure notFound(Exchanges exchanges) {
    if (exchanges.find(role.other(), pass.info()::belongsTo).isPresent()) {
      return Failure.refused(
          pass.name() + " is this keystore's own pass " + pass.info().pass(),
          "send it to the other side: " + pass.nextStep());
    }
    return Failure.refused(
        "%s belongs to exchange %s..., which is not in %s: it was cancelled, finished over 30 days ago or begun with another keystore, or the pass is altered or someone else's"
            .formatted(pass.name(), pass.info().exchangeIdPrefix(), command.keystore.path()),
        "calock -list shows the exchanges; check -keystore, and that it is no older backup");
  }

  /**
   * Has the user confirm the exchange and the code, where the options leave either open. Call it
   * without the keystore's lock, since a person may take any time to answer.
   */
  void confirm(Exchange exchange, ConfirmationCode code) throws IOException {
    if (givenCode != null) {
      MailCodes.requireEqual(givenCode, code);
      codeCompared = true;
    }
    boolean mustAskForCode = exchange.isPending() && isNewPeer && !codeCompared;
    if (mustAskForCode) {
      PeerPolicy.requireTerminal(
          exchange.peer() + " is not stored yet, so a code is needed",
          "have them read out their code by phone or in person, and give it with -code");
    }
    boolean ambiguous = exchange.isPending() && (othersPending || exchange.peer().isAnyone());
    if (policy.isUnnamed() || (ambiguous && givenId == null)) {
      confirmExchange(exchange);
    }
    if (mustAskForCode) {
      MailCodes.compare(code, exchange);
      codeCompared = true;
    }
  }

  /** Without this question, whoever wrote the pass would choose which file is meant. */
  private void confirmExchange(Exchange exchange) throws IOException {
    PeerPolicy.requireTerminal(
        exchange.peer().isAnyone()
            ? "an exchange with any peer must be named"
            : "several exchanges are pending with " + exchange.peer(),
        "say which you mean, with -for and your own copy of its pass 1, or the id that %s printed"
            .formatted(firstCommand()));
    List<String> question =
        List.of(
            "This pass belongs to the exchange " + exchange.direction() + ".",
            (role == Role.SENDER ? "  File:   " : "  Pass 1: ") + exchange.file(),
            "  Age:    " + exchange.age(),
            role == Role.SENDER
                ? "Release that file? This cannot be taken back. [no]: "
                : "Receive that file? [no]: ");
    if (!Prompt.confirm(question)) {
      throw Failure.refused(
          "you declined the exchange " + exchange.direction(),
          "nothing has changed; run the command again with the pass that you meant");
    }
  }

  /**
   * Erases the seed and stores a new peer. Call it under the keystore's lock. It first repeats the
   * checks whose result another command may have changed while the user was being asked.
   */
  void finish(Exchange pending, Exchange finished, Transaction entries, Exchanges exchanges)
      throws IOException, GeneralSecurityException {
    if (!exchanges.isUnchanged(pending)) {
      throw Failure.refused(
          "the exchange was cancelled while this command ran",
          "calock -list shows those that remain");
    }
    MailCommand.requirePeersKey(pending, pass, entries);
    if (pending.policy().lookUp(entries).isNewName() && !codeCompared) {
      throw Failure.refused(
          pending.peer() + " was deleted while this command ran, so a code is needed",
          "run the command again");
    }
    exchanges.putFinished(finished);
    storedPeer = pending.policy().storeIfNew(entries, peersKey());
  }

  /** Reports the peer that {@link #finish} stored, if it stored one. */
  void reportNewPeer(Exchange exchange, StoreFile store)
      throws IOException, GeneralSecurityException {
    if (storedPeer) {
      exchange.policy().reportStored(store, peersKey());
    }
  }

  /** Returns the other side's key, as the pass claims it. */
  Fingerprint peersKey() {
    return role.other().keyIn(pass.info());
  }

  private String firstCommand() {
    return role == Role.SENDER ? "-send" : "-answer";
  }
}
