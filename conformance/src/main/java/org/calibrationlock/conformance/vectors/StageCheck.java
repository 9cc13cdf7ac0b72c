package org.calibrationlock.conformance.vectors;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import javax.crypto.AEADBadTagException;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;
import org.jspecify.annotations.Nullable;

/** Runs one stage on one input through each of the {@link StageDrivers}, and checks the results. */
final class StageCheck {
  private final CipherFactory ciphers;
  private final JsonFields test;
  private final @Nullable StageSpec spec;
  private final byte[] input;
  private final List<Exception> refusals = new ArrayList<>();

  StageCheck(CipherFactory ciphers, String stage, JsonFields test) {
    this.ciphers = ciphers;
    this.test = test;
    this.spec = spec(stage, test);
    this.input = test.input();
  }

  static @Nullable StageSpec spec(String stage, JsonFields test) {
    Peer peer = test.has("peer") ? Peer.withFingerprint(test.text("peer")) : Peer.anyone();
    return switch (stage) {
      case "lock" -> StageSpec.lock(test.number("level"));
      case "addLock" -> StageSpec.addLock();
      case "removeLock" -> StageSpec.removeLock(ExchangeId.parse(test.text("exchangeId")), peer);
      case "open" -> StageSpec.open(peer);
      case "lockOwn" -> StageSpec.lockOwn(test.number("level"));
      case "lockCompact" -> null;
      case "openOwn" -> StageSpec.openOwn();
      default -> throw new IllegalArgumentException("the stage " + stage + " is unknown");
    };
  }

  /** Returns the exception with which each driver refused an invalid input. */
  List<Exception> run() throws Mismatch, GeneralSecurityException {
    StageDrivers drivers = new StageDrivers(ciphers, spec, test);
    for (StageDrivers.Driver driver : drivers.all()) {
      check(driver);
    }
    if (ciphers.isOurProvider() && test.isValid()) {
      if (spec == null || spec instanceof StageSpec.LockOwn) {
        checkByOpening(drivers::throughStreams);
      }
      if (spec instanceof StageSpec.LockOwn && ciphers.isSealed()) {
        checkByOpening(drivers::byAvailableBytes);
      }
      if (test.has("seed")) {
        checkErasure();
      }
    }
    return refusals;
  }

  /** LockStreams chooses a random nonce, so its output is checked by decrypting it. */
  private void checkByOpening(StageDrivers.Driver driver)
      throws Mismatch, GeneralSecurityException {
    ByteArrayOutputStream locked = new ByteArrayOutputStream();
    driver.run(locked);
    Mismatch.require(
        Arrays.equals(
            input, ciphers.run(test.key("key"), StageSpec.openOwn(), locked.toByteArray())),
        "what LockStreams locked opens as another message");
  }

  /** Forward secrecy rests on this: once the seed is erased, its stage can never run again. */
  private void checkErasure() throws Mismatch, GeneralSecurityException {
    OneTimeKey key = (OneTimeKey) test.key("key");
    Cipher started = ciphers.start(key, spec, test.bytesOrNone("random"), test.bytesOrNone("aad"));
    key.destroy();
    Mismatch.require(key.isDestroyed(), "the key does not say that it is destroyed");
    for (Callable<?> use :
        List.<Callable<?>>of(() -> started.doFinal(input), key::seed, () -> Fingerprint.of(key))) {
      Mismatch.require(fails(use), "a destroyed key still serves");
    }
  }

  private static boolean fails(Callable<?> use) {
    try {
      use.call();
      return false;
    } catch (Exception expected) {
      return true;
    }
  }

  private void check(StageDrivers.Driver driver) throws Mismatch, GeneralSecurityException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try {
      driver.run(output);
    } catch (GeneralSecurityException e) {
      checkRefusal(ciphers, test, e, output.size());
      refusals.add(e);
      return;
    }
    Mismatch.require(test.isValid(), "an invalid input was accepted");
    checkOutput(output.toByteArray());
  }

  static void checkRefusal(
      CipherFactory ciphers, JsonFields test, GeneralSecurityException refusal, int releasedBytes)
      throws Mismatch {
    Mismatch.require(!test.isValid(), "a valid input was refused: " + refusal);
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
          "%s bytes came out before the refusal, and only %s are authentic"
              .formatted(releasedBytes, allowed));
    }
  }

  private void checkOutput(byte[] output) throws Mismatch, GeneralSecurityException {
    boolean stage2 = spec instanceof StageSpec.AddLock;
    boolean random = ciphers.isSealed() && (stage2 || spec instanceof StageSpec.RemoveLock);
    Mismatch.requireField(test, "output", random ? withoutHpkeValues(output) : output);
    if (!test.has("otherKey")) {
      return;
    }
    // HPKE values are random, so they are checked by finishing the exchange with them.
    byte[] pass3 =
        stage2
            ? ciphers.run(
                test.key("otherKey"),
                StageSpec.removeLock(ExchangeId.of(input), Peer.anyone()),
                output)
            : output;
    byte[] box = test.bytesOrNone("box");
    byte[] whole = ByteBuffer.allocate(pass3.length + box.length).put(pass3).put(box).array();
    Mismatch.requireField(
        test,
        "message",
        ciphers.run(test.key(stage2 ? "key" : "otherKey"), StageSpec.open(Peer.anyone()), whole));
  }

  /** Returns a copy of a Sealed pass 2 or 3, with its challenges or its release set to zeros. */
  static byte[] withoutHpkeValues(byte[] pass) throws BadPaddingException {
    PassInfo info = PassInfo.of(pass);
    int values = info.isOneTime() && info.pass() == 2 ? 2 : 1;
    byte[] blanked = pass.clone();
    Arrays.fill(
        blanked,
        info.boxOffset() - values * CipherFactory.HPKE_VALUE_BYTES,
        info.boxOffset(),
        (byte) 0);
    return blanked;
  }
}
