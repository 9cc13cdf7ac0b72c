package org.calibrationlock.conformance.vectors;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.spec.OneTimeKey;

/** One JSON object of a vector file. A missing or malformed field is an unchecked exception. */
record Fields(JsonObject json) {
  boolean has(String name) {
    return json.has(name);
  }

  private JsonElement get(String name) {
    JsonElement value = json.get(name);
    if (value == null) {
      throw new IllegalArgumentException("the field " + name + " is missing");
    }
    return value;
  }

  String text(String name) {
    return get(name).getAsString();
  }

  int number(String name) {
    return get(name).getAsInt();
  }

  byte[] bytes(String name) {
    return HexFormat.of().parseHex(text(name));
  }

  byte[] bytesOrNone(String name) {
    return has(name) ? bytes(name) : new byte[0];
  }

  boolean flag(String name) {
    return get(name).getAsBoolean();
  }

  /**
   * Returns a key, which is a one-time key if it has a seed: {@code otherSeed} for {@code
   * otherKey}.
   */
  SecretKey key(String name) {
    SecretKey key = new SecretKeySpec(bytes(name), "CalibrationLock");
    String seed = name.replace("key", "seed").replace("Key", "Seed");
    return has(seed) ? OneTimeKey.of(key, bytes(seed)) : key;
  }

  List<Fields> objects(String name) {
    return get(name).getAsJsonArray().asList().stream()
        .map(item -> new Fields(item.getAsJsonObject()))
        .toList();
  }

  List<Rotation> rotations(String name) {
    return get(name).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonArray)
        .map(pair -> new Rotation(pair.get(0).getAsInt(), pair.get(1).getAsInt()))
        .toList();
  }

  boolean isValid() {
    return switch (text("result")) {
      case "valid" -> true;
      case "invalid" -> false;
      default -> throw new IllegalArgumentException("the result must be valid or invalid");
    };
  }
}
