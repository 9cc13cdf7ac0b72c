package org.calibrationlock.conformance.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.conformance.vectors.VectorsTest.ROOT;
import static org.calibrationlock.conformance.vectors.VectorsTest.VECTORS;

import com.google.gson.JsonParser;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.calibrationlock.CalibrationLockProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class VectorFilesTest {
  static final List<String> NAMES = VectorFile.NAMES;

  @ParameterizedTest
  @FieldSource("NAMES")
  void fileFitsItsSchemaWhichIsStrict(String name) throws Exception {
    String json = Files.readString(VECTORS.resolve(name + VectorFile.ENDING));
    JsonFields file = new JsonFields(JsonParser.parseString(json).getAsJsonObject());
    Schema schema = schema(file.text("schema"));

    assertThat(schema.validate(json, InputFormat.JSON)).isEmpty();
    assertThat(
            schema.validate(
                json.replaceFirst("\"tcId\"", "\"extra\": 1, \"tcId\""), InputFormat.JSON))
        .isNotEmpty();
    assertThat(schema.validate(json.replaceFirst("\"valid\"", "\"acceptable\""), InputFormat.JSON))
        .isNotEmpty();
  }

  private static Schema schema(String name) throws IOException {
    Map<String, String> texts = new HashMap<>();
    try (Stream<Path> files = Files.list(ROOT.resolve("conformance/schemas"))) {
      for (Path file : files.toList()) {
        texts.put("memory:/" + file.getFileName(), Files.readString(file));
      }
    }
    return SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12, builder -> builder.schemas(texts))
        .getSchema(SchemaLocation.of("memory:/" + name));
  }

  @Test
  void thereAreAtLeast400CasesAndHalfOfThemAreInvalid() throws Exception {
    List<VectorCase> cases = VectorsTest.cases();

    assertThat(cases).hasSizeGreaterThanOrEqualTo(400);
    assertThat(2 * cases.stream().filter(each -> !each.test().isValid()).count())
        .isGreaterThanOrEqualTo(cases.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"one_pass", "one_pass_and_stages", "key_pair"})
  void atLeastHalfOfTheCasesForPublicKeysAreInvalid(String name) throws Exception {
    List<VectorCase> cases = VectorFile.bundled(name).cases();

    assertThat(2 * cases.stream().filter(each -> !each.test().isValid()).count())
        .isGreaterThanOrEqualTo(cases.size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rotation|\"output\": \"89|\"output\": \"88|output differs from byte 0",
        "rotation|\"result\": \"valid\"|\"result\": \"invalid\"|an invalid input was accepted",
        "rotation|\"result\": \"invalid\"|\"result\": \"valid\"|a valid input was refused",
        "rotation|\"malformed\"|\"unauthentic\"|expected AEADBadTagException",
        "box|\"authenticBytes\": 16384|\"authenticBytes\": 1|came out before the refusal",
        "code|\"code\": \"00123|\"code\": \"00124|the code is 00123",
        "live_sender|\"lastFrame\": 4|\"lastFrame\": 3|frame 4 was sent",
        "live_sender|\"closed\"|\"invalid\"|expected invalid, and got CLOSED",
        "live_sender|\"code\": \"2|\"code\": \"3|the partner was shown as",
        "live_receiver|\"declines\"|\"showsNoCode\": true, \"declines\"|a code was shown",
        "live_receiver|\"content\": \"a|\"content\": \"b|content differs from byte 0",
        "one_pass|\"outputSha256\": \"\\w|\"outputSha256\": \"0|output has another SHA-256",
        "one_pass|\"malformed\"|\"unauthentic\"|expected AEADBadTagException",
        "key_pair|\"error\": \"quoted|\"error\": \"private|another cause was named",
        "key_pair|\"line\": 29|\"line\": 28|another line was named",
        "key_file|\"key\": \"01|\"key\": \"02|key differs"
      })
  void runnerFailsACaseThatExpectsSomethingElse(
      String name, String good, String bad, String report, @TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("changed.json"),
        Files.readString(VECTORS.resolve(name + VectorFile.ENDING)).replaceFirst(good, bad));
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    assertThat(
            VectorRunner.run(
                VectorFile.inFolder(folder),
                new CalibrationLockProvider(),
                new PrintStream(out, true, UTF_8)))
        .isFalse();
    assertThat(out.toString(UTF_8)).contains(report, " passed, 1 failed");
  }
}
