package org.calibrationlock.internal.armor;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Picks one of the passes in a file and streams it. A mail often holds its text twice, and a reply
 * repeats what it answers, so copies and the other passes of the same exchange are skipped.
 */
final class PassSelector {
  /** More than the longest latch, which is just over 1 MiB at level 10. */
  private static final int MAX_KEPT_BYTES = 2 << 20;

  private final Search search;
  private final Allowance allowance;
  private final int wantedNumber;
  private final byte[] buffer = new byte[8 << 10];

  private Summary selected = new Summary();
  private boolean armored;

  /** The start of the selected pass, which was read in order to select it. */
  private ByteBuffer buffered = ByteBuffer.allocate(0);

  /** The rest of the selected pass, or null if the search has already gone beyond it. */
  private @Nullable Pass rest;

  /** Why {@link #buffered} is not the whole pass, although there is no {@link #rest}. */
  private @Nullable Fault incomplete;

  PassSelector(Search search, Allowance allowance, int wantedNumber) {
    this.search = search;
    this.allowance = allowance;
    this.wantedNumber = wantedNumber;
  }

  /**
   * Finds the pass with the wanted number. If there is none, this selects the first pass, so that
   * the caller can tell the user what the file holds instead.
   */
  void select() throws IOException {
    Summary first = null;
    for (Pass pass = search.first(); pass != null; pass = search.next()) {
      Summary summary = readHeader(pass);
      if (first != null) {
        requireSameExchange(summary, first);
      }
      if (isWanted(summary)) {
        search.requireBeginLine();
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

  /**
   * A pass without a valid number is taken too, because the stage can say what is wrong with it.
   */
  private boolean isWanted(Summary pass) {
    return wantedNumber == ArmorReader.FIRST_PASS
        || search.isBinaryFile()
        || !pass.hasValidNumber()
        || pass.number() == wantedNumber;
  }

  private void keepAsFallback(Pass pass, Summary summary) throws IOException {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    kept.writeBytes(summary.header());
    try {
      for (int count = 0; count >= 0; count = pass.read(buffer, 0, buffer.length)) {
        allowance.renew();
        if (kept.size() < MAX_KEPT_BYTES) {
          kept.write(buffer, 0, count);
        } else if (incomplete == null) {
          incomplete = new Fault("holds no pass " + wantedNumber, "give the file that does");
        }
      }
    } catch (Fault damage) {
      incomplete = tolerate(pass, damage);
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
    allowance.renew();
    if (count < 0) {
      checkLaterPasses();
    } else if (!search.isBinaryFile()) {
      selected.add(bytes, offset, count);
    }
    return count;
  }

  private void checkLaterPasses() throws IOException {
    for (Pass pass = search.next(); pass != null; pass = search.next()) {
      Summary later;
      try {
        later = readHeader(pass);
      } catch (Fault damage) {
        throw Fault.severalPasses("another follows the first");
      }
      requireSameExchange(later, selected);
      boolean whole = skip(pass, later);
      if (wantedNumber == ArmorReader.FIRST_PASS && later.number() > selected.number()) {
        throw Fault.severalPasses("pass " + later.number() + " follows pass " + selected.number());
      }
      if (later.number() == selected.number() && whole && !later.isCopyOf(selected)) {
        throw Fault.severalPasses(
            "two differ, though both are pass " + later.number() + " of one exchange");
      }
    }
  }

  private Summary readHeader(Pass pass) throws IOException {
    Summary summary = new Summary();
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
  private boolean skip(Pass pass, Summary summary) throws IOException {
    try {
      for (int count = 0; count >= 0; count = pass.read(buffer, 0, buffer.length)) {
        summary.add(buffer, 0, count);
      }
      return true;
    } catch (Fault damage) {
      tolerate(pass, damage);
      return false;
    }
  }

  /** Mail programs clip the text that a reply repeats. Only text can be searched after damage. */
  private static Fault tolerate(Pass pass, Fault damage) throws Fault {
    if (pass instanceof BinaryPass) {
      throw damage;
    }
    return damage;
  }

  private static void requireSameExchange(Summary later, Summary first) throws Fault {
    if (!later.sharesExchangeWith(first)) {
      throw Fault.severalPasses("another follows the first");
    }
  }

  boolean isArmored() {
    return armored;
  }

  int available() {
    return buffered.remaining() + (rest == null ? 0 : rest.available());
  }
}
