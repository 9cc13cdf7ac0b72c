package org.calibrationlock.conformance.audit;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.crypto.BadPaddingException;
import org.calibrationlock.algebra.Lock;
import org.calibrationlock.algebra.SignMap;
import org.calibrationlock.internal.cipher.textbook.Padding;
import org.calibrationlock.internal.cipher.wire.Transform;

/**
 * Recovers what the calibration carries from three passes, with no key.
 *
 * <p>Any lock B' that takes pass 1 to pass 2, on the parity of the receiver's lock B, commutes with
 * the sender's lock A. So B'A(m) = BA(m) gives B'(m) = B(m), which is pass 3, and undoing B' on
 * pass 3 gives m.
 */
public final class Audit {
  private final InterceptedPass pass3;

  /** What undoing the receiver's lock does to pass 3, for each parity that the lock may have. */
  private final Optional<SignMap> unlockIfOdd;

  private final Optional<SignMap> unlockIfEven;

  Audit(InterceptedPass pass1, InterceptedPass pass2, InterceptedPass pass3)
      throws BadPaddingException {
    requireOneExchange(List.of(pass1, pass2, pass3));
    this.pass3 = pass3;
    LockSearch receiverLocks = new LockSearch(pass1, pass2);
    LockSearch senderLocks = new LockSearch(pass3, pass2);
    unlockIfOdd = findUnlock(receiverLocks, senderLocks, true);
    unlockIfEven = findUnlock(receiverLocks, senderLocks, false);
    if (unlockIfOdd.isEmpty() && unlockIfEven.isEmpty()) {
      throw new BadPaddingException(
          "no two locks lead through these passes: they are of different exchanges, or one was altered");
    }
  }

  /** Audits three passes, binary or armored, or three {@code .cry} files. */
  public static Audit of(Path pass1, Path pass2, Path pass3)
      throws IOException, BadPaddingException {
    return new Audit(
        InterceptedPass.read(pass1), InterceptedPass.read(pass2), InterceptedPass.read(pass3));
  }

  private static void requireOneExchange(List<InterceptedPass> passes) throws BadPaddingException {
    for (int i = 0; i < passes.size(); i++) {
      InterceptedPass pass = passes.get(i);
      if (pass.number() != i + 1) {
        throw new BadPaddingException(
            "file " + (i + 1) + " is pass " + pass.number() + ", and must be pass " + (i + 1));
      }
      if (!pass.exchange().equals(passes.get(0).exchange())
          || pass.blocks() != passes.get(0).blocks()) {
        throw new BadPaddingException(
            "pass " + (i + 1) + " is of another exchange, or another length, than pass 1");
      }
    }
  }

  /** Also requires a sender's lock on the other parity, so that all three passes are explained. */
  private Optional<SignMap> findUnlock(
      LockSearch receiverLocks, LockSearch senderLocks, boolean receiverOdd) {
    return receiverLocks
        .find(receiverOdd)
        .map(lock -> lock.inverse().turn(pass3.terms()))
        .filter(turn -> turn.terms().isFirst() && senderLocks.find(!receiverOdd).isPresent())
        .map(Lock.Turn::signs);
  }

  /** Writes the message, or for Sealed passes the calibration's secret in hex. */
  public void writeRecovered(OutputStream out) throws IOException, GeneralSecurityException {
    SignMap unlock = unlockIfOdd.or(() -> unlockIfEven).orElseThrow();
    if (pass3.suite().isSealed()) {
      out.write((HexFormat.of().formatHex(unlockedBlock(unlock, 0)) + "\n").getBytes(US_ASCII));
      return;
    }
    Transform unpacker = Padding.of(pass3.suite(), pass3.level()).unpacker(unlock);
    // One call returns at most a little over eight blocks, which the padding had buffered.
    ByteBuffer message = ByteBuffer.allocate(16 * pass3.level().signBytes());
    for (int index = 0; index < pass3.blocks(); index++) {
      unpacker.update(ByteBuffer.wrap(pass3.block(index)), message.clear());
      out.write(message.array(), 0, message.position());
    }
    unpacker.finish(message.clear());
    out.write(message.array(), 0, message.position());
    out.flush();
  }

  private byte[] unlockedBlock(SignMap unlock, int index) {
    byte[] signs = new byte[pass3.level().signBytes()];
    unlock.apply(pass3.block(index), 0, signs, 0);
    return signs;
  }

  /** Returns the lines of the report. */
  public List<String> findings() {
    List<String> findings = new ArrayList<>();
    findings.add(
        "Recovered with no key, from a lock on the "
            + (unlockIfOdd.isPresent() ? "odd" : "even")
            + " points that takes pass 1 to pass 2.");
    if (isAmbiguous()) {
      findings.add(
          "The passes also fit a receiver who turned the even points, with other signs. The usual parity is assumed.");
    }
    if (pass3.suite().isSealed()) {
      findings.add(
          "These are Sealed passes, and that is the calibration's secret, in hex. It does not open the box:");
      findings.add("the box key travels under X-Wing HPKE, and needs the receiver's private key.");
    }
    return findings;
  }

  boolean isAmbiguous() {
    if (unlockIfOdd.isEmpty() || unlockIfEven.isEmpty()) {
      return false;
    }
    SignMap odd = unlockIfOdd.get();
    SignMap even = unlockIfEven.get();
    return IntStream.range(0, pass3.blocks())
        .anyMatch(i -> !Arrays.equals(unlockedBlock(odd, i), unlockedBlock(even, i)));
  }
}
