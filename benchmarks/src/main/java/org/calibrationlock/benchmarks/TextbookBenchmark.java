package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.ALICE;
import static org.calibrationlock.benchmarks.Inputs.BOB;

import java.util.List;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One Textbook stage through {@code Cipher}, with its {@code init}, its lock and its checks. */
@State(Scope.Thread)
public class TextbookBenchmark {
  static final int LONG_BLOCKS = 257;

  /** At level 8 a block of SpreadPadding carries this much, less 4 bytes in the last. */
  private static final int BLOCK_BYTES = 1016;

  private final Cipher calCrypt = Inputs.cipher(Mode.TEXTBOOK_CALCRYPT_PADDING);
  private final Cipher spread = Inputs.cipher(Mode.TEXTBOOK_SPREAD_PADDING);
  private final List<byte[]> passes8 = passes(8, 64);
  private final List<byte[]> passes10 = passes(10, 8);
  private final byte[] oneBlock = Inputs.bytes(BLOCK_BYTES - 4);
  private final byte[] manyBlocks = Inputs.bytes(LONG_BLOCKS * BLOCK_BYTES - 4);
  private final byte[] oneBlockPass = Inputs.run(spread, ALICE, StageSpec.lock(), oneBlock);
  private final byte[] manyBlocksPass = Inputs.run(spread, ALICE, StageSpec.lock(), manyBlocks);
  private int next;

  /** Makes several passes with different terms, so that the branch predictor cannot learn one. */
  private static List<byte[]> passes(int level, int count) {
    Cipher cipher = Inputs.cipher(Mode.TEXTBOOK_CALCRYPT_PADDING);
    return IntStream.range(0, count)
        .mapToObj(i -> Inputs.run(cipher, ALICE, StageSpec.lock(level), new byte[] {'a'}))
        .toList();
  }

  @Benchmark
  public byte[] stage8() {
    return Inputs.run(calCrypt, BOB, StageSpec.addLock(), passes8.get(next++ % passes8.size()));
  }

  @Benchmark
  public byte[] stage10() {
    return Inputs.run(calCrypt, BOB, StageSpec.addLock(), passes10.get(next++ % passes10.size()));
  }

  @Benchmark
  public byte[] spreadLockOne() {
    return Inputs.run(spread, ALICE, StageSpec.lock(), oneBlock);
  }

  @Benchmark
  public byte[] spreadLockMany() {
    return Inputs.run(spread, ALICE, StageSpec.lock(), manyBlocks);
  }

  @Benchmark
  public byte[] spreadOpenOne() {
    return Inputs.run(spread, ALICE, StageSpec.openOwn(), oneBlockPass);
  }

  @Benchmark
  public byte[] spreadOpenMany() {
    return Inputs.run(spread, ALICE, StageSpec.openOwn(), manyBlocksPass);
  }
}
