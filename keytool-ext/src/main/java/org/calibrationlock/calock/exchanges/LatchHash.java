package org.calibrationlock.calock.exchanges;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.calibrationlock.calock.pass.PassInput;

/** The SHA-256 of a latch, stored so that a repeated step can recognise the same pass. */
public record LatchHash(String hex) {
  public static LatchHash of(PassInput pass) throws IOException, NoSuchAlgorithmException {
    byte[] latch = pass.latch().readAllBytes();
    return new LatchHash(
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(latch)));
  }
}
