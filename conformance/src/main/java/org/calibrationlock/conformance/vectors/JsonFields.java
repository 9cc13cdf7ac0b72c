package org.calibrationlock.conformance.vectors;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.calibrationlock.algebra.Rotation;
import org.calibrationlock.spec.Keyring;
import org.calibrationlock.spec.OneTimeKey;

/** One JSON object of a vector file. A missing or malformed field is an unchecked exception. */
record JsonFields(JsonObject json) {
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

  /** Returns the input of a stage, with any zeros that follow it. */
  byte[] input() {
    byte[] start = bytes("input");
    return Arrays.copyOf(start, start.length + (has("zeros") ? number("zeros") : 0));
  }

  boolean flag(String name) {
    return get(name).getAsBoolean();
  }

  /**
   * Returns a key. It is a one-time key if it has a seed, such as {@code otherSeed} for {@code
   * otherKey}, and a keyring if there are {@code olderKeys}.
   */
  SecretKey key(String name) {
    SecretKey key = key(get(name));
    if (has("olderKeys")) {
      return Keyring.of(
          key,
          get("olderKeys").getAsJsonArray().asList().stream()
              .map(JsonFields::key)
              .toArray(SecretKey[]::new));
    }
    String seed = name.replace("key", "seed").replace("Key", "Seed");
    return has(seed) ? OneTimeKey.of(key, bytes(seed)) : key;
  }

  private static SecretKey key(JsonElement hex) {
    return new SecretKeySpec(HexFormat.of().parseHex(hex.getAsString()), "CalibrationLock");
  }

  List<String> texts(String name) {
    return get(name).getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
  }

  List<byte[]> byteStrings(String name) {
    return texts(name).stream().map(HexFormat.of()::parseHex).toList();
  }

  List<JsonFields> objects(String name) {
    return get(name).getAsJsonArray().asList().stream()
        .map(item -> new JsonFields(item.getAsJsonObject()))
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
