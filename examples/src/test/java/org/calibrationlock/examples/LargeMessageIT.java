package org.calibrationlock.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class LargeMessageIT {
  private static final String PROGRAM =
      """
      interface Stage {
        InputStream on(InputStream input, SecretKey key, StageSpec spec, int opmode) throws Exception;
      }
      Stage stage = (input, key, spec, opmode) -> {
        if (System.getProperty("through").equals("LockStreams")) {
          return LockStreams.input(input, key, spec);
        }
        Cipher cipher = Cipher.getInstance("CalibrationLock", new CalibrationLockProvider());
        cipher.init(opmode, key, spec);
        return new CipherInputStream(input, cipher);
      };
      InputStream noise = new InputStream() {
        final SplittableRandom random = new SplittableRandom(1);
        long left = 5L << 30;

        public int read() {
          throw new UnsupportedOperationException();
        }

        public int read(byte[] bytes, int offset, int length) {
          byte[] piece = new byte[(int) Math.min(length, left)];
          random.nextBytes(piece);
          System.arraycopy(piece, 0, bytes, offset, piece.length);
          left -= piece.length;
          return piece.length == 0 ? -1 : piece.length;
        }
      };
      SecretKey alice = RotationKey.generate(new SecureRandom());
      SecretKey bob = RotationKey.generate(new SecureRandom());
      DigestInputStream sent = new DigestInputStream(noise, MessageDigest.getInstance("SHA-256"));

      PushbackInputStream pass1 = new PushbackInputStream(stage.on(sent, alice, StageSpec.lock(), ENCRYPT_MODE), 44);
      byte[] header = pass1.readNBytes(44);
      pass1.unread(header);
      InputStream pass2 = stage.on(pass1, bob, StageSpec.addLock(), ENCRYPT_MODE);
      InputStream pass3 = stage.on(pass2, alice, StageSpec.removeLock(ExchangeId.of(header), Peer.anyone()), DECRYPT_MODE);
      DigestInputStream opened = new DigestInputStream(stage.on(pass3, bob, StageSpec.open(Peer.anyone()), DECRYPT_MODE), MessageDigest.getInstance("SHA-256"));

      long length = opened.transferTo(OutputStream.nullOutputStream());
      System.out.println(length + " " + Arrays.equals(sent.getMessageDigest().digest(), opened.getMessageDigest().digest()));
      """;

  @ParameterizedTest
  @ValueSource(strings = {"LockStreams", "Cipher"})
  void fiveGibibytesPassAllFourStagesInA48MebibyteHeap(String through, @TempDir Path folder)
      throws Exception {
    Programs.compile(folder, PROGRAM);
    assertThat(Programs.onClassPath(folder, "-Xmx48m", "-Dthrough=" + through).strip())
        .isEqualTo((5L << 30) + " true");
  }
}
