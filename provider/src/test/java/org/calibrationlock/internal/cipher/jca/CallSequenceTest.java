package org.calibrationlock.internal.cipher.jca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.spec.Mode.TEXTBOOK_CALCRYPT_PADDING;
import static org.calibrationlock.spec.Mode.TEXTBOOK_NO_PADDING;
import static org.calibrationlock.spec.Mode.TEXTBOOK_SPREAD_PADDING;
import static org.calibrationlock.testing.Fixtures.ALICE;
import static org.calibrationlock.testing.Fixtures.BOB;
import static org.calibrationlock.testing.Fixtures.CHUNK;
import static org.calibrationlock.testing.Fixtures.bytes;
import static org.calibrationlock.testing.Fixtures.cipher;
import static org.calibrationlock.testing.Fixtures.run;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.ShortBufferException;
import org.calibrationlock.PassInfo;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.calibrationlock.testing.ScriptedRandom;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Random splits, overloads and buffers give what one {@code doFinal} gives. */
class CallSequenceTest {
  @TestFactory
  Stream<DynamicTest> everyCallSequenceMatchesTheOneShotResult() {
    return LongStream.range(0, 200)
        .mapToObj(
            seed ->
                dynamicTest(
                    "seed " + seed,
                    () -> {
                      try {
                        new Trial(seed).allStages();
                      } catch (GeneralSecurityException | RuntimeException | AssertionError e) {
                        throw new AssertionError("failed with seed " + seed, e);
                      }
                    }));
  }

  private static final class Trial {
    private final Random random;
    private final Mode mode;
    private final Level level;

    Trial(long seed) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      mode = List.of(Mode.values()).get((int) (seed % 4));
      level = new Level(3 + random.nextInt(4));
    }

    void allStages() throws GeneralSecurityException {
      byte[] message = message();
      byte[] pass1 = check(ALICE, StageSpec.lock(level.number()), message);
      byte[] pass2 = check(BOB, StageSpec.addLock(), pass1);
      byte[] pass3 = check(ALICE, StageSpec.removeLock(ExchangeId.of(pass1), Peer.anyone()), pass2);
      assertThat(check(BOB, StageSpec.open(Peer.anyone()), pass3)).isEqualTo(message);
      byte[] own = check(ALICE, StageSpec.lockOwn(level.number()), message);
      assertThat(run(mode, ALICE, StageSpec.openOwn(), own))
          .isEqualTo(check(ALICE, StageSpec.openOwn(), own))
          .isEqualTo(message);
    }

    private byte[] message() {
      return switch (mode) {
        case SEALED ->
            bytes(
                Math.max(0, random.nextInt(4) * CHUNK + random.nextInt(5) - 2), random.nextLong());
        case TEXTBOOK_SPREAD_PADDING -> bytes(random.nextInt(1500), random.nextLong());
        case TEXTBOOK_CALCRYPT_PADDING ->
            "x".repeat(random.nextInt(level.terms() / 7 + 1)).getBytes(StandardCharsets.US_ASCII);
        case TEXTBOOK_NO_PADDING -> {
          byte[] blocks = bytes((1 + random.nextInt(5)) * level.signBytes(), random.nextLong());
          for (int end = level.signBytes(); end <= blocks.length; end += level.signBytes()) {
            blocks[end - 1] &= (byte) ~level.spareBits();
          }
          yield blocks;
        }
      };
    }

    private byte[] check(SecretKey key, StageSpec spec, byte[] input)
        throws GeneralSecurityException {
      byte[] script = bytes(4096, random.nextLong());
      byte[] expected = cipher(mode, key, spec, new ScriptedRandom(script)).doFinal(input);
      Cipher cipher = cipher(mode, key, spec, new ScriptedRandom(script));
      assertThat(cipher.getOutputSize(input.length)).isGreaterThanOrEqualTo(expected.length);

      ByteArrayOutputStream output = new ByteArrayOutputStream();
      int position = 0;
      for (boolean last = false; !last; ) {
        int left = input.length - position;
        assertThat(cipher.getOutputSize(left))
            .isGreaterThanOrEqualTo(expected.length - output.size());
        last = random.nextInt(10) == 0;
        int length = last ? left : Math.min(left, random.nextInt(1 << random.nextInt(17)));
        byte[] piece = Arrays.copyOfRange(input, position, position + length);
        output.writeBytes(
            last ? finish(cipher, piece, expected.length - output.size()) : update(cipher, piece));
        position += length;
      }
      byte[] actual = output.toByteArray();
      if (mode == Mode.SEALED
          && (spec instanceof StageSpec.AddLock || spec instanceof StageSpec.RemoveLock)) {
        int latch = PassInfo.of(expected).boxOffset();
        System.arraycopy(actual, latch - 1168, expected, latch - 1168, 1168);
      }
      assertThat(actual).isEqualTo(expected);
      return actual;
    }

    private byte[] update(Cipher cipher, byte[] piece) throws GeneralSecurityException {
      int enough = cipher.getOutputSize(piece.length);
      try {
        return call(
            cipher, piece, false, random.nextBoolean() ? enough : random.nextInt(enough + 1));
      } catch (ShortBufferException e) {
        return call(cipher, piece, false, enough);
      }
    }

    /** One byte too few is refused and changes nothing; the exact size is enough. */
    private byte[] finish(Cipher cipher, byte[] piece, int exact) throws GeneralSecurityException {
      if (exact > 0 && random.nextBoolean()) {
        Assertions.assertThrows(
            ShortBufferException.class,
            () -> cipher.doFinal(piece, 0, piece.length, new byte[exact - 1]));
      }
      return call(
          cipher, piece, true, random.nextBoolean() ? exact : cipher.getOutputSize(piece.length));
    }

    private byte[] call(Cipher cipher, byte[] piece, boolean last, int room)
        throws GeneralSecurityException {
      return switch (random.nextInt(4)) {
        case 0 -> {
          byte[] result = last ? cipher.doFinal(piece) : cipher.update(piece);
          yield result == null ? new byte[0] : result;
        }
        case 1 -> withArrays(cipher, piece, last, room);
        case 2 -> withOverlappingBuffers(cipher, piece, last, room);
        default ->
            withBuffers(cipher, view(buffer(piece.length).put(piece).flip()), last, buffer(room));
      };
    }

    private byte[] withArrays(Cipher cipher, byte[] piece, boolean last, int room)
        throws GeneralSecurityException {
      int from = random.nextInt(40);
      int to = Math.max(random.nextInt(40), from + piece.length - room);
      byte[] output = new byte[to + room];
      byte[] input = random.nextBoolean() ? output : new byte[from + piece.length];
      System.arraycopy(piece, 0, input, from, piece.length);
      int count =
          last
              ? cipher.doFinal(input, from, piece.length, output, to)
              : cipher.update(input, from, piece.length, output, to);
      return Arrays.copyOfRange(output, to, to + count);
    }

    private byte[] withOverlappingBuffers(Cipher cipher, byte[] piece, boolean last, int room)
        throws GeneralSecurityException {
      ByteBuffer shared = buffer(40 + Math.max(piece.length, room));
      ByteBuffer input = shared.slice(random.nextInt(40), piece.length).put(piece).flip();
      return withBuffers(cipher, view(input), last, shared.slice(random.nextInt(40), room));
    }

    private static byte[] withBuffers(
        Cipher cipher, ByteBuffer input, boolean last, ByteBuffer output)
        throws GeneralSecurityException {
      int count;
      try {
        count = last ? cipher.doFinal(input, output) : cipher.update(input, output);
      } catch (ShortBufferException e) {
        assertThat(input.position() + output.position()).isZero();
        throw e;
      }
      assertThat(input.hasRemaining()).isFalse();
      assertThat(output.position()).isEqualTo(count);
      byte[] result = new byte[count];
      output.flip().get(result);
      return result;
    }

    private ByteBuffer buffer(int size) {
      return (random.nextBoolean()
              ? ByteBuffer.allocate(size + 3)
              : ByteBuffer.allocateDirect(size + 3))
          .slice(3, size);
    }

    private ByteBuffer view(ByteBuffer buffer) {
      return random.nextBoolean() ? buffer : buffer.asReadOnlyBuffer();
    }
  }
}
