package org.calibrationlock.benchmarks;

import static java.io.OutputStream.nullOutputStream;
import static org.calibrationlock.benchmarks.Inputs.ALICE;
import static org.calibrationlock.benchmarks.Inputs.unchecked;
import static org.calibrationlock.benchmarks.Streaming.NO_AAD;
import static org.calibrationlock.benchmarks.Streaming.copy;

import com.google.crypto.tink.StreamingAead;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import org.calibrationlock.LockStreams;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** {@code LockStreams} in memory, in calls of 64 KiB, beside Tink with 4 KB segments. */
@State(Scope.Thread)
public class StreamBenchmark {
  private final byte[] message = Inputs.bytes(UpdateBenchmark.MESSAGE_BYTES);
  private final byte[] buffer = new byte[64 << 10];
  private final byte[] locked =
      Inputs.run(Inputs.cipher(Mode.SEALED), ALICE, StageSpec.lockOwn(), message);
  private final StreamingAead tink = unchecked(() -> Streaming.tink(4096));
  private final byte[] encrypted = unchecked(this::encrypt);

  private byte[] encrypt() throws IOException, GeneralSecurityException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    copy(new ByteArrayInputStream(message), tink.newEncryptingStream(output, NO_AAD), buffer);
    return output.toByteArray();
  }

  @Benchmark
  public long lock() throws IOException {
    return copy(
        new ByteArrayInputStream(message),
        LockStreams.output(nullOutputStream(), ALICE, StageSpec.lockOwn()),
        buffer);
  }

  @Benchmark
  public long lockTink() throws IOException, GeneralSecurityException {
    return copy(
        new ByteArrayInputStream(message),
        tink.newEncryptingStream(nullOutputStream(), NO_AAD),
        buffer);
  }

  @Benchmark
  public long open() throws IOException {
    return copy(
        LockStreams.input(new ByteArrayInputStream(locked), ALICE, StageSpec.openOwn()),
        nullOutputStream(),
        buffer);
  }

  @Benchmark
  public long openTink() throws IOException, GeneralSecurityException {
    return copy(
        tink.newDecryptingStream(new ByteArrayInputStream(encrypted), NO_AAD),
        nullOutputStream(),
        buffer);
  }
}
