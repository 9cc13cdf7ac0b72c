package org.calibrationlock.conformance.vectors;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.SecretKey;
import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;

/** Runs a whole exchange. Where a stage's output is random, the recorded bytes replace it. */
record ExchangeCheck(CipherFactory ciphers, JsonFields test) {
  void run() throws Mismatch, GeneralSecurityException {
    SecretKey sender = test.key("senderKey");
    SecretKey receiver = test.key("receiverKey");
    byte[] aad = test.bytesOrNone("aad");

    byte[] pass1 =
        ciphers
            .start(sender, StageSpec.lock(test.number("level")), test.bytes("random"), aad)
            .doFinal(test.bytes("message"));
    if (test.has("signs")) {
      Mismatch.requireField(test, "message", ciphers.run(sender, StageSpec.openOwn(), pass1));
      overwriteBefore(pass1, pass1.length, test.bytes("signs"));
    }
    Mismatch.requireField(test, "pass1", pass1);

    byte[] pass2 = ciphers.run(receiver, StageSpec.addLock(), pass1);
    checkPass(2, pass2, "challenge", pass1);
    if (test.has("code")) {
      CodeCheck.requireCode(test, ConfirmationCode.of(pass1, pass2));
    }
    byte[] pass3 =
        ciphers.run(
            sender, StageSpec.removeLock(ExchangeId.of(pass1), peer("receiverFingerprint")), pass2);
    checkPass(3, pass3, "release", pass1);
    Mismatch.requireField(
        test,
        "message",
        ciphers.run(receiver, StageSpec.open(peer("senderFingerprint")), aad, pass3));
  }

  private void checkPass(int number, byte[] pass, String hpkeValue, byte[] pass1)
      throws Mismatch, GeneralSecurityException {
    if (test.has(hpkeValue)) {
      overwriteBefore(pass, PassInfo.of(pass).boxOffset(), test.bytes(hpkeValue));
    }
    if (test.has("front" + number + "Sha256")) {
      Mismatch.requireField(
          test, "front" + number, Arrays.copyOf(pass, PassInfo.of(pass1).boxOffset()));
    } else {
      Mismatch.requireField(test, "pass" + number, pass);
    }
  }

  private static void overwriteBefore(byte[] pass, int end, byte[] recorded) {
    System.arraycopy(recorded, 0, pass, end - recorded.length, recorded.length);
  }

  private Peer peer(String name) {
    return test.has(name) ? Peer.withFingerprint(test.text(name)) : Peer.anyone();
  }
}
