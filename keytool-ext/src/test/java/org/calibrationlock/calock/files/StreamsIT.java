package org.calibrationlock.calock.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import org.calibrationlock.calock.EndToEnd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Standard streams that are closed, non-blocking, or asked to carry two things. */
class StreamsIT extends EndToEnd {
  @ParameterizedTest
  @CsvSource({
    "-out locked <&-, standard input is closed",
    "-in /dev/stdin -out locked <&-, standard input is closed",
    "-in /dev/fd/3 -out locked, descriptor 3 is closed",
    "-in /dev/fd/5 -out /dev/full, descriptor 5 is closed",
    "-in b.p12 -out /dev/fd/9, descriptor 9 is closed",
    "-in b.p12 >&-, standard output is closed",
    "-in b.p12 <&- >&-, standard output is closed"
  })
  void closedStreamIsNamedAndNothingStandsInForIt(String rest, String cause) throws Exception {
    sh("calock -lock -own $A " + rest).fails(3, cause);
    assertThat(files()).isEmpty();
  }

  @Test
  void closedStreamsThatAreNotNeededDoNoHarm() throws Exception {
    randomFile("message", 1000);
    sh("calock -lock -own $A -textbook -in message -out locked <&- >&- 2>&-").ok();
    sh("calock -open -own $A -textbook -in locked -out back <&- >&- 2>&-").ok();
    assertThat(file("back")).hasSameBinaryContentAs(file("message"));
  }

  @Test
  void theJarItselfMayBeTheInput() throws Exception {
    sh("calock -lock -own $A <\"$JAR\" | calock -open -own $A -out back").ok();
    assertThat(file("back")).hasSameBinaryContentAs(JAR);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cat both | $LOCK -storepass:file /dev/stdin",
        "$LOCK -storepass:file /dev/fd/0 -in - <both",
        "ln -s /dev/stdin link; cat both | $LOCK -storepass:file link",
        "cat both | $LOCK -storepass:file /dev/fd/7 7<&0",
        "mkfifo pipe; $LOCK -storepass:file pipe -in ./pipe"
      })
  void oneStreamNeverCarriesBothPasswordAndData(String line) throws Exception {
    Files.writeString(file("both"), PASSWORD + "\ndata\n");
    sh("LOCK='calock -lock -own -keystore a.p12 -out locked'; " + line)
        .fails(2, "would both be read from");
    assertThat(file("locked")).doesNotExist();
  }

  @Test
  void passwordMayComeOnStandardInputIfTheDataDoesNot() throws Exception {
    sh("echo \"$PW\" | calock -lock -own -keystore a.p12 -storepass:file /dev/stdin -in b.p12 -out locked")
        .ok();
    assertThat(sh("calock -open -own $A -in locked").ok().bytes)
        .isEqualTo(Files.readAllBytes(file("b.p12")));
  }

  /** GNU dd leaves the flag on the pipes, which it shares with the command after it. */
  @Test
  void nonBlockingPipesCarryEverythingThoughBothNeighboursAreSlow() throws Exception {
    assumeTrue(sh("dd iflag=nonblock count=0").status == 0, "this test needs GNU dd");
    randomFile("message", 900_000);
    // The writer pauses until the first chunk has come out, and the reader then has a JVM to start.
    sh("mkfifo resume; { head -c 17000 message; cat resume; tail -c +17001 message; }"
            + " | { dd iflag=nonblock oflag=nonblock count=0; calock -lock -own $A; }"
            + " | { head -c 16000 >start; : >resume; cat start - | calock -open -own $A -out back; }")
        .ok();
    assertThat(file("back")).hasSameBinaryContentAs(file("message"));
  }
}
