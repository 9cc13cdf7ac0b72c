package org.calibrationlock.benchmarks;

import org.openjdk.jmh.runner.RunnerException;

/** The rows that JMH measures for {@code Encryptor} and {@code Decryptor}. */
final class EncryptorRows {
  /** A class's methods warm the same code, so it gets several times as long as this. */
  private static final int WARM_UP_SECONDS = 4;

  private EncryptorRows() {}

  static void publicKeys() throws RunnerException {
    Medians seconds = Medians.ofJmh(PublicKeyBenchmark.class, WARM_UP_SECONDS);
    LibraryRows.microseconds("100 bytes to public keys", seconds, "roundTrip", "bareHpke");
    LibraryRows.microseconds(
        "100 bytes to public keys", seconds, "openAsOneOf255", "openAsOnlyOne");
    LibraryRows.microseconds(
        "100 bytes to public keys", seconds, "hashOf255Slots", "openAsOnlyOne");
  }

  static void secondThread() throws RunnerException {
    Medians seconds = Medians.ofJmh(SharingBenchmark.class, WARM_UP_SECONDS);
    LibraryRows.microseconds("100 bytes through Encryptor", seconds, "ours", "tink");
    Table.row(
        "100 bytes, gain from a second thread",
        "times",
        gain(seconds, "ours"),
        "tink",
        gain(seconds, "tink"));
  }

  /** JMH gives the time of one call, and two threads finish two calls in that time. */
  private static double gain(Medians seconds, String name) {
    return 2 * seconds.of(name) / seconds.of(name + "OnTwo");
  }
}
