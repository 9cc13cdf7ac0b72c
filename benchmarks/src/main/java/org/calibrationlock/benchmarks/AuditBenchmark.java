package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.ALICE;
import static org.calibrationlock.benchmarks.Inputs.BOB;
import static org.calibrationlock.benchmarks.Inputs.unchecked;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import javax.crypto.Cipher;
import org.calibrationlock.conformance.audit.Audit;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Reading a Textbook message from its three files, with no key. */
@State(Scope.Thread)
public class AuditBenchmark {
  private final Scratch scratch = unchecked(Scratch::new);
  private final List<Path> passes8 = unchecked(() -> passes(scratch, 8));
  private final List<Path> passes10 = unchecked(() -> passes(scratch, 10));

  private static List<Path> passes(Scratch scratch, int level) throws IOException {
    Cipher cipher = Inputs.cipher(Mode.TEXTBOOK_SPREAD_PADDING);
    byte[] pass1 = Inputs.run(cipher, ALICE, StageSpec.lock(level), Inputs.bytes(1000));
    byte[] pass2 = Inputs.run(cipher, BOB, StageSpec.addLock(), pass1);
    byte[] pass3 =
        Inputs.run(cipher, ALICE, StageSpec.removeLock(ExchangeId.of(pass1), Peer.anyone()), pass2);
    return List.of(
        Files.write(scratch.file(level + ".1"), pass1),
        Files.write(scratch.file(level + ".2"), pass2),
        Files.write(scratch.file(level + ".3"), pass3));
  }

  @TearDown
  public void deleteAll() throws IOException {
    scratch.close();
  }

  @Benchmark
  public void level8() throws IOException, GeneralSecurityException {
    audit(passes8);
  }

  @Benchmark
  public void level10() throws IOException, GeneralSecurityException {
    audit(passes10);
  }

  private static void audit(List<Path> passes) throws IOException, GeneralSecurityException {
    Audit.of(passes.get(0), passes.get(1), passes.get(2))
        .writeRecovered(OutputStream.nullOutputStream());
  }
}
