package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.ALICE;
import static org.calibrationlock.benchmarks.Inputs.MIB;
import static org.calibrationlock.benchmarks.Inputs.unchecked;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole message in {@code update} calls of 1 MiB, beside the JDK's bare AES-256-GCM. */
@State(Scope.Thread)
public class UpdateBenchmark {
  static final int MESSAGE_BYTES = 32 * MIB;
  private static final int CHUNK = 16_384;
  private static final int SEALED_CHUNK = CHUNK + 16;

  private final byte[] message = Inputs.bytes(MESSAGE_BYTES);
  private final byte[] output = new byte[2 * MIB];
  private final Cipher ours = Inputs.cipher(Mode.SEALED);
  private final byte[] locked = Inputs.run(ours, ALICE, StageSpec.lockOwn(3), message);
  private final Cipher gcm = unchecked(() -> Cipher.getInstance("AES/GCM/NoPadding"));
  private final SecretKey aes = new SecretKeySpec(Inputs.bytes(32), "AES");
  private final ByteBuffer nonce = ByteBuffer.allocate(12);
  private final byte[] chunks = new byte[MESSAGE_BYTES / CHUNK * SEALED_CHUNK];

  @Setup
  public void encryptChunks() throws GeneralSecurityException {
    for (int i = 0; i < MESSAGE_BYTES / CHUNK; i++) {
      start(Cipher.ENCRYPT_MODE, i).doFinal(message, i * CHUNK, CHUNK, chunks, i * SEALED_CHUNK);
    }
  }

  @Benchmark
  public int lock() throws GeneralSecurityException {
    return inCalls(Inputs.init(ours, ALICE, StageSpec.lockOwn(3)), message);
  }

  @Benchmark
  public int open() throws GeneralSecurityException {
    return inCalls(Inputs.init(ours, ALICE, StageSpec.openOwn()), locked);
  }

  private int inCalls(Cipher cipher, byte[] input) throws GeneralSecurityException {
    int total = 0;
    for (int offset = 0; offset < input.length; offset += MIB) {
      total += cipher.update(input, offset, Math.min(MIB, input.length - offset), output);
    }
    return total + cipher.doFinal(output, 0);
  }

  @Benchmark
  public int lockBare() throws GeneralSecurityException {
    int total = 0;
    for (int i = 0; i < MESSAGE_BYTES / CHUNK; i++) {
      total +=
          start(Cipher.ENCRYPT_MODE, i)
              .doFinal(message, i * CHUNK, CHUNK, output, i % 64 * SEALED_CHUNK);
    }
    return total;
  }

  @Benchmark
  public int openBare() throws GeneralSecurityException {
    int total = 0;
    for (int i = 0; i < MESSAGE_BYTES / CHUNK; i++) {
      total +=
          start(Cipher.DECRYPT_MODE, i)
              .doFinal(chunks, i * SEALED_CHUNK, SEALED_CHUNK, output, i % 64 * CHUNK);
    }
    return total;
  }

  private Cipher start(int mode, int index) throws GeneralSecurityException {
    gcm.init(mode, aes, new GCMParameterSpec(128, nonce.putInt(8, index).array()));
    return gcm;
  }
}
