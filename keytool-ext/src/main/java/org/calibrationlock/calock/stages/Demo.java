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

/** {@code -demo}: runs a whole exchange between two keys that exist only in memory. */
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
      new Demo().runExchange(message, level, first, second);
    }
  }

  /** On Unix the file is unlinked as soon as it is open, so even a kill leaves nothing behind. */
  private static FileChannel scratchFile() throws Failure {
    try {
      return FileChannel.open(Files.createTempFile("calock", null), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw Failure.cannotWrite("a temporary file", e);
    }
  }

  private void runExchange(InputStream message, int level, FileChannel first, FileChannel second)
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

    runStage(
        "1  Alice locks",
        "pass 1",
        new DigestInputStream(message, sent),
        overwrite(first),
        alice,
        StageSpec.lock(level));
    ExchangeId id = PassInfo.read(readFromStart(first)).exchangeId().orElseThrow();
    runStage(
        "2  Bob adds his lock",
        "pass 2",
        readFromStart(first),
        overwrite(second),
        bob,
        StageSpec.addLock());
    Report.output(
        List.of(
            "Strangers now compare the code "
                + ConfirmationCode.of(readLatch(first), readLatch(second))));
    runStage(
        "3  Alice removes hers",
        "pass 3",
        readFromStart(second),
        overwrite(first),
        alice,
        StageSpec.removeLock(id, Peer.withFingerprint(Fingerprint.of(bob))));
    alice.destroy();
    runStage(
        "4  Bob opens",
        "message",
        readFromStart(first),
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

  private static void runStage(
      String label,
      String outputName,
      InputStream input,
      OutputStream output,
      SecretKey key,
      StageSpec spec)
      throws IOException {
    long start = System.nanoTime();
    // Closing this stream would close the scratch file. It wipes its keys when it ends anyway.
    long size = LockStreams.input(input, key, spec).transferTo(output);
    Report.output(
        List.of(
            String.format(
                Locale.ROOT,
                "Stage %-23s %-8s %,14d bytes %,8.1f ms",
                label,
                outputName,
                size,
                (System.nanoTime() - start) / 1e6)));
  }

  private static byte[] readLatch(FileChannel file) throws IOException, GeneralSecurityException {
    int length = PassInfo.read(readFromStart(file)).boxOffset();
    return readFromStart(file).readNBytes(length);
  }

  private static InputStream readFromStart(FileChannel file) throws IOException {
    return Channels.newInputStream(file.position(0));
  }

  private static OutputStream overwrite(FileChannel file) throws IOException {
    return Channels.newOutputStream(file.truncate(0));
  }
}
