package org.calibrationlock.calock.args;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.calibrationlock.calock.Command;
import org.calibrationlock.calock.terminal.Failure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentParserTest {
  @ParameterizedTest
  @ValueSource(strings = {"-hunter2", "--", "-help", "\"quoted\"", "a=b", "=", "", " x "})
  void valueArrivesExactlyAsTyped(String value) throws Exception {
    Arguments arguments = Command.parse(List.of("-StorePass", value, "-LIST", "-alias", "x"));

    assertThat(arguments.command()).isEqualTo(Command.LIST);
    assertThat(arguments.value(Flag.STOREPASS)).isEqualTo(value);
    assertThat(arguments.value(Flag.ALIAS)).isEqualTo("x");
  }

  @ParameterizedTest
  @CsvSource({
    "-lcok, did you mean -lock?",
    "-open -pear x, did you mean -peer?",
    "-list -storepas=hunter2, did you mean -storepass?",
    "-list -storepass:evn X, did you mean -storepass:env?",
    "-list -storepasshunter2, Put a space",
    "-list -storepass my hunter2, argument 4",
    "-crypt, calock -help lists",
    "-encrpyt, did you mean -encrypt?",
    "-encrypt -to a.pem b.pem, write -to before each key file",
    "-receive -relay 127.0.0.1 7k3m-9xq2-hd4f, HOST/ROOM",
    "-recieve, did you mean -receive?",
    "-list -frobnicate, calock -list -help lists its options",
    "-list ---in x, unknown option --in",
    "lock, starts with a dash",
    "-lock -open, both commands",
    "-lock -in, needs a value",
    "-lock -in a -in b, given twice",
    "-lock -force=no, takes no value",
    "-addlock -level 3, does not take -level"
  })
  void mistakeIsNamedAndNoPasswordIsRepeated(String line, String advice) {
    Failure failure = assertThrows(Failure.class, () -> Command.parse(List.of(line.split(" "))));

    assertThat(failure.status()).isEqualTo(2);
    assertThat(failure.getMessage() + failure.hint()).contains(advice).doesNotContain("hunter2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-cipher",
        "-calcrpyt",
        "-calcrypt=1",
        "-unlock",
        "-sign",
        "-x",
        "-",
        "-list -calcryp",
        "-list -lcok"
      })
  void neitherCalcryptNorADistantWordIsSuggested(String line) {
    Failure failure = assertThrows(Failure.class, () -> Command.parse(List.of(line.split(" "))));

    assertThat(failure.hint()).contains("-help lists").doesNotContain("did you mean", "calcrypt");
  }
}
