package org.calibrationlock.internal.armor;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.calibrationlock.internal.armor.mail.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of the one pass in a file: binary or armored, alone or in a saved mail. The rules are
 * in the armor section of {@code docs/format.md}.
 *
 * <p>It reports its end only once the rest of the file is known to hold no other pass, and it stays
 * failed. What the source throws is passed on as it is.
 */
public final class ArmorReader extends InputStream {
  /** Makes the exception with which a file is refused. */
  public interface Refusal {
    IOException of(String message, String hint);
  }

  /** In place of a pass number: takes the first pass, and refuses a file with a higher one. */
  public static final int FIRST_PASS = 0;

  private final InputStream source;
  private final String name;
  private final Refusal refusal;
  private final Search search;
  private final PassSelector selector;
  private @Nullable IOException failure;
  private boolean selected;
  private boolean reading;
  private boolean ended;

  /** Reads the first pass. Messages call the source {@code name}. */
  public ArmorReader(InputStream source, String name, Refusal refusal) {
    this(source, name, FIRST_PASS, refusal);
  }

  /**
   * Reads the pass with the given number. If the file has none, this reads the first pass instead,
   * so the caller must still check the number.
   */
  public ArmorReader(InputStream source, String name, int passNumber, Refusal refusal) {
    this.source = source;
    this.name = name;
    this.refusal = refusal;
    Allowance allowance = new Allowance(source);
    search = new Search(new Cursor(allowance));
    selector = new PassSelector(search, allowance, passNumber);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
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
    // Whatever is thrown, checked or not, may leave a decoder halfway through a step.
    if (reading) {
      throw new IOException("an earlier read of " + name + " failed");
    }
    reading = true;
    try {
      int count = readPass(bytes, offset, length);
      reading = false;
      return count;
    } catch (Fault fault) {
      failure = refusal.of(name + " " + fault.getMessage(), fault.hint());
    } catch (IOException e) {
      failure = e;
    }
    throw failure;
  }

  private int readPass(byte[] bytes, int offset, int length) throws IOException {
    if (!selected) {
      selector.select();
      selected = true;
    }
    int count = selector.read(bytes, offset, length);
    ended = count < 0;
    return count;
  }

  /** Returns whether the pass is armored. Some of it must have been read. */
  public boolean isArmored() {
    return selector.isArmored();
  }

  /** Returns whether the file is a binary pass as it stands. Some of it must have been read. */
  public boolean isBinaryFile() {
    return search.isBinaryFile();
  }

  /** Returns whether no other pass has gone by, not even a copy or a quoted one. */
  public boolean isAlone() {
    return search.passes() == 1;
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
