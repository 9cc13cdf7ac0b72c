package org.calibrationlock.benchmarks;

import static java.nio.file.Files.newInputStream;
import static java.nio.file.Files.newOutputStream;
import static org.calibrationlock.benchmarks.Inputs.ALICE;
import static org.calibrationlock.benchmarks.Inputs.MIB;
import static org.calibrationlock.benchmarks.Inputs.unchecked;
import static org.calibrationlock.benchmarks.Streaming.NO_AAD;
import static org.calibrationlock.benchmarks.Streaming.copy;

import com.google.crypto.tink.StreamingAead;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import org.calibrationlock.LockStreams;
import org.calibrationlock.spec.StageSpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The file-to-file call, to a new file, beside Tink with 1 MB segments. */
@State(Scope.Thread)
public class FileBenchmark {
  static final int FILE_BYTES = 256 * MIB;

  private final Scratch scratch = unchecked(Scratch::new);
  private final Path plain = scratch.file("plain");
  private final Path locked = scratch.file("locked");
  private final Path encrypted = scratch.file("encrypted");
  private final Path target = scratch.file("target");
  private final StreamingAead tink = unchecked(() -> Streaming.tink(MIB));
  private final byte[] buffer = new byte[MIB];

  @Setup
  public void writeInputs() throws IOException, GeneralSecurityException {
    scratch.fill("plain", FILE_BYTES);
    LockStreams.transfer(plain, locked, ALICE, StageSpec.lockOwn());
    copy(
        newInputStream(plain),
        tink.newEncryptingStream(newOutputStream(encrypted), NO_AAD),
        buffer);
  }

  @TearDown(Level.Invocation)
  public void deleteTarget() throws IOException {
    Files.delete(target);
  }

  @TearDown
  public void deleteAll() throws IOException {
    scratch.close();
  }

  @Benchmark
  public void lock() throws IOException {
    LockStreams.transfer(plain, target, ALICE, StageSpec.lockOwn());
  }

  @Benchmark
  public long lockTink() throws IOException, GeneralSecurityException {
    return copy(
        newInputStream(plain), tink.newEncryptingStream(newOutputStream(target), NO_AAD), buffer);
  }

  @Benchmark
  public void open() throws IOException {
    LockStreams.transfer(locked, target, ALICE, StageSpec.openOwn());
  }

  @Benchmark
  public long openTink() throws IOException, GeneralSecurityException {
    return copy(
        tink.newDecryptingStream(newInputStream(encrypted), NO_AAD),
        newOutputStream(target),
        buffer);
  }
}
