package org.calibrationlock.fuzz;

import static org.bouncycastle.util.Arrays.prepend;
import static org.calibrationlock.spec.Mode.TEXTBOOK_CALCRYPT_PADDING;
import static org.calibrationlock.spec.Mode.TEXTBOOK_NO_PADDING;
import static org.calibrationlock.spec.Mode.TEXTBOOK_SPREAD_PADDING;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.LockStreams;
import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;

/** Passes at every stage of some modes. An input's first byte picks the mode and the stage. */
final class PassParser implements Parser {
  private static final Provider PROVIDER = new CalibrationLockProvider();

  private static final List<StageSpec> READERS =
      List.of(
          StageSpec.addLock(),
          StageSpec.removeLock(ExchangeId.parse("0".repeat(64)), Peer.anyone()),
          StageSpec.open(Peer.anyone()),
          StageSpec.openOwn());

  private final List<Mode> modes;
  private final boolean oneTime;

  PassParser(Mode... modes) {
    this(false, modes);
  }

  private PassParser(boolean oneTime, Mode... modes) {
    this.modes = List.of(modes);
    this.oneTime = oneTime;
  }

  /** Returns the parser of suite 7, which has no own messages. */
  static PassParser oneTime() {
    return new PassParser(true, Mode.SEALED);
  }

  private int stages() {
    return oneTime ? READERS.size() - 1 : READERS.size();
  }

  /** A one-time key serves once, so each run gets a new one of the same seed. */
  private SecretKey key() {
    return oneTime ? OneTimeKey.of(Zeros.KEY, new byte[32]) : Zeros.KEY;
  }

  @Override
  public List<byte[]> seeds() throws GeneralSecurityException {
    List<byte[]> seeds = new ArrayList<>();
    for (Mode mode : modes) {
      for (int level = 3; level <= 5; level++) {
        byte[] message = message(mode, level);
        byte[] pass = cipher(mode, StageSpec.lock(level)).doFinal(message);
        for (int stage = 0; stage < stages(); stage++) {
          pass = stage < 3 ? pass : cipher(mode, StageSpec.lockOwn(level)).doFinal(message);
          seeds.add(prepend(pass, (byte) (stages() * modes.indexOf(mode) + stage)));
          pass = cipher(mode, READERS.get(stage)).doFinal(pass);
        }
      }
    }
    return seeds;
  }

  private static byte[] message(Mode mode, int level) {
    return new byte
        [switch (mode) {
          case SEALED -> level == 4 ? 16_390 : 5;
          case TEXTBOOK_NO_PADDING -> 20;
          case TEXTBOOK_CALCRYPT_PADDING -> 1;
          case TEXTBOOK_SPREAD_PADDING -> 150;
        }];
  }

  @Override
  public boolean accepts(byte[] input) throws GeneralSecurityException {
    int choice = input.length == 0 ? 0 : Byte.toUnsignedInt(input[0]);
    Mode mode = modes.get(choice / stages() % modes.size());
    StageSpec stage = READERS.get(choice % stages());
    byte[] pass = Arrays.copyOfRange(input, Math.min(1, input.length), input.length);

    byte[] output = throughCipher(mode, stage, pass, choice * 17);
    Parsers.require(
        (output != null) == throughStream(mode, stage, pass), "Cipher and LockStreams agree");
    if (output != null) {
      int level = PassInfo.of(pass).level().number();
      boolean opensBox = mode == Mode.SEALED && choice % stages() >= 2;
      Parsers.require(
          !opensBox || Arrays.equals(output, message(mode, level)), "only what was locked opens");
    }
    return output != null;
  }

  private byte[] throughCipher(Mode mode, StageSpec stage, byte[] pass, int split)
      throws GeneralSecurityException {
    Cipher cipher = cipher(mode, stage);
    byte[] output = new byte[cipher.getOutputSize(pass.length)];
    int first = Math.min(split, pass.length);
    try {
      int length = cipher.update(pass, 0, first, output);
      return Arrays.copyOf(
          output, length + cipher.doFinal(pass, first, pass.length - first, output, length));
    } catch (BadPaddingException documented) {
      return null;
    }
  }

  private boolean throughStream(Mode mode, StageSpec stage, byte[] pass) {
    try (InputStream output =
        LockStreams.input(new ByteArrayInputStream(pass), key(), stage, mode)) {
      output.transferTo(OutputStream.nullOutputStream());
      return true;
    } catch (IOException documented) {
      return false;
    }
  }

  private Cipher cipher(Mode mode, StageSpec spec) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(mode.transformation(), PROVIDER);
    cipher.init(
        READERS.indexOf(spec) > 0 ? Cipher.DECRYPT_MODE : Cipher.ENCRYPT_MODE,
        key(),
        spec,
        Zeros.RANDOM);
    return cipher;
  }
}
