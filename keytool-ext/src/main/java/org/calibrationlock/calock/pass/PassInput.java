package org.calibrationlock.calock.pass;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import javax.crypto.BadPaddingException;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.armor.ArmorReader;
import org.calibrationlock.internal.cipher.wire.Header;

/**
 * A pass that a command reads, binary or armored. Its latch (the part before the encrypted message)
 * is read and checked at once, as far as that needs no key. The rest is streamed.
 */
public final class PassInput {
  /** A level 10 latch is just over 1 MiB. */
  private static final int MAX_LATCH_BYTES = 2 << 20;

  /** {@link #skipRest} reads only this much of a binary file, so that a large box costs no time. */
  private static final int MAX_SKIPPED_BYTES = 16 << 20;

  private final String name;
  private final ArmorReader reader;
  private final PassInfo info;
  private final byte[] latch;
  private final InputStream rest;

  public PassInput(InputStream source, String name, int number) throws IOException {
    this.name = name;
    reader =
        new ArmorReader(
            source,
            name,
            number,
            Header::possibleLengths,
            (message, problem) -> Failure.refused(message, ArmorHints.of(problem)));
    rest = new BufferedInputStream(reader);
    rest.mark(MAX_LATCH_BYTES);
    try {
      info = PassInfo.read(rest);
    } catch (BadPaddingException e) {
      throw Failure.refused(
          name + ": " + e.getMessage(),
          "have it sent again; calock writes it as text, which survives mail, with -rfc");
    }
    rest.reset();
    rest.mark(0);
    latch = rest.readNBytes(info.boxOffset());
    if (!reader.isBinaryFile()) {
      // If there is no box, this reads to the end of the text, so damage shows before any use.
      hasBox();
    }
  }

  /** Reads the first pass, for a command that takes any. */
  public PassInput(Source source) throws IOException {
    this(source, ArmorReader.FIRST_PASS);
  }

  /**
   * Reads the pass with that number, from a file that may repeat the others of its exchange. If
   * there is none, this reads the first, so that the caller's refusal can describe it.
   */
  public PassInput(Source source, int number) throws IOException {
    this(source.asPass(), source.name(), number);
  }

  public String name() {
    return name;
  }

  public PassInfo info() {
    return info;
  }

  public boolean isArmored() {
    return reader.isArmored();
  }

  public InputStream latch() {
    return new ByteArrayInputStream(latch);
  }

  /** Returns what follows the latch: the box, or in Textbook mode the signs. */
  public InputStream rest() {
    return rest;
  }

  public boolean hasBox() throws IOException {
    rest.mark(1);
    boolean more = rest.read() >= 0;
    rest.reset();
    return more;
  }

  /**
   * Skips the box, for a command that needs only the latch.
   *
   * @throws Failure if the armor is damaged further on, or a second pass follows
   */
  public void skipRest() throws IOException {
    byte[] dropped = new byte[64 << 10];
    long left = reader.isBinaryFile() ? MAX_SKIPPED_BYTES : Long.MAX_VALUE;
    for (int count = 0; count >= 0 && left > 0; count = rest.read(dropped)) {
      left -= count;
    }
  }

  /** Like {@link #skipRest}, except for a binary pipe, whose writer may be waiting for a reply. */
  public void skipRestUnlessPiped(Source source) throws IOException {
    if (source.size() >= 0 || isArmored()) {
      skipRest();
    }
  }

  /** Skips the box, and returns whether the input has no other pass, not even a quoted one. */
  public boolean isAlone() throws IOException {
    skipRest();
    return reader.isAlone();
  }

  /** Says who must run which command on this pass. */
  public String nextStep() {
    if (info.isOwn()) {
      return "its owner runs -open -own on it";
    }
    if (info.isOneTime()) {
      return switch (info.pass()) {
        case 1 -> "the receiver runs -answer on it";
        case 2 -> "the sender runs -release on it";
        default -> "the receiver runs -receive on it";
      };
    }
    return switch (info.pass()) {
      case 1 -> "the receiver runs -addlock on it";
      case 2 -> "the sender runs -removelock on it";
      default -> "the receiver runs -open on it";
    };
  }
}
