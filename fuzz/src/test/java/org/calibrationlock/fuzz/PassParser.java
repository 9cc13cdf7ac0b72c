package org.calibrationlock.fuzz;

import static org.bouncycastle.util.Arrays.prepend;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.SecureRandom;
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
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;

/** Passes at every stage of some modes. An input's first byte picks the mode and the stage. */
final class PassParser implements Parser {
  private static final Provider PROVIDER = new CalibrationLockProvider();
  private static final int STAGES = 4;

  /** Every key, nonce and salt is zeros, so that a saved input means the same in every run. */
  private static final SecureRandom ZEROS =
      new SecureRandom() {
        private static final long serialVersionUID = 1;

        @Override
        public void nextBytes(byte[] bytes) {
          Arrays.fill(bytes, (byte) 0);
        }
      };

  private static final SecretKey KEY = RotationKey.generate(ZEROS);
  private static final List<StageSpec> READERS =
      List.of(
          StageSpec.addLock(),
          StageSpec.removeLock(ExchangeId.parse("0".repeat(64)), Peer.anyone()),
          StageSpec.open(Peer.anyone()),
          StageSpec.openOwn());

  private final List<Mode> modes;

  PassParser(Mode... modes) {
    this.modes = List.of(modes);
  }

  @Override
  public List<byte[]> seeds() throws GeneralSecurityException {
    List<byte[]> seeds = new ArrayList<>();
    for (Mode mode : modes) {
      for (int level = 3; level <= 5; level++) {
        byte[] message = message(mode, level);
        byte[] pass = cipher(mode, StageSpec.lock(level)).doFinal(message);
        for (int stage = 0; stage < STAGES; stage++) {
          pass = stage < 3 ? pass : cipher(mode, StageSpec.lockOwn(level)).doFinal(message);
          seeds.add(prepend(pass, (byte) (STAGES * modes.indexOf(mode) + stage)));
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
    Mode mode = modes.get(choice / STAGES % modes.size());
    StageSpec stage = READERS.get(choice % STAGES);
    byte[] pass = Arrays.copyOfRange(input, Math.min(1, input.length), input.length);

    byte[] output = throughCipher(mode, stage, pass, choice * 17);
    Parsers.require(
        (output != null) == throughStream(mode, stage, pass), "Cipher and LockStreams agree");
    if (output != null) {
      int level = PassInfo.of(pass).level().number();
      boolean opensBox = mode == Mode.SEALED && choice % STAGES >= 2;
      Parsers.require(
          !opensBox || Arrays.equals(output, message(mode, level)), "only what was locked opens");
    }
    return output != null;
  }

  private static byte[] throughCipher(Mode mode, StageSpec stage, byte[] pass, int split)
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

  private static boolean throughStream(Mode mode, StageSpec stage, byte[] pass) {
    try (InputStream output = LockStreams.input(new ByteArrayInputStream(pass), KEY, stage, mode)) {
      output.transferTo(OutputStream.nullOutputStream());
      return true;
    } catch (IOException documented) {
      return false;
    }
  }

  private static Cipher cipher(Mode mode, StageSpec spec) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(mode.transformation(), PROVIDER);
    cipher.init(
        READERS.indexOf(spec) > 0 ? Cipher.DECRYPT_MODE : Cipher.ENCRYPT_MODE, KEY, spec, ZEROS);
    return cipher;
  }
}
