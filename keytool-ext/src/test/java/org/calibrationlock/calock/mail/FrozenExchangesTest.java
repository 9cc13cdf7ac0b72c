package org.calibrationlock.calock.mail;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.calibrationlock.PassInfo;
import org.calibrationlock.calock.EndToEnd;
import org.calibrationlock.calock.pass.FrozenFilesTest;
import org.calibrationlock.spec.Fingerprint;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Exchanges that release 0.2.0 left midway. If this fails, the code is wrong, never the files. */
class FrozenExchangesTest {
  private static final Path FROZEN = EndToEnd.ROOT.resolve("testdata/frozen/mail");

  private CommandRunner calock;

  @BeforeEach
  void copyTheFiles(@TempDir Path folder) throws Exception {
    calock = new CommandRunner(folder);
    calock.copyAllFrom(FROZEN);
  }

  @Test
  void filesAreAsTheyWereMade() throws Exception {
    FrozenFilesTest.assertAsMade(FROZEN);
  }

  @Test
  void eachStateAndEachWayToNameAPeerIsRead() throws Exception {
    assertThat(Stream.of(calock.exchanges("alice"), calock.exchanges("bob")).flatMap(List::stream))
        .map(each -> each.direction().replaceAll("(..:){31}..", "FP") + " " + each.describeState())
        .containsExactlyInAnyOrder(
            "to <robert> pending, waiting for pass 2",
            "from <alicia> pending, waiting for pass 3",
            "to FP finished, released",
            "from any peer pending, waiting for pass 3",
            "to <bob> finished, released",
            "from <alice> finished, received");
    calock.fails("bob -receive -peer alice -in received.3 -out out", 1, "was received at 2026");
  }

  @Test
  void answeredExchangeGoesOnWithItsCode() throws Exception {
    String code =
        CommandRunner.code(calock.run("bob -answer -peer alicia -in answered.1 -out again"));
    assertThat(calock.read("again")).isEqualTo(calock.read("answered.2"));

    calock.run("alice -release -peer robert -in answered.2 -out p3 -code " + code);
    calock.run("bob -receive -peer alicia -in p3 -out got -code " + code);
    assertThat(calock.read("got")).isEqualTo(calock.read("message.txt"));
  }

  @Test
  void releasedExchangeGoesOn() throws Exception {
    Fingerprint bob = PassInfo.of(calock.read("released.2")).receiver().orElseThrow();
    calock.run("alice -release -in released.2 -out again -peer " + bob);
    assertThat(calock.read("again")).isEqualTo(calock.read("released.3"));

    calock.run("bob -receive -anypeer -in released.3 -for released.1 -box released.1 -out got");
    assertThat(calock.read("got")).isEqualTo(calock.read("message.txt"));
  }
}
