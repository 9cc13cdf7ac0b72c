package org.calibrationlock.conformance.vectors;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.SecretKey;
import javax.crypto.ShortBufferException;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.LockStreams;
import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.RotationKey;
import org.calibrationlock.spec.StageSpec;

/** Runs one stage on one input: in a single call, and again in small pieces. */
final class StageCheck {
  private static final int PIECE_BYTES = 13;

  /** A way to put the input through the stage. It leaves whatever came out, even if it throws. */
  private interface Feed {
    void into(ByteArrayOutputStream output) throws GeneralSecurityException, Mismatch;
  }

  private final Ciphers ciphers;
  private final Fields test;
  private final StageSpec spec;
  private final byte[] input;

  StageCheck(Ciphers ciphers, String stage, Fields test) {
    this.ciphers = ciphers;
    this.test = test;
    this.spec = spec(stage, test);
    this.input = test.bytes("input");
  }

  static StageSpec spec(String stage, Fields test) {
    Peer peer = test.has("peer") ? Peer.withFingerprint(test.text("peer")) : Peer.anyone();
    return switch (stage) {
      case "lock" -> StageSpec.lock(test.number("level"));
      case "addLock" -> StageSpec.addLock();
      case "removeLock" -> StageSpec.removeLock(ExchangeId.parse(test.text("exchangeId")), peer);
      case "open" -> StageSpec.open(peer);
      case "lockOwn" -> StageSpec.lockOwn(test.number("level"));
      case "openOwn" -> StageSpec.openOwn();
      default -> throw new IllegalArgumentException("the stage " + stage + " is unknown");
    };
  }

  void run() throws Mismatch, GeneralSecurityException {
    check(output -> output.writeBytes(start(test.key("key")).doFinal(input)));
    check(this::inPieces);
    if (test.has("rotations")) {
      // The lock that the key gives, spelt out, must do the same.
      check(
          output ->
              output.writeBytes(
                  start(RotationKey.explicit(test.rotations("rotations"))).doFinal(input)));
    }
    if (ciphers.provider() instanceof CalibrationLockProvider
        && !test.has("random")
        && !test.has("aad")) {
      check(this::throughStreams);
    }
  }

  private Cipher start(SecretKey key) throws GeneralSecurityException {
    return ciphers.start(key, spec, test.bytesOrNone("random"), test.bytesOrNone("aad"));
  }

  private void inPieces(ByteArrayOutputStream output) throws GeneralSecurityException, Mismatch {
    Cipher cipher = start(test.key("key"));
    int promised = cipher.getOutputSize(input.length);
    try {
      for (int offset = 0; offset < input.length; offset += PIECE_BYTES) {
        int length = Math.min(PIECE_BYTES, input.length - offset);
        byte[] room = new byte[cipher.getOutputSize(length)];
        output.write(room, 0, cipher.update(input, offset, length, room));
      }
      byte[] room = new byte[cipher.getOutputSize(0)];
      output.write(room, 0, cipher.doFinal(room, 0));
    } catch (ShortBufferException e) {
      throw new Mismatch("getOutputSize was too small for the next call");
    }
    Mismatch.require(output.size() <= promised, "getOutputSize was too small for the whole");
  }

  private void throughStreams(ByteArrayOutputStream output)
      throws GeneralSecurityException, Mismatch {
    Mode mode =
        Arrays.stream(Mode.values())
            .filter(known -> known.transformation().equals(ciphers.transformation()))
            .findAny()
            .orElseThrow();
    try {
      LockStreams.transfer(new ByteArrayInputStream(input), output, test.key("key"), spec, mode);
    } catch (IOException e) {
      if (e.getCause() instanceof GeneralSecurityException refusal) {
        throw refusal;
      }
      throw new Mismatch("LockStreams threw " + e);
    }
  }

  private void check(Feed feed) throws Mismatch, GeneralSecurityException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try {
      feed.into(output);
    } catch (GeneralSecurityException e) {
      Mismatch.require(!test.isValid(), "a valid input was refused: " + e);
      checkRefusal(e, output.size());
      return;
    }
    Mismatch.require(test.isValid(), "an invalid input was accepted");
    checkOutput(output.toByteArray());
  }

  private void checkRefusal(GeneralSecurityException refusal, int releasedBytes) throws Mismatch {
    Class<?> expected =
        switch (test.text("error")) {
          case "malformed" -> BadPaddingException.class;
          case "unauthentic" -> AEADBadTagException.class;
          case "message" -> IllegalBlockSizeException.class;
          case "key" -> InvalidKeyException.class;
          default -> throw new Mismatch("the error " + test.text("error") + " is unknown");
        };
    Mismatch.require(
        expected.isInstance(refusal),
        "expected " + expected.getSimpleName() + ", and got " + refusal);
    if (ciphers.isSealed()) {
      int allowed = test.has("authenticBytes") ? test.number("authenticBytes") : 0;
      Mismatch.require(
          releasedBytes <= allowed,
          releasedBytes
              + " bytes came out before the refusal, and only "
              + allowed
              + " are authentic");
    }
  }

  private void checkOutput(byte[] output) throws Mismatch, GeneralSecurityException {
    if (!test.has("otherKey")) {
      Mismatch.requireField(test, "output", output);
      return;
    }
    // The HPKE value is random, so it is checked by finishing the exchange with it.
    Mismatch.requireField(test, "output", withoutHpkeValue(output));
    boolean stage2 = spec instanceof StageSpec.AddLock;
    byte[] pass3 =
        stage2
            ? ciphers.run(
                test.key("otherKey"),
                StageSpec.removeLock(ExchangeId.of(input), Peer.anyone()),
                output)
            : output;
    byte[] whole =
        ByteBuffer.allocate(pass3.length + test.bytesOrNone("box").length)
            .put(pass3)
            .put(test.bytesOrNone("box"))
            .array();
    Mismatch.requireField(
        test,
        "message",
        ciphers.run(test.key(stage2 ? "key" : "otherKey"), StageSpec.open(Peer.anyone()), whole));
  }

  static byte[] withoutHpkeValue(byte[] pass) throws BadPaddingException {
    int latch = PassInfo.of(pass).boxOffset();
    byte[] blanked = pass.clone();
    Arrays.fill(blanked, latch - Ciphers.HPKE_VALUE_BYTES, latch, (byte) 0);
    return blanked;
  }
}
