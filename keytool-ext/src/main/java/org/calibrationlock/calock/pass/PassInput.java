package org.calibrationlock.calock.pass;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.util.regex.Pattern;
import javax.crypto.BadPaddingException;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.io.ArmorReader;
import org.calibrationlock.io.SavedText;
import org.jspecify.annotations.Nullable;

/** A pass, binary or armored, whose latch has been read and checked as far as no key can. */
public final class PassInput {
  private static final String MAGIC = "\u0089CLK\r\n\u001a\n";
  private static final int SNIFFED_BYTES = 64;

  /** A level 10 latch is just over 1 MiB. */
  private static final int MAX_LATCH_BYTES = 2 << 20;

  /** The magic after a change of line ends, of encoding or of its high bit, without zero bytes. */
  private static final Pattern MANGLED = Pattern.compile("(?s).{0,8}CLK[\r\n]{1,3}(\u001a|\\z)");

  private final String name;
  private final @Nullable ArmorReader armor;
  private final PassInfo info;
  private final byte[] latch;
  private final InputStream rest;

  public PassInput(InputStream source, String name) throws IOException {
    this.name = name;
    PushbackInputStream input = new PushbackInputStream(source, SNIFFED_BYTES);
    byte[] start = input.readNBytes(SNIFFED_BYTES);
    input.unread(start);
    armor =
        isBinary(start)
            ? null
            : new ArmorReader(
                new InputStreamReader(input, SavedText.charsetOf(start)), name, Failure::refused);
    rest = new BufferedInputStream(armor == null ? input : armor);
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
  }

  public PassInput(Source source) throws IOException {
    this(source, source.name());
  }

  private boolean isBinary(byte[] start) throws Failure {
    String text = new String(start, ISO_8859_1);
    if (text.startsWith(MAGIC) || MAGIC.startsWith(text)) {
      return true;
    }
    if (MANGLED.matcher(text.replace("\0", "")).lookingAt()) {
      throw Failure.refused(
          name
              + " is a binary pass that was mangled by a text transfer or a PowerShell redirect (>)",
          "have it written again with -rfc, which survives both, or with -out in place of >");
    }
    return false;
  }

  public String name() {
    return name;
  }

  public PassInfo info() {
    return info;
  }

  public boolean isArmored() {
    return armor != null;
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

  /** Returns whether the input holds no second armored pass. It may read to the end to tell. */
  public boolean isAlone() throws IOException {
    return armor == null || armor.isAlone();
  }
}
