package org.calibrationlock.calock.pass;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import javax.crypto.BadPaddingException;
import org.calibrationlock.PassInfo;
import org.calibrationlock.Receivers;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.armor.ArmorReader;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.spec.Fingerprint;
import org.jspecify.annotations.Nullable;

/**
 * A pass that a command reads, binary or armored. Its latch (the part before the encrypted message)
 * is read and checked at once, as far as that needs no key. The rest is streamed.
 *
 * <p>Anyone can write a message to public keys (suite 8), so the constructors refuse one. Only a
 * command that calls {@link #ofAnySuite} can get it.
 */
public final class PassInput {
  /** A level 10 latch is just over 1 MiB. */
  private static final int MAX_LATCH_BYTES = 2 << 20;

  /** {@link #skipRest} reads only this much of a binary file, so that a large box costs no time. */
  private static final int MAX_SKIPPED_BYTES = 16 << 20;

  private final String name;
  private final ArmorReader reader;
  private final @Nullable PassInfo info;
  private final List<Fingerprint> receivers;
  private final byte[] latch;
  private final InputStream rest;

  public PassInput(InputStream source, String name, int number) throws IOException {
    this(source, name, number, false);
  }

  private PassInput(InputStream source, String name, int number, boolean anySuite)
      throws IOException {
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
    byte[] start = rest.readNBytes(Header.BYTES + 1);
    rest.reset();
    int latchLength;
    try {
      Header header = Header.parse(start);
      if (header.suite() != Suite.TO_PUBLIC_KEYS) {
        info = PassInfo.read(rest);
        receivers = List.of();
      } else if (anySuite) {
        info = null;
        receivers = Receivers.read(rest);
      } else {
        throw Failure.refused(
            name
                + " was encrypted to public keys, so anyone could have written it, and it is neither a file of your own nor part of an exchange",
            "if you expected such a file, open it with calock -decrypt");
      }
      latchLength = LatchLayout.read(header, start).length(header.pass());
    } catch (BadPaddingException e) {
      throw Failure.refused(
          name + ": " + e.getMessage(),
          "have it sent again; calock writes it as text, which survives mail, with -rfc");
    }
    rest.reset();
    rest.mark(0);
    latch = rest.readNBytes(latchLength);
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

  /** Reads the first pass, which may also be a message to public keys. */
  public static PassInput ofAnySuite(Source source) throws IOException {
    return new PassInput(source.asPass(), source.name(), ArmorReader.FIRST_PASS, true);
  }

  public String name() {
    return name;
  }

  public boolean isToPublicKeys() {
    return info == null;
  }

  /** Returns the receivers that a message to public keys claims. Any other pass has none. */
  public List<Fingerprint> receivers() {
    return receivers;
  }

  /** Describes any pass but a message to public keys. */
  public PassInfo info() {
    return Objects.requireNonNull(info);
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
    if (info == null) {
      return "a receiver runs -decrypt on it";
    }
    if (info.isOwn()) {
      return "its owner runs -decrypt or -open -own on it";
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
