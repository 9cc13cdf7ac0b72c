package org.calibrationlock.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.spec.Mode;
import org.calibrationlock.spec.StageSpec;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Cases from a second implementation of the format. */
public final class Reference {
  private Reference() {}

  public static Stream<DynamicTest> cases(
      String file, int count, ThrowingConsumer<JsonObject> check) throws IOException {
    var cases =
        JsonParser.parseString(
                Files.readString(Fixtures.TESTDATA.resolve("reference").resolve(file)))
            .getAsJsonArray()
            .asList();
    assertThat(cases).hasSize(count);
    return cases.stream()
        .map(
            v ->
                dynamicTest(
                    file + " " + cases.indexOf(v), () -> check.accept(v.getAsJsonObject())));
  }

  /** Runs a Sealed stage with the case's nonce, salt and associated data. */
  public static byte[] withAad(JsonObject v, SecretKey key, StageSpec spec, byte[] input)
      throws GeneralSecurityException {
    Cipher cipher =
        Fixtures.cipher(
            Mode.SEALED, key, spec, new ScriptedRandom(hex(v, "nonce"), hex(v, "salt")));
    cipher.updateAAD(hex(v, "aad"));
    return cipher.doFinal(input);
  }

  public static int level(JsonObject v) {
    return v.get("level").getAsInt();
  }

  public static SecretKey key(JsonObject v, String name) {
    return new SecretKeySpec(hex(v, name), "CalibrationLock");
  }

  public static byte[] hex(JsonObject v, String name) {
    return HexFormat.of().parseHex(v.get(name).getAsString());
  }
}
