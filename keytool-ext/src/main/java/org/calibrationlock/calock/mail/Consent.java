package org.calibrationlock.calock.mail;

import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Optional;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.exchanges.Exchange;
import org.calibrationlock.calock.exchanges.Exchanges;
import org.calibrationlock.calock.pass.NextStep;
import org.calibrationlock.calock.pass.PassChecks;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.peers.NamedPeer;
import org.calibrationlock.calock.peers.Role;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Prompt;
import org.calibrationlock.internal.store.StoreFile;
import org.calibrationlock.internal.store.Transaction;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;

/**
 * The checks and questions before a last step: that this is the exchange that the user means, and
 * that the other side is who the user thinks. None of it changes anything.
 */
final class Consent {
  private final Mail mail;
  private final Role role;
  private final Optional<NamedPeer> named;
  private final Optional<ExchangeId> id;
  private final Optional<ConfirmationCode> given;
  private boolean hasRivals;
  private boolean isStranger;
  private boolean codeCompared;

  Consent(Mail mail, Role role) throws IOException {
    this.mail = mail;
    this.role = role;
    Arguments arguments = mail.arguments;
    named = NamedPeer.of(arguments);
    String code = arguments.value(Flag.CODE);
    given = code == null ? Optional.empty() : Optional.of(Codes.parse(code));
    String pass1 = arguments.value(Flag.FOR);
    id = pass1 == null ? Optional.empty() : Optional.of(PassChecks.readSentId(pass1));
  }

  /** Opens the keystore, once all that needs no password has been checked. */
  StoreFile open(PassInput pass) throws IOException, GeneralSecurityException {
    if (id.isPresent()) {
      PassChecks.requireSameExchange(pass, id.get(), Flag.FOR);
    }
    if (named.isEmpty() && !Prompt.isPossible()) {
      throw Failure.refused(
          "the peer is not named, and there is no terminal to ask on",
          "give the same -peer or -anypeer as you did with " + firstStep());
    }
    if (Files.notExists(mail.keystore.path())) {
      throw Failure.trouble(
          "there is no keystore at " + mail.keystore.path(),
          "name the one that " + firstStep() + " used, with -keystore");
    }
    return mail.keystore.open();
  }

  /**
   * Returns the exchange of a pass, if it is with the peer that is named and with that peer's key.
   */
  Exchange find(PassInput pass, Transaction entries, Exchanges exchanges)
      throws IOException, GeneralSecurityException {
    exchanges.warnOfOldSeeds();
    Exchange exchange =
        exchanges.find(role, pass.info()::belongsTo).orElseThrow(() -> unknown(pass, exchanges));
    if (named.isPresent()) {
      Mail.requireSamePeer(exchange, named.get(), pass);
    }
    Mail.requirePeersKey(exchange, other(pass), pass, entries);
    hasRivals = exchanges.hasRivals(exchange);
    isStranger = exchange.peer().isStranger(entries);
    return exchange;
  }

  private Failure unknown(PassInput pass, Exchanges exchanges) {
    Role opposite = role == Role.SENDER ? Role.RECEIVER : Role.SENDER;
    if (exchanges.find(opposite, pass.info()::belongsTo).isPresent()) {
      return Failure.refused(
          pass.name() + " is this keystore's own pass " + pass.info().pass(),
          "send it to the other side: " + NextStep.of(pass.info()));
    }
    return Failure.refused(
        "%s belongs to exchange %s..., which is not in %s: it was cancelled, finished over 30 days ago or begun with another keystore, or the pass is altered or someone else's"
            .formatted(pass.name(), pass.info().exchangeIdPrefix(), mail.keystore.path()),
        "calock -list shows the exchanges; check -keystore, and that it is no older backup");
  }

  /** Asks what must be asked. The lock is not held, since a person may take any time. */
  void obtain(Exchange exchange, ConfirmationCode code) throws IOException {
    if (given.isPresent()) {
      Codes.requireEqual(given.get(), code);
      codeCompared = true;
    }
    boolean mustAskForCode = exchange.isPending() && isStranger && !codeCompared;
    if (mustAskForCode && !Prompt.isPossible()) {
      throw Failure.refused(
          exchange.peer()
              + " is not stored yet, so a code is needed, and there is no terminal to ask on",
          "have them read out their code by phone or in person, and give it with -code");
    }
    boolean ambiguous = exchange.isPending() && (hasRivals || exchange.peer().isAnyone());
    if (named.isEmpty() || (ambiguous && id.isEmpty())) {
      askWhich(exchange);
    }
    if (mustAskForCode) {
      Codes.compare(code, exchange);
      codeCompared = true;
    }
  }

  /** The pass has picked the exchange, and must not be the one to decide which file is meant. */
  private void askWhich(Exchange exchange) throws IOException {
    if (!Prompt.isPossible()) {
      throw Failure.refused(
          (exchange.peer().isAnyone()
                  ? "an exchange with any peer must be named"
                  : "several exchanges are pending with " + exchange.peer())
              + ", and there is no terminal to ask on",
          "say which you mean, with -for and your own copy of its pass 1, or the id that "
              + firstStep()
              + " printed");
    }
    boolean yes =
        Prompt.confirm(
            List.of(
                "This pass belongs to the exchange " + exchange.direction() + ".",
                (role == Role.SENDER ? "  File:   " : "  Pass 1: ") + exchange.file(),
                "  Age:    " + exchange.age(),
                role == Role.SENDER
                    ? "Release that file? This cannot be taken back. [no]: "
                    : "Receive that file? [no]: "));
    if (!yes) {
      throw Failure.refused(
          "you declined the exchange " + exchange.direction(),
          "nothing has changed; run the command again with the pass that you meant");
    }
  }

  /**
   * Under the lock, checks all again that may have changed during a question, and then erases the
   * seed and stores a new peer.
   *
   * @return whether the peer is new
   */
  boolean finish(
      Exchange pending, Exchange finished, PassInput pass, Transaction entries, Exchanges exchanges)
      throws IOException, GeneralSecurityException {
    if (!exchanges.stillHas(pending)) {
      throw Failure.refused(
          "the exchange was cancelled while this command ran",
          "calock -list shows those that remain");
    }
    Mail.requirePeersKey(pending, other(pass), pass, entries);
    if (pending.peer().isStranger(entries) && !codeCompared) {
      throw Failure.refused(
          pending.peer() + " was deleted while this command ran, so a code is needed",
          "run the command again");
    }
    exchanges.putFinished(finished);
    return pending.peer().remember(entries, other(pass));
  }

  /** Returns the other side's key, as the pass claims it. */
  Fingerprint other(PassInput pass) {
    return (role == Role.SENDER ? pass.info().receiver() : pass.info().sender()).orElseThrow();
  }

  private String firstStep() {
    return role == Role.SENDER ? "-send" : "-answer";
  }
}
