package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.ALICE;
import static org.calibrationlock.benchmarks.Streaming.NO_AAD;

import com.google.crypto.tink.Aead;
import java.security.GeneralSecurityException;
import org.calibrationlock.Decryptor;
import org.calibrationlock.Encryptor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/**
 * Encrypts and decrypts 100 bytes on one thread, and on two that share one {@code Encryptor} and
 * one {@code Decryptor}. The peer is one shared {@code Aead} of Tink's.
 */
@State(Scope.Benchmark)
public class SharingBenchmark {
  private final byte[] message = Inputs.bytes(100);
  private final Encryptor encryptor = Encryptor.of(ALICE);
  private final Decryptor decryptor = Decryptor.of(ALICE);
  private final Aead tink = Inputs.unchecked(RowBenchmark::tinkAead);

  @Benchmark
  public byte[] ours() throws GeneralSecurityException {
    return decryptor.decrypt(encryptor.encrypt(message, NO_AAD), NO_AAD);
  }

  @Benchmark
  @Threads(2)
  public byte[] oursOnTwo() throws GeneralSecurityException {
    return ours();
  }

  @Benchmark
  public byte[] tink() throws GeneralSecurityException {
    return tink.decrypt(tink.encrypt(message, NO_AAD), NO_AAD);
  }

  @Benchmark
  @Threads(2)
  public byte[] tinkOnTwo() throws GeneralSecurityException {
    return tink();
  }
}
