package org.calibrationlock.examples;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.SecretKey;
import org.calibrationlock.LockStreams;
import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;

/**
 * Sends a file of any size. A pass is a small latch followed by the box, which is the encrypted
 * file. The box travels once, in pass 1, and only the latch goes back and forth.
 */
public final class LargeFile {
  private LargeFile() {}

  /** Takes the file, and a folder for pass 1 and the result. */
  public static void main(String[] args) throws IOException, GeneralSecurityException {
    if (args.length != 2) {
      throw new IllegalArgumentException("give FILE and FOLDER");
    }
    Path file = Path.of(args[0]);
    Path pass1 = Files.createDirectories(Path.of(args[1])).resolve("pass1");
    Path opened = pass1.resolveSibling("received");
    SecretKey alice = RotationKey.generate(new SecureRandom());
    SecretKey bob = RotationKey.generate(new SecureRandom());

    // Alice locks the file, notes the id, and sends pass 1.
    LockStreams.transfer(file, pass1, alice, StageSpec.lock());
    byte[] latch1 = latchOf(pass1);
    ExchangeId id = ExchangeId.of(latch1);

    // Bob answers the latch alone, and Alice releases it to him.
    byte[] latch2 = runStage(latch1, bob, StageSpec.addLock());
    byte[] latch3 =
        runStage(
            latch2, alice, StageSpec.removeLock(id, Peer.withFingerprint(Fingerprint.of(bob))));

    // Bob puts latch 3 before the box that he already has.
    try (InputStream box = Files.newInputStream(pass1);
        OutputStream output = Files.newOutputStream(opened)) {
      box.skipNBytes(latch1.length);
      InputStream pass3 = new SequenceInputStream(new ByteArrayInputStream(latch3), box);
      LockStreams.transfer(
          pass3, output, bob, StageSpec.open(Peer.withFingerprint(Fingerprint.of(alice))));
    } catch (IOException e) {
      // What was written before the failure is authentic, but it is not the whole file.
      Files.deleteIfExists(opened);
      throw e;
    }

    System.out.println(
        "Pass 1: " + Files.size(pass1) + " bytes; passes 2 and 3: " + latch3.length + " each");
    System.out.println("Received file is identical: " + (Files.mismatch(file, opened) < 0));
  }

  private static byte[] latchOf(Path pass) throws IOException, GeneralSecurityException {
    try (InputStream forLength = Files.newInputStream(pass);
        InputStream forBytes = Files.newInputStream(pass)) {
      return forBytes.readNBytes(PassInfo.read(forLength).boxOffset());
    }
  }

  private static byte[] runStage(byte[] latch, SecretKey key, StageSpec stage) throws IOException {
    try (InputStream output = LockStreams.input(new ByteArrayInputStream(latch), key, stage)) {
      return output.readAllBytes();
    }
  }
}
