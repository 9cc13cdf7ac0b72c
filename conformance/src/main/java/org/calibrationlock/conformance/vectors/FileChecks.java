package org.calibrationlock.conformance.vectors;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.security.GeneralSecurityException;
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
  private interface FileCheck {
    void check(InputStream file) throws IOException, MismatchException, GeneralSecurityException;
  }

  private FileChecks() {}

  static void cryFile(JsonFields test)
      throws IOException, MismatchException, GeneralSecurityException {
    read(
        test,
        file -> {
          CryFile cry = CryFile.read(file);
          MismatchException.require(test.isValid(), "an invalid file was accepted");
          Level level = cry.calibration().level();
          ByteBuffer terms = ByteBuffer.allocate(Terms.length(level));
          Terms.write(cry.calibration().terms(), terms);
          MismatchException.require(
              cry.nextStage() == test.number("nextStage") && level.number() == test.number("level"),
              "the stage or the level differs");
          MismatchException.require(cry.base().equals(test.text("base")), "the base differs");
          MismatchException.requireField(test, "terms", terms.array());
          MismatchException.requireField(test, "signs", cry.calibration().signs());
        });
  }

  static void keyFile(JsonFields test)
      throws IOException, MismatchException, GeneralSecurityException {
    read(
        test,
        file -> {
          RotationKey key = KeyFile.read(file);
          MismatchException.require(test.isValid(), "an invalid file was accepted");
          MismatchException.requireField(test, "key", key.getEncoded());
        });
  }

  private static void read(JsonFields test, FileCheck reading)
      throws IOException, MismatchException, GeneralSecurityException {
    try {
      reading.check(
          new ByteArrayInputStream(
              test.text("text").getBytes(Charset.forName(test.text("encoding")))));
    } catch (CalCryptFormatException e) {
      MismatchException.require(!test.isValid(), "a valid file was refused: " + e.getMessage());
    }
  }

  static void recordedRun(JsonFields test)
      throws IOException, MismatchException, GeneralSecurityException {
    RotationKey sender = RotationKey.decode(test.bytes("senderKey"));
    RotationKey receiver = RotationKey.decode(test.bytes("receiverKey"));
    MismatchException.requireField(test, "key1", KeyFile.toBytes(sender));
    MismatchException.requireField(test, "key2", KeyFile.toBytes(receiver));

    Level level = new Level(test.number("level"));
    CryFile pass1 =
        writeAndReread(
            test,
            "cry1",
            CalCrypt.lock(
                level,
                test.text("base"),
                test.text("message"),
                sender,
                new FixedRandom(test.bytes("signs"))));
    CryFile pass2 = writeAndReread(test, "cry2", CalCrypt.addLock(pass1, receiver));
    CryFile pass3 = writeAndReread(test, "cry3", CalCrypt.removeLock(pass2, sender));
    MismatchException.require(
        CalCrypt.open(pass3, receiver).equals(test.text("message")), "the message differs");
    checkAlgebra(
        Lock.of(level, sender.rotations()),
        Lock.of(level, receiver.rotations()),
        pass1.calibration(),
        pass2.calibration(),
        pass3.calibration());
  }

  /**
   * Repeats the run through the exported algebra. The locks commute, so B alone leads to pass 3.
   */
  private static void checkAlgebra(
      Lock a, Lock b, Calibration pass1, Calibration pass2, Calibration pass3)
      throws MismatchException {
    Calibration plain = a.inverse().apply(pass1);
    MismatchException.require(
        b.apply(plain).equals(pass3) && a.apply(pass3).equals(pass2), "the locks do not commute");
    MismatchException.require(
        a.inverse().inverse().equals(a) && !a.equals(b), "locks do not compare by what they do");
    byte[] otherSigns = plain.signs();
    otherSigns[0] = (byte) (otherSigns[0] ^ 0x80);
    MismatchException.require(
        !plain.equals(Calibration.of(plain.terms(), otherSigns))
            && !plain.equals(Calibration.of(pass2.terms(), plain.signs())),
        "calibrations do not compare by their terms and signs");
  }

  private static CryFile writeAndReread(JsonFields test, String name, CryFile pass)
      throws IOException, MismatchException, GeneralSecurityException {
    byte[] file = pass.toBytes();
    MismatchException.requireField(test, name, file);
    return CryFile.read(new ByteArrayInputStream(file));
  }
}
