package org.calibrationlock.armor;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.calibrationlock.text.Cursor;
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

  private final InputStream source;
  private final String name;
  private final Refusal refusal;
  private final Allowance allowance;
  private final Cursor file;
  private final Search search;
  private final Summary summary = new Summary();
  private @Nullable Pass pass;
  private @Nullable IOException failure;
  private boolean binaryFile;
  private boolean reading;
  private boolean ended;

  /** Reads nothing yet. Messages call the source {@code name}. */
  public ArmorReader(InputStream source, String name, Refusal refusal) {
    this.source = source;
    this.name = name;
    this.refusal = refusal;
    allowance = new Allowance(source);
    file = new Cursor(allowance);
    search = new Search(file);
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
    if (pass == null) {
      binaryFile = BinaryPass.starts(file);
      pass = search.first();
    }
    int count = pass.read(bytes, offset, length);
    allowance.renew();
    if (count > 0 && !binaryFile) {
      summary.add(bytes, offset, count);
    } else if (count < 0) {
      for (Pass later = search.next(); later != null; later = search.next()) {
        requireCopyOrEarlier(later);
      }
    }
    ended = count < 0;
    return count;
  }

  /** A mail often holds its text twice, and a reply what it answers, which may be cut short. */
  private void requireCopyOrEarlier(Pass later) throws IOException {
    Summary other = new Summary();
    byte[] buffer = new byte[8 << 10];
    boolean whole = true;
    try {
      for (int count = 0; count >= 0; count = later.read(buffer, 0, buffer.length)) {
        other.add(buffer, 0, count);
        if (other.hasHeader() && !other.sharesExchangeWith(summary)) {
          break;
        }
      }
    } catch (Fault damage) {
      if (damage.isOfSeveralPasses()) {
        throw damage;
      }
      whole = false;
    }
    if (!other.sharesExchangeWith(summary)) {
      throw Fault.severalPasses("another follows the first");
    }
    if (other.number() > summary.number()) {
      throw Fault.severalPasses("pass " + other.number() + " follows pass " + summary.number());
    }
    if (other.number() == summary.number() && whole && !other.isCopyOf(summary)) {
      throw Fault.severalPasses(
          "two differ, though both are pass " + other.number() + " of one exchange");
    }
  }

  /** Returns whether the pass is armored. Some of it must have been read. */
  public boolean isArmored() {
    return pass instanceof ArmoredPass;
  }

  /** Returns whether the file is a binary pass as it stands. Some of it must have been read. */
  public boolean isBinaryFile() {
    return binaryFile;
  }

  /** Returns whether no other pass has gone by, not even a copy or a quoted one. */
  public boolean isAlone() {
    return search.passes() == 1;
  }

  @Override
  public int available() {
    return pass == null || failure != null ? 0 : pass.available();
  }

  @Override
  public void close() throws IOException {
    failure = new IOException("the stream is closed");
    source.close();
  }
}
