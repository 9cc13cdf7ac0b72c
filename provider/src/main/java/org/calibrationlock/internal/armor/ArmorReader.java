package org.calibrationlock.internal.armor;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.calibrationlock.internal.armor.mail.Lookahead;
import org.calibrationlock.internal.common.BulkInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Streams one pass from a file: binary or armored, alone or in a saved mail. The rules are in the
 * armor section of {@code docs/format.md}. {@link PassScanner} finds the passes, and {@link
 * PassSelector} picks one of them.
 *
 * <p>It reports the end of the pass only after it has checked the rest of the file. Once a read has
 * failed, every later one fails too. Exceptions from the source are passed on unchanged.
 */
public final class ArmorReader extends BulkInputStream {
  /** In place of a pass number: takes the first pass, and refuses a file with a higher one. */
  public static final int FIRST_PASS = 0;

  /** What this package needs to know about the cipher's wire format. */
  public interface PassFormat {
    /** Returns a test of whether a pass with this header could have a given length. */
    LongPredicate possibleLengths(byte[] header);
  }

  /** Creates the exception with which a file is refused. */
  public interface ExceptionFactory {
    IOException create(String message, ArmorProblem problem);
  }

  private final InputStream source;
  private final String name;
  private final ExceptionFactory exceptions;
  private final PassScanner scanner;
  private final PassSelector selector;
  private @Nullable IOException failure;
  private boolean selected;
  private boolean reading;
  private boolean ended;

  /**
   * Creates a reader, without reading anything yet.
   *
   * @param name what error messages call the source
   * @param passNumber which pass to read. If the file has no such pass, its first one is read
   *     instead, so the caller must still check the number.
   */
  public ArmorReader(
      InputStream source,
      String name,
      int passNumber,
      PassFormat format,
      ExceptionFactory exceptions) {
    this.source = source;
    this.name = name;
    this.exceptions = exceptions;
    LimitedInput limited = new LimitedInput(source);
    scanner = new PassScanner(new Lookahead(limited), format);
    selector = new PassSelector(scanner, limited, passNumber);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (failure != null) {
      throw failure;
    }
    if (length == 0 || ended) {
      return length == 0 ? 0 : -1;
    }
    // The flag stays set after an unchecked exception, which may have left a decoder in mid-step.
    if (reading) {
      throw new IOException("an earlier read of " + name + " failed");
    }
    reading = true;
    try {
      if (!selected) {
        selector.select();
        selected = true;
      }
      int count = selector.read(bytes, offset, length);
      ended = count < 0;
      reading = false;
      return count;
    } catch (ArmorException e) {
      failure = exceptions.create(name + " " + e.getMessage(), e.problem);
    } catch (IOException e) {
      failure = e;
    }
    throw failure;
  }

  /** Returns whether the pass is armored. Valid after the first read. */
  public boolean isArmored() {
    return selector.isArmored();
  }

  /** Returns whether the whole file is a binary pass. Valid after the first read. */
  public boolean isBinaryFile() {
    return scanner.isBinaryFile();
  }

  /** Returns whether no other pass has been seen so far, not even a copy or a quoted one. */
  public boolean isAlone() {
    return scanner.passesSeen() == 1;
  }

  @Override
  public int available() {
    return failure != null ? 0 : selector.available();
  }

  @Override
  public void close() throws IOException {
    failure = new IOException("the stream is closed");
    source.close();
  }
}
