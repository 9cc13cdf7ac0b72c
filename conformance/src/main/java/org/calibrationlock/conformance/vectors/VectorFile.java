package org.calibrationlock.conformance.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** The cases of one vector file. */
public final class VectorFile {
  /** The names of the files in this jar, without {@link #ENDING}. */
  static final List<String> NAMES =
      List.of(
          "box",
          "calcrypt_run",
          "code",
          "compact",
          "cry_file",
          "exchange",
          "key_encoding",
          "key_file",
          "key_pair",
          "live_receiver",
          "live_sender",
          "lock_derivation",
          "one_pass",
          "one_pass_and_stages",
          "one_time_exchange",
          "one_time_stage1",
          "one_time_stage2",
          "one_time_stage3",
          "one_time_stage4",
          "own",
          "rotation",
          "sealed_stage1",
          "sealed_stage2",
          "sealed_stage3",
          "sealed_stage4",
          "textbook_calcryptpadding",
          "textbook_nopadding",
          "textbook_spreadpadding",
          "xwing");

  static final String ENDING = "_test.json";

  private final String name;
  private final List<VectorCase> cases = new ArrayList<>();

  private VectorFile(String name, InputStream json) throws IOException {
    this.name = name;
    try {
      JsonFields file =
          new JsonFields(
              JsonParser.parseReader(new InputStreamReader(json, UTF_8)).getAsJsonObject());
      for (JsonFields group : file.objects("testGroups")) {
        for (JsonFields test : group.objects("tests")) {
          String caseName = name + " " + test.number("tcId") + ": " + test.text("comment");
          cases.add(new VectorCase(caseName, file.text("schema"), group, test));
        }
      }
      if (cases.size() != file.number("numberOfTests")) {
        throw new IllegalArgumentException(
            "it has %s cases, and numberOfTests is %s"
                .formatted(cases.size(), file.number("numberOfTests")));
      }
    } catch (JsonParseException
        | IllegalStateException
        | IllegalArgumentException
        | UnsupportedOperationException e) {
      throw new IOException(
          name
              + " is no vector file: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
          e);
    }
  }

  /** Returns the files inside this jar. */
  public static List<VectorFile> bundled() throws IOException {
    List<VectorFile> files = new ArrayList<>();
    for (String name : NAMES) {
      files.add(bundled(name));
    }
    return files;
  }

  static VectorFile bundled(String name) throws IOException {
    try (InputStream json =
        Objects.requireNonNull(VectorFile.class.getResourceAsStream(name + ENDING), name)) {
      return new VectorFile(name + ENDING, json);
    }
  }

  /** Returns the {@code *.json} files of a folder, of which there must be some. */
  public static List<VectorFile> inFolder(Path folder) throws IOException {
    if (Files.isRegularFile(folder)) {
      throw new IOException(folder + " is a file, and must be a folder of vector files");
    }
    List<VectorFile> files = new ArrayList<>();
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder, "*.json")) {
      for (Path path : paths) {
        try (InputStream json = Files.newInputStream(path)) {
          files.add(new VectorFile(path.getFileName().toString(), json));
        }
      }
    }
    if (files.isEmpty()) {
      throw new IOException(folder + " holds no vector files");
    }
    files.sort(Comparator.comparing(VectorFile::name));
    return files;
  }

  String name() {
    return name;
  }

  List<VectorCase> cases() {
    return cases;
  }
}
