package org.calibrationlock.calock;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.calibrationlock.keystore.LockStore;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;

/** The four stages. Each checks all that it can before it asks for a password. */
final class StageCommands {
  private final Arguments arguments;
  private final Keystore keystore;
  private final Mode mode;
  private final Advice advice;

  StageCommands(Arguments arguments) throws Failure {
    arguments.exclude(Flag.OWN, Flag.PEER, Flag.ANYPEER, Flag.BOX);
    arguments.exclude(Flag.TEXTBOOK, Flag.DETACH, Flag.BOX);
    this.arguments = arguments;
    keystore = new Keystore(arguments);
    advice = new Advice(arguments);
    mode = arguments.has(Flag.TEXTBOOK) ? Mode.TEXTBOOK_SPREAD_PADDING : Mode.SEALED;
    if (mode != Mode.SEALED) {
      Report.warn(
          "Textbook mode gives no secrecy: anyone who sees the passes can read and alter the message");
    }
  }

  void lock() throws IOException, GeneralSecurityException {
    int level = arguments.level().number();
    boolean own = arguments.has(Flag.OWN);
    StageOutput output = output();
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      output.run(source, source, key(), own ? StageSpec.lockOwn(level) : StageSpec.lock(level));
    }
    if (own) {
      advice.lockedOwn();
    } else {
      advice.locked(output.exchangeId());
    }
  }

  void addLock() throws IOException, GeneralSecurityException {
    StageOutput output = output();
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      PassInput pass = read(source, 1);
      boolean detach = arguments.has(Flag.DETACH);
      output.run(detach ? pass.latch() : join(pass, pass), source, key(), StageSpec.addLock());
      if (detach && source.size() < 0) {
        // Leaving a pipe unread would kill its writer, which may be saving the only copy of the
        // box.
        source.transferTo(OutputStream.nullOutputStream());
      }
    }
    advice.addedLock();
  }

  void removeLock() throws IOException, GeneralSecurityException {
    PeerChoice peer = new PeerChoice(arguments);
    ExchangeId id = PassChecks.sentId(arguments.required(Flag.FOR));
    StageOutput output = output();
    try (Source source = Source.open(arguments.path(Flag.IN))) {
      PassInput pass = read(source, 2);
      PassChecks.requireSameExchange(pass, id, Flag.FOR);
      boolean hasBox = pass.hasBox();
      peer.requirePossible();
      try (LockStore store = keystore.open()) {
        output.run(
            join(pass, pass),
            source,
            store.key(keystore.alias()),
            StageSpec.removeLock(id, peer.decide(pass, store)));
      }
      advice.removedLock(hasBox);
    }
  }

  void open() throws IOException, GeneralSecurityException {
    PeerChoice peer = new PeerChoice(arguments);
    StageOutput output = output();
    try (Source source = Source.open(arguments.path(Flag.IN));
        Source boxSource =
            arguments.has(Flag.BOX)
                ? Source.open(Arguments.toPath(arguments.required(Flag.BOX)))
                : null) {
      PassInput pass = read(source, arguments.has(Flag.OWN) ? 1 : 3);
      if (arguments.has(Flag.OWN)) {
        output.run(join(pass, pass), source, key(), StageSpec.openOwn());
      } else {
        InputStream input =
            join(pass, boxOf(pass, boxSource == null ? pass : new PassInput(boxSource)));
        peer.requirePossible();
        try (LockStore store = keystore.open()) {
          output.run(
              input,
              Objects.requireNonNullElse(boxSource, source),
              store.key(keystore.alias()),
              StageSpec.open(peer.decide(pass, store)));
        }
      }
      advice.opened(pass.info());
    }
  }

  private PassInput boxOf(PassInput pass, PassInput holder) throws IOException {
    if (arguments.has(Flag.BOX)) {
      PassChecks.requireSameExchange(pass, PassChecks.idOf(holder, Flag.BOX), Flag.BOX);
    }
    if (mode == Mode.SEALED && !holder.hasBox()) {
      throw Failure.refused(
          holder.name() + " has no box: it is detached, or was cut short",
          "give -box with the whole pass 1 that you received");
    }
    return holder;
  }

  private PassInput read(Source source, int number) throws IOException {
    PassInput pass = new PassInput(source);
    PassChecks.requireFit(pass, arguments, mode, number);
    return pass;
  }

  private static InputStream join(PassInput latchFrom, PassInput boxFrom) {
    return new SequenceInputStream(latchFrom.latch(), boxFrom.rest());
  }

  private RotationKey key() throws IOException, GeneralSecurityException {
    try (LockStore store = keystore.open()) {
      return store.key(keystore.alias());
    }
  }

  private StageOutput output() throws Failure {
    List<Path> inputs = new ArrayList<>(List.of(keystore.path()));
    inputs.add(Objects.requireNonNullElse(arguments.path(Flag.IN), Source.STANDARD_INPUT));
    for (Flag flag : List.of(Flag.FOR, Flag.BOX)) {
      if (arguments.has(flag)) {
        inputs.add(Arguments.toPath(arguments.required(flag)));
      }
    }
    return new StageOutput(arguments, mode, inputs);
  }
}
