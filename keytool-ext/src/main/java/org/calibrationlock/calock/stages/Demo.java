package org.calibrationlock.calock.stages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import javax.crypto.SecretKey;
import org.calibrationlock.LockStreams;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.args.Arguments;
import org.calibrationlock.calock.args.Flag;
import org.calibrationlock.calock.files.Source;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.calock.terminal.Report;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;

/**
 * {@code -demo}: a whole exchange under one-time keys, between two keys that exist only in memory.
 */
public final class Demo {
  private static final String SAMPLE = "Three passes, and no key shared beforehand.\n";

  private final OneTimeKey alice = OneTimeKey.generate(RotationKey.generate(new SecureRandom()));
  private final OneTimeKey bob = OneTimeKey.generate(RotationKey.generate(new SecureRandom()));

  private Demo() {}

  public static void run(Arguments arguments) throws IOException, GeneralSecurityException {
    int level = arguments.level().number();
    try (InputStream message =
            arguments.has(Flag.IN)
                ? Source.open(arguments.path(Flag.IN))
                : new ByteArrayInputStream(SAMPLE.getBytes(UTF_8));
        FileChannel first = scratchFile();
        FileChannel second = scratchFile()) {
      new Demo().exchange(message, level, first, second);
    }
  }

  /** On Unix the file loses its name as it is opened, so not even a kill leaves it behind. */
  private static FileChannel scratchFile() throws Failure {
    try {
      return FileChannel.open(Files.createTempFile("calock", null), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw Failure.cannotWrite("a temporary file", e);
    }
  }

  private void exchange(InputStream message, int level, FileChannel first, FileChannel second)
      throws IOException, GeneralSecurityException {
    MessageDigest sent = MessageDigest.getInstance("SHA-256");
    MessageDigest received = MessageDigest.getInstance("SHA-256");
    Peer sender = Peer.withFingerprint(Fingerprint.of(alice));
    Report.output(
        List.of(
            "Sealed mode at level " + level + ": X-Wing HPKE and AES-256-GCM protect the data.",
            "Each side draws a one-time seed (suite 7), and erases it when its part is done.",
            "Alice is " + Fingerprint.of(alice),
            "Bob is   " + Fingerprint.of(bob),
            ""));

    stage(
        "1  Alice locks",
        "pass 1",
        new DigestInputStream(message, sent),
        writing(first),
        alice,
        StageSpec.lock(level));
    ExchangeId id = PassInfo.read(reading(first)).exchangeId().orElseThrow();
    stage(
        "2  Bob adds his lock",
        "pass 2",
        reading(first),
        writing(second),
        bob,
        StageSpec.addLock());
    Report.output(
        List.of(
            "Strangers now compare the code " + ConfirmationCode.of(latch(first), latch(second))));
    stage(
        "3  Alice removes hers",
        "pass 3",
        reading(second),
        writing(first),
        alice,
        StageSpec.removeLock(id, Peer.withFingerprint(Fingerprint.of(bob))));
    alice.destroy();
    stage(
        "4  Bob opens",
        "message",
        reading(first),
        new DigestOutputStream(OutputStream.nullOutputStream(), received),
        bob,
        StageSpec.open(sender));
    bob.destroy();

    byte[] hash = sent.digest();
    if (!MessageDigest.isEqual(hash, received.digest())) {
      throw Failure.refused(
          "what came out differs from what went in", "this is a fault in calock; please report it");
    }
    Report.output(
        List.of(
            "",
            "What came out is identical to what went in. SHA-256:",
            HexFormat.of().formatHex(hash)));
  }

  private static void stage(
      String step,
      String result,
      InputStream input,
      OutputStream output,
      SecretKey key,
      StageSpec spec)
      throws IOException {
    long start = System.nanoTime();
    // Not closed, since that would close the scratch file too; it wipes its keys at its end.
    long size = LockStreams.input(input, key, spec).transferTo(output);
    Report.output(
        List.of(
            String.format(
                Locale.ROOT,
                "Stage %-23s %-8s %,14d bytes %,8.1f ms",
                step,
                result,
                size,
                (System.nanoTime() - start) / 1e6)));
  }

  private static byte[] latch(FileChannel file) throws IOException, GeneralSecurityException {
    int length = PassInfo.read(reading(file)).boxOffset();
    return reading(file).readNBytes(length);
  }

  private static InputStream reading(FileChannel file) throws IOException {
    return Channels.newInputStream(file.position(0));
  }

  private static OutputStream writing(FileChannel file) throws IOException {
    return Channels.newOutputStream(file.truncate(0));
  }
}
