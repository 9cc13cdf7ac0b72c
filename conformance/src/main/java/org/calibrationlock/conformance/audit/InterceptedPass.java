package org.calibrationlock.conformance.audit;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import javax.crypto.BadPaddingException;
import org.calibrationlock.Armor;
import org.calibrationlock.PassInfo;
import org.calibrationlock.algebra.Calibration;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Primary;
import org.calibrationlock.calcrypt.CalCryptFormatException;
import org.calibrationlock.calcrypt.CryFile;
import org.calibrationlock.internal.cipher.wire.Header;
import org.calibrationlock.internal.cipher.wire.LatchLayout;
import org.calibrationlock.internal.cipher.wire.Signs;
import org.calibrationlock.internal.cipher.wire.Suite;
import org.calibrationlock.internal.cipher.wire.Terms;
import org.calibrationlock.internal.common.SavedText;

/**
 * What an eavesdropper sees of one pass. It is parsed with the provider's own code.
 *
 * @param exchange whatever the three passes of one exchange have in common
 * @param signs one or more whole blocks
 */
record InterceptedPass(Suite suite, String exchange, int number, Primary terms, ByteBuffer signs) {
  /** How much of a file to copy: enough for any latch, and for any text within the limit. */
  private static final int START_BYTES = (20 << 20) + 1;

  static InterceptedPass read(Path path) throws IOException, BadPaddingException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new FileSystemException(
          path.toString(), null, "not a regular file, which the audit must read more than once");
    }
    try (FileChannel file = FileChannel.open(path)) {
      // A Sealed pass may be longer than a mapping, but only its latch is needed.
      InterceptedPass pass =
          of(file.map(FileChannel.MapMode.READ_ONLY, 0, Math.min(file.size(), Integer.MAX_VALUE)));
      if (file.size() > Integer.MAX_VALUE && !pass.suite().isSealed()) {
        throw new BadPaddingException("the pass is over the audit's limit of 2 GiB");
      }
      return pass;
    } catch (BadPaddingException | CalCryptFormatException e) {
      throw new BadPaddingException(path + ": " + e.getMessage());
    }
  }

  static InterceptedPass of(ByteBuffer file) throws IOException, BadPaddingException {
    byte[] start = new byte[Math.min(file.limit(), START_BYTES)];
    file.get(0, start);
    if (start.length == 0 || start[0] == (byte) 0x89) {
      return parseBinary(start, file);
    }
    String text = SavedText.decode(start).toString();
    if (text.contains("-----BEGIN CALIBRATIONLOCK PASS-----")) {
      if (start.length == START_BYTES) {
        throw new BadPaddingException(
            "the armor is over the audit's limit of 20 MiB; a binary pass may have 2 GiB");
      }
      byte[] pass = decodeArmor(start);
      return parseBinary(pass, ByteBuffer.wrap(pass));
    }
    CryFile cry = CryFile.read(new ByteArrayInputStream(start));
    Calibration calibration = cry.calibration();
    return new InterceptedPass(
        Suite.TEXTBOOK_CALCRYPT_PADDING,
        calibration.level().toString(),
        cry.nextStage() - 1,
        calibration.terms(),
        ByteBuffer.wrap(calibration.signs()));
  }

  private static byte[] decodeArmor(byte[] text) throws BadPaddingException {
    try (InputStream pass = Armor.input(new ByteArrayInputStream(text))) {
      return pass.readAllBytes();
    } catch (IOException e) {
      throw new BadPaddingException(e.getMessage());
    }
  }

  private static InterceptedPass parseBinary(byte[] start, ByteBuffer file)
      throws BadPaddingException {
    PassInfo.of(start); // Throws unless the latch is whole and well formed.
    Header header = Header.parse(start);
    String exchange = HexFormat.of().formatHex(header.exchange());

    Level level = header.level();
    LatchLayout layout = LatchLayout.of(header);
    // A Sealed latch holds one block of signs. In a Textbook pass they run to the end.
    int signsEnd = header.suite().isSealed() ? layout.frontLength() : file.limit();
    ByteBuffer signs = file.slice(layout.signsOffset(), signsEnd - layout.signsOffset());
    if (signs.limit() == 0 || signs.limit() % level.signBytes() != 0) {
      throw new BadPaddingException("the pass does not end on a whole block of signs");
    }
    InterceptedPass pass =
        new InterceptedPass(
            header.suite(),
            exchange,
            header.pass(),
            Terms.read(level, start, layout.termsOffset()),
            signs);
    for (int index = 0; index < pass.blocks(); index++) {
      Signs.check(level, pass.block(index), 0);
    }
    return pass;
  }

  Level level() {
    return terms.level();
  }

  int blocks() {
    return signs.limit() / level().signBytes();
  }

  byte[] block(int index) {
    byte[] block = new byte[level().signBytes()];
    signs.get(index * block.length, block);
    return block;
  }

  Calibration firstBlock() {
    return Calibration.of(terms, block(0));
  }
}
