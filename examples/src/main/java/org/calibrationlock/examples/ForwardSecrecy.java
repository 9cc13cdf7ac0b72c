package org.calibrationlock.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.Security;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.crypto.SecretKey;
import org.calibrationlock.CalibrationLockProvider;
import org.calibrationlock.PassInfo;
import org.calibrationlock.spec.ConfirmationCode;
import org.calibrationlock.spec.ExchangeId;
import org.calibrationlock.spec.OneTimeKey;
import org.calibrationlock.spec.Peer;
import org.calibrationlock.spec.StageSpec;

/** Two strangers exchange a message under one-time keys. A key stolen later opens nothing. */
public final class ForwardSecrecy {
  private ForwardSecrecy() {}

  /** Runs the example. The arguments are the words of the message. */
  public static void main(String[] args) throws GeneralSecurityException {
    Security.addProvider(new CalibrationLockProvider());
    SecretKey aliceKey = KeyGenerator.getInstance("CalibrationLock").generateKey();
    SecretKey bobKey = KeyGenerator.getInstance("CalibrationLock").generateKey();
    Cipher cipher = Cipher.getInstance("CalibrationLock");

    // A side that exits between its stages must store seed(), and make sure it is used only once.
    OneTimeKey alice = OneTimeKey.generate(aliceKey);
    cipher.init(Cipher.ENCRYPT_MODE, alice, StageSpec.lock(3));
    byte[] pass1 = cipher.doFinal(String.join(" ", args).getBytes(UTF_8));

    OneTimeKey bob = OneTimeKey.generate(bobKey);
    cipher.init(Cipher.ENCRYPT_MODE, bob, StageSpec.addLock());
    byte[] pass2 = cipher.doFinal(pass1);
    String readOut = ConfirmationCode.of(pass1, pass2).toString();
    System.out.println("Bob reads out, by phone: " + readOut);

    // Each side takes the pass that it made itself, and the one that it received.
    if (!ConfirmationCode.of(pass1, pass2).equals(ConfirmationCode.parse(readOut))) {
      throw new GeneralSecurityException("the codes differ: someone is in the middle");
    }
    Peer receiver = Peer.withFingerprint(PassInfo.of(pass2).receiver().orElseThrow());
    cipher.init(Cipher.DECRYPT_MODE, alice, StageSpec.removeLock(ExchangeId.of(pass1), receiver));
    byte[] pass3 = cipher.doFinal(pass2);
    alice.destroy();

    // Alice has told Bob that she has the same code, so he accepts the sender named in pass 1.
    StageSpec open =
        StageSpec.open(Peer.withFingerprint(PassInfo.of(pass1).sender().orElseThrow()));
    cipher.init(Cipher.DECRYPT_MODE, bob, open);
    System.out.println("Bob read: " + new String(cipher.doFinal(pass3), UTF_8));
    bob.destroy();

    try {
      cipher.init(Cipher.DECRYPT_MODE, OneTimeKey.generate(bobKey), open);
      cipher.doFinal(pass3);
    } catch (AEADBadTagException e) {
      System.out.println("Without its seed, Bob's key opens nothing");
    }
  }
}
