package org.calibrationlock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.testing.Reference.hex;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.calibrationlock.spec.Fingerprint;
import org.calibrationlock.spec.KeyPairs;
import org.calibrationlock.testing.Reference;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Messages to public keys, and their keys, from a second implementation of the format. */
class PublicKeyVectorsTest {
  @TestFactory
  Stream<DynamicTest> everyReceiverOpensTheMessage() throws IOException {
    return Reference.cases("one-pass.json", 3, PublicKeyVectorsTest::check);
  }

  private static void check(JsonObject v) throws GeneralSecurityException {
    List<PublicKey> publicKeys = new ArrayList<>();
    List<Fingerprint> fingerprints = new ArrayList<>();
    for (JsonElement element : v.getAsJsonArray("receivers")) {
      JsonObject receiver = element.getAsJsonObject();
      KeyPair pair = KeyPairs.of(Reference.key(receiver, "key"));
      PublicKey publicKey = KeyPairs.decodePublic(hex(receiver, "publicKey"));
      PrivateKey privateKey = KeyPairs.decodePrivate(hex(receiver, "privateKey"));
      assertThat(pair.getPublic().getEncoded()).isEqualTo(hex(receiver, "publicKey"));
      assertThat(pair.getPrivate().getEncoded()).isEqualTo(hex(receiver, "privateKey"));
      assertThat(Fingerprint.ofPublicKey(publicKey).toBytes())
          .isEqualTo(hex(receiver, "fingerprint"));
      assertThat(Decryptor.fromAnyone(privateKey).decrypt(hex(v, "pass"), hex(v, "aad")))
          .isEqualTo(hex(v, "message"));
      publicKeys.add(publicKey);
      fingerprints.add(Fingerprint.ofPublicKey(publicKey));
    }
    fingerprints.sort(Comparator.comparing(Fingerprint::toBytes, Arrays::compareUnsigned));
    byte[] ours = Encryptor.to(publicKeys).encrypt(hex(v, "message"), hex(v, "aad"));
    assertThat(ours).hasSameSizeAs(hex(v, "pass"));
    assertThat(Receivers.of(ours)).isEqualTo(Receivers.of(hex(v, "pass"))).isEqualTo(fingerprints);
    PrivateKey first =
        KeyPairs.of(Reference.key(v.getAsJsonArray("receivers").get(0).getAsJsonObject(), "key"))
            .getPrivate();
    assertThat(Decryptor.fromAnyone(first).decrypt(ours, hex(v, "aad")))
        .isEqualTo(hex(v, "message"));
  }
}
