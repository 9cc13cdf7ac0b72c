package org.calibrationlock.calock.pass;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;

/** Checks that a pass suits a command. They need no key, so they run before the password prompt. */
public final class PassChecks {
  private PassChecks() {}

  /** Refuses a pass of another kind, mode or number than a stage command needs. */
  public static void requireSuitable(PassInput pass, Arguments arguments, Mode mode, int number)
      throws Failure {
    PassInfo info = pass.info();
    if (info.isOneTime()) {
      throw Failure.refused(
          pass.name() + " is of an exchange that -send began, which the stage commands do not take",
          pass.nextStep());
    }
    if (info.mode() != mode) {
      throw wrongMode(pass, mode);
    }
    if (info.isOwn() && !arguments.has(Flag.OWN)) {
      throw Failure.refused(
          pass.name() + " was locked with -own or by -encrypt, and is no part of an exchange",
          "its owner opens it with -decrypt or -open -own");
    }
    if (mode == Mode.SEALED && !info.isOwn() && arguments.has(Flag.OWN)) {
      throw Failure.refused(
          "%s is pass %s of an exchange, and -own opens only what -lock -own wrote"
              .formatted(pass.name(), info.pass()),
          pass.nextStep() + ", without -own");
    }
    requireNumber(pass, arguments, number);
  }

  public static void requireNumber(PassInput pass, Arguments arguments, int number) throws Failure {
    PassInfo info = pass.info();
    if (info.pass() != number) {
      throw Failure.refused(
          "%s is pass %s, and %s needs pass %s"
              .formatted(pass.name(), info.pass(), arguments.command(), number),
          pass.nextStep() + (info.pass() < number ? " first" : ""));
    }
  }

  private static Failure wrongMode(PassInput pass, Mode mode) {
    Mode found = pass.info().mode();
    if (found == Mode.SEALED) {
      return Failure.refused(
          pass.name() + " is a Sealed pass, and -textbook is given", "leave out -textbook");
    }
    if (found == Mode.TEXTBOOK_SPREAD_PADDING && mode == Mode.SEALED) {
      return Failure.refused(
          pass.name()
              + " is a Textbook pass, which anyone can read or forge, and a Sealed one is needed",
          "ask the sender for a new exchange, or add -textbook if you both meant to do without secrecy");
    }
    return Failure.refused(
        pass.name() + " is a " + found.transformation() + " pass",
        "calock runs Textbook mode with SpreadPadding only; use the Java API");
  }

  public static void requireSameExchange(PassInput pass, ExchangeId id, Flag flag) throws Failure {
    if (!pass.info().belongsTo(id)) {
      throw Failure.refused(
          "%s belongs to exchange %s..., which is not the one that %s names"
              .formatted(pass.name(), pass.info().exchangeIdPrefix(), flag),
          "give the pass 1 of this exchange; never release a pass to an exchange that you did not mean to");
    }
  }

  /** Returns the exchange id of the pass that {@code flag} named, which must be a pass 1. */
  public static ExchangeId exchangeIdOf(PassInput pass, Flag flag) throws Failure {
    PassInfo info = pass.info();
    if (info.exchangeId().isEmpty()) {
      throw Failure.refused(
          "%s is pass %s, and %s needs pass 1".formatted(pass.name(), info.pass(), flag),
          "name the first pass of the exchange, never a reply");
    }
    return info.exchangeId().get();
  }

  /** Reads the value of {@code -for}: an exchange id, or the name of the pass 1 that was sent. */
  public static ExchangeId readSentId(String value) throws IOException {
    try {
      return ExchangeId.parse(value);
    } catch (IllegalArgumentException e) {
      if (value.matches("\\p{XDigit}{8,}\\.*") && Files.notExists(Path.of(value))) {
        throw Failure.usage(
            "-for names no file, and " + e.getMessage(),
            "give the whole id that the first step printed, or your own copy of pass 1");
      }
    }
    try (Source source = Source.open(Arguments.toPath(value))) {
      PassInput pass = new PassInput(source);
      if (!pass.isAlone()) {
        throw Failure.refused(
            value + " holds more than one pass",
            "-for takes your own copy of pass 1, never a reply that quotes it");
      }
      return exchangeIdOf(pass, Flag.FOR);
    }
  }
}
