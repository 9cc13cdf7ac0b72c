package org.calibrationlock.conformance.vectors;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.security.GeneralSecurityException;
import java.util.HashSet;
import java.util.List;
import org.calibrationlock.algebra.Calibration;
import org.calibrationlock.algebra.Level;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.calcrypt.CalCrypt;
import org.calibrationlock.calcrypt.CalCryptFormatException;
import org.calibrationlock.calcrypt.CryFile;
import org.calibrationlock.calcrypt.KeyFile;
import org.calibrationlock.internal.cipher.wire.Terms;
import org.calibrationlock.spec.RotationKey;

/** Runs the cases for the .cry and .key files of the paper's program. */
final class FileChecks {
  private FileChecks() {}

  static void cryFile(JsonFields test) throws IOException, Mismatch, GeneralSecurityException {
    CryFile cry;
    try {
      cry = CryFile.read(fileOf(test));
    } catch (CalCryptFormatException e) {
      Mismatch.require(!test.isValid(), "a valid file was refused: " + e.getMessage());
      return;
    }
    Mismatch.require(test.isValid(), "an invalid file was accepted");
    Level level = cry.calibration().level();
    ByteBuffer terms = ByteBuffer.allocate(Terms.length(level));
    Terms.write(cry.calibration().terms(), terms);
    Mismatch.require(
        cry.nextStage() == test.number("nextStage") && level.number() == test.number("level"),
        "the stage or the level differs");
    Mismatch.require(cry.base().equals(test.text("base")), "the base differs");
    Mismatch.requireField(test, "terms", terms.array());
    Mismatch.requireField(test, "signs", cry.calibration().signs());
  }

  static void keyFile(JsonFields test) throws IOException, Mismatch, GeneralSecurityException {
    try {
      RotationKey key = KeyFile.read(fileOf(test));
      Mismatch.require(test.isValid(), "an invalid file was accepted");
      Mismatch.requireField(test, "key", key.getEncoded());
    } catch (CalCryptFormatException e) {
      Mismatch.require(!test.isValid(), "a valid file was refused: " + e.getMessage());
    }
  }

  private static InputStream fileOf(JsonFields test) {
    Charset encoding = Charset.forName(test.text("encoding"));
    return new ByteArrayInputStream(test.text("text").getBytes(encoding));
  }

  static void recordedRun(JsonFields test) throws IOException, Mismatch, GeneralSecurityException {
    RotationKey sender = RotationKey.decode(test.bytes("senderKey"));
    RotationKey receiver = RotationKey.decode(test.bytes("receiverKey"));
    Mismatch.requireField(test, "key1", KeyFile.toBytes(sender));
    Mismatch.requireField(test, "key2", KeyFile.toBytes(receiver));

    Level level = new Level(test.number("level"));
    FixedRandom signs = new FixedRandom(test.bytes("signs"));
    CryFile locked = CalCrypt.lock(level, test.text("base"), test.text("message"), sender, signs);
    CryFile pass1 = writeAndReread(test, "cry1", locked);
    CryFile pass2 = writeAndReread(test, "cry2", CalCrypt.addLock(pass1, receiver));
    CryFile pass3 = writeAndReread(test, "cry3", CalCrypt.removeLock(pass2, sender));
    Mismatch.require(
        CalCrypt.open(pass3, receiver).equals(test.text("message")), "the message differs");
    checkAlgebra(
        Lock.of(level, sender.rotations()),
        Lock.of(level, receiver.rotations()),
        pass1.calibration(),
        pass2.calibration(),
        pass3.calibration());
  }

  /** Repeats the run with the exported algebra. The locks commute, so B alone gives pass 3. */
  private static void checkAlgebra(
      Lock a, Lock b, Calibration pass1, Calibration pass2, Calibration pass3) throws Mismatch {
    Calibration plain = a.inverse().apply(pass1);
    Mismatch.require(
        b.apply(plain).equals(pass3) && a.apply(pass3).equals(pass2), "the locks do not commute");
    Mismatch.require(
        a.inverse().inverse().equals(a) && !a.equals(b), "locks do not compare by what they do");
    Mismatch.require(
        new HashSet<>(List.of(a, a.inverse().inverse(), pass3, b.apply(plain))).size() == 2
            && a.hashCode() != b.hashCode()
            && pass1.hashCode() != pass2.hashCode(),
        "locks and calibrations do not hash by their values");
    byte[] otherSigns = plain.signs();
    otherSigns[0] = (byte) (otherSigns[0] ^ 0x80);
    Mismatch.require(
        !plain.equals(Calibration.of(plain.terms(), otherSigns))
            && !plain.equals(Calibration.of(pass2.terms(), plain.signs())),
        "calibrations do not compare by their terms and signs");
  }

  private static CryFile writeAndReread(JsonFields test, String name, CryFile pass)
      throws IOException, Mismatch, GeneralSecurityException {
    byte[] file = pass.toBytes();
    Mismatch.requireField(test, name, file);
    return CryFile.read(new ByteArrayInputStream(file));
  }
}
