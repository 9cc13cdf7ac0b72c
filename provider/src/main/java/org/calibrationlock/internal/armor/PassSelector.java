package org.calibrationlock.internal.armor;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Picks one of the passes in a file and streams it. A mail often holds its text twice, and a reply
 * repeats what it answers, so copies and the other passes of the same exchange are skipped.
 */
final class PassSelector {
  /** More than the longest latch, which is just over 1 MiB at level 10. */
  private static final int MAX_KEPT_BYTES = 2 << 20;

  private final PassScanner scanner;
  private final LimitedInput limitedInput;
  private final int wantedNumber;
  private final byte[] buffer = new byte[8 << 10];

  private PassSummary selected = new PassSummary();
  private boolean armored;

  /** The start of the selected pass, which was read in order to select it. */
  private ByteBuffer buffered = ByteBuffer.allocate(0);

  /** The rest of the selected pass, or null if the scanner has already gone beyond it. */
  private @Nullable FoundPass rest;

  /** Why {@link #buffered} is not the whole pass, although there is no {@link #rest}. */
  private @Nullable ArmorException incomplete;

  PassSelector(PassScanner scanner, LimitedInput limitedInput, int wantedNumber) {
    this.scanner = scanner;
    this.limitedInput = limitedInput;
    this.wantedNumber = wantedNumber;
  }

  /**
   * Finds the pass with the wanted number. If there is none, this selects the first pass, so that
   * the caller can tell the user what the file holds instead.
   */
  void select() throws IOException {
    PassSummary first = null;
    for (FoundPass pass = scanner.first(); pass != null; pass = scanner.next()) {
      PassSummary summary = readHeader(pass);
      if (first != null) {
        requireSameExchange(summary, first);
      }
      if (isWanted(summary)) {
        if (pass instanceof ArmoredPass armor && !armor.hasBeginLine) {
          throw ArmorProblem.NO_BEGIN_LINE.exception();
        }
        selected = summary;
        armored = pass instanceof ArmoredPass;
        buffered = ByteBuffer.wrap(summary.header());
        rest = pass;
        incomplete = null;
        return;
      }
      if (first == null) {
        first = summary;
        keepAsFallback(pass, summary);
      } else {
        skip(pass, summary);
      }
    }
  }

  /** A pass without a valid number is taken too, so that the stage can say what is wrong. */
  private boolean isWanted(PassSummary pass) {
    return wantedNumber == ArmorReader.FIRST_PASS
        || scanner.isBinaryFile()
        || !pass.hasValidNumber()
        || pass.number() == wantedNumber;
  }

  private void keepAsFallback(FoundPass pass, PassSummary summary) throws IOException {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    kept.writeBytes(summary.header());
    incomplete =
        readRest(
            pass,
            count -> {
              limitedInput.resetCount();
              kept.write(buffer, 0, Math.min(count, MAX_KEPT_BYTES - kept.size()));
            });
    if (incomplete == null && kept.size() == MAX_KEPT_BYTES) {
      incomplete = ArmorProblem.NUMBER_MISSING.exception(String.valueOf(wantedNumber));
    }
    armored = pass instanceof ArmoredPass;
    buffered = ByteBuffer.wrap(kept.toByteArray());
  }

  /** Reads the selected pass. Returns -1 only after it has checked the rest of the file. */
  int read(byte[] bytes, int offset, int length) throws IOException {
    if (buffered.hasRemaining()) {
      int count = Math.min(length, buffered.remaining());
      buffered.get(bytes, offset, count);
      return count;
    }
    if (incomplete != null) {
      throw incomplete;
    }
    int count = rest == null ? -1 : rest.read(bytes, offset, length);
    limitedInput.resetCount();
    if (count < 0) {
      checkLaterPasses();
    } else if (!scanner.isBinaryFile()) {
      selected.add(bytes, offset, count);
    }
    return count;
  }

  private void checkLaterPasses() throws IOException {
    for (FoundPass pass = scanner.next(); pass != null; pass = scanner.next()) {
      PassSummary later;
      try {
        later = readHeader(pass);
      } catch (ArmorException damage) {
        throw ArmorProblem.SEVERAL_PASSES.exception("another follows the first");
      }
      requireSameExchange(later, selected);
      boolean whole = skip(pass, later);
      if (wantedNumber == ArmorReader.FIRST_PASS && later.number() > selected.number()) {
        throw ArmorProblem.SEVERAL_PASSES.exception(
            "pass " + later.number() + " follows pass " + selected.number());
      }
      if (later.number() == selected.number() && whole && !later.isCopyOf(selected)) {
        throw ArmorProblem.SEVERAL_PASSES.exception(
            "two differ, though both are pass " + later.number() + " of one exchange");
      }
    }
  }

  private PassSummary readHeader(FoundPass pass) throws IOException {
    PassSummary summary = new PassSummary();
    while (summary.missingHeaderBytes() > 0) {
      int count = pass.read(buffer, 0, summary.missingHeaderBytes());
      if (count < 0) {
        break;
      }
      summary.add(buffer, 0, count);
    }
    return summary;
  }

  /** Reads a pass into its summary, and returns whether it was whole. */
  private boolean skip(FoundPass pass, PassSummary summary) throws IOException {
    return readRest(pass, count -> summary.add(buffer, 0, count)) == null;
  }

  /** Returns any damage to armor instead of throwing it, since a reply may clip what it repeats. */
  private @Nullable ArmorException readRest(FoundPass pass, IntConsumer onRead) throws IOException {
    try {
      for (int count = 0; count >= 0; count = pass.read(buffer, 0, buffer.length)) {
        onRead.accept(count);
      }
      return null;
    } catch (ArmorException damage) {
      if (pass instanceof BinaryPass) {
        throw damage;
      }
      return damage;
    }
  }

  private static void requireSameExchange(PassSummary later, PassSummary first)
      throws ArmorException {
    if (!later.sharesExchangeWith(first)) {
      throw ArmorProblem.SEVERAL_PASSES.exception("another follows the first");
    }
  }

  boolean isArmored() {
    return armored;
  }

  int available() {
    return buffered.remaining() + (rest == null ? 0 : rest.available());
  }
}
