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

  private Post post;

  @BeforeEach
  void copyTheFiles(@TempDir Path folder) throws Exception {
    post = new Post(folder);
    post.copyAllFrom(FROZEN);
  }

  @Test
  void filesAreAsTheyWereMade() throws Exception {
    FrozenFilesTest.assertAsMade(FROZEN);
  }

  @Test
  void eachStateAndEachWayToNameAPeerIsRead() throws Exception {
    assertThat(Stream.of(post.exchanges("alice"), post.exchanges("bob")).flatMap(List::stream))
        .map(each -> each.direction().replaceAll("(..:){31}..", "FP") + " " + each.describeState())
        .containsExactlyInAnyOrder(
            "to <robert> pending, waiting for pass 2",
            "from <alicia> pending, waiting for pass 3",
            "to FP finished, released",
            "from any peer pending, waiting for pass 3",
            "to <bob> finished, released",
            "from <alice> finished, received");
    post.fails("bob -receive -peer alice -in received.3 -out out", 1, "was received at 2026");
  }

  @Test
  void answeredExchangeGoesOnWithItsCode() throws Exception {
    String code = Post.code(post.run("bob -answer -peer alicia -in answered.1 -out again"));
    assertThat(post.read("again")).isEqualTo(post.read("answered.2"));

    post.run("alice -release -peer robert -in answered.2 -out p3 -code " + code);
    post.run("bob -receive -peer alicia -in p3 -out got -code " + code);
    assertThat(post.read("got")).isEqualTo(post.read("message.txt"));
  }

  @Test
  void releasedExchangeGoesOn() throws Exception {
    Fingerprint bob = PassInfo.of(post.read("released.2")).receiver().orElseThrow();
    post.run("alice -release -in released.2 -out again -peer " + bob);
    assertThat(post.read("again")).isEqualTo(post.read("released.3"));

    post.run("bob -receive -anypeer -in released.3 -for released.1 -box released.1 -out got");
    assertThat(post.read("got")).isEqualTo(post.read("message.txt"));
  }
}
