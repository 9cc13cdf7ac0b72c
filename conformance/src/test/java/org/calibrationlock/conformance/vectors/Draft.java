package org.calibrationlock.conformance.vectors;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A vector file that is being written. Cases with the same group fields share a group. */
final class Draft {
  static final String GENERATOR = "generator";
  static final String SECOND_IMPLEMENTATION = "second implementation";
  static final String PAPERS_PROGRAM = "CalCrypt.py";

  private static final Gson JSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
  private static final Pattern PAIR = Pattern.compile("\\[\\s+(\\d+),\\s+(\\d+)\\s+]");
  private static final int LONGEST_OUTPUT_BYTES = 200;

  final String name;
  private final String type;
  private final String schema;
  private final String header;
  private final Map<String, Object> notes = new TreeMap<>();
  private final Map<List<String>, List<Entry>> groups = new LinkedHashMap<>();

  Draft(String name, String type, String schema, String header) {
    this.name = name;
    this.type = type;
    this.schema = schema + "_schema.json";
    this.header = header;
  }

  /**
   * Adds a valid case. The group's fields are the source, and then any transformation and stage.
   */
  Entry add(Flaw flaw, String comment, String... group) {
    notes.put(
        flaw.flag(),
        new TreeMap<>(Map.of("bugType", flaw.bugType, "description", flaw.description)));
    Entry entry =
        new Entry().with("tcId", 0).with("comment", comment).with("flags", List.of(flaw.flag()));
    groups.computeIfAbsent(List.of(group), unused -> new ArrayList<>()).add(entry);
    return entry;
  }

  String toJson() {
    List<Object> written = new ArrayList<>();
    int count = 0;
    for (Map.Entry<List<String>, List<Entry>> group : groups.entrySet()) {
      Entry fields = new Entry().with("type", type);
      for (int i = 0; i < group.getKey().size(); i++) {
        fields.with(List.of("source", "transformation", "stage").get(i), group.getKey().get(i));
      }
      List<Object> tests = new ArrayList<>();
      for (Entry test : group.getValue()) {
        tests.add(
            test.with("tcId", ++count).with("result", test.valid ? "valid" : "invalid").fields);
      }
      written.add(fields.with("tests", tests).fields);
    }
    Entry file =
        new Entry()
            .with("algorithm", "CalibrationLock")
            .with("schema", schema)
            .with("numberOfTests", count)
            .with("header", List.of(header))
            .with("notes", notes)
            .with("testGroups", written);
    return PAIR.matcher(JSON.toJson(file.fields)).replaceAll("[$1, $2]") + "\n";
  }

  /** The fields of one case, in the order in which they were set. */
  static final class Entry {
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private boolean valid = true;

    Entry with(String field, Object value) {
      fields.put(field, value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value);
      return this;
    }

    <T> Entry withEach(String field, List<T> items, Function<T, byte[]> bytes) {
      return with(field, items.stream().map(bytes).map(HexFormat.of()::formatHex).toList());
    }

    Entry withAll(Entry others) {
      fields.putAll(others.fields);
      return this;
    }

    Entry withHash(String field, byte[] bytes) throws GeneralSecurityException {
      return with(field + "Sha256", MessageDigest.getInstance("SHA-256").digest(bytes));
    }

    Entry gives(byte[] output) throws GeneralSecurityException {
      return output.length > LONGEST_OUTPUT_BYTES
          ? withHash("output", output)
          : with("output", output);
    }

    Entry invalid() {
      valid = false;
      return this;
    }

    Entry fails(String error) {
      return invalid().with("error", error);
    }

    JsonFields asFields() {
      return new JsonFields(JSON.toJsonTree(fields).getAsJsonObject());
    }
  }
}
