package org.calibrationlock.calock;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import org.calibrationlock.armor.ArmorWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ManualIT extends EndToEnd {
  @Override
  protected boolean writesKeys() {
    return true;
  }

  @Test
  void exchangeInTheManualRunsAsWritten() throws Exception {
    randomFile("report.pdf", 300_000);
    Map<String, String> fingerprints = new HashMap<>();
    for (String line : Files.readAllLines(ROOT.resolve("docs/calock.md"))) {
      if (line.matches("(alice|bob)\\$ .*")) {
        String user = line.substring(0, line.indexOf('$'));
        String command =
            line.substring(user.length() + 2)
                .replace("BOBS_FINGERPRINT", fingerprints.getOrDefault("bob", ""))
                .replace("ALICES_FINGERPRINT", fingerprints.getOrDefault("alice", ""));
        Result result =
            sh("mkdir -p " + user + "; HOME=" + user + " " + command + " -storepass:env PW").ok();
        // The first command of each is -genseckey, which ends on the fingerprint.
        fingerprints.putIfAbsent(user, result.err.substring(result.err.lastIndexOf(' ')).strip());
      }
    }
    assertThat(file("received.pdf")).hasSameBinaryContentAs(file("report.pdf"));
    assertThat(Files.size(file("pass2.txt"))).isBetween(50_000L, 51_000L);
    assertThat(Files.readString(file("pass3.txt")))
        .startsWith(ArmorWriter.BEGIN + "\n")
        .endsWith("\n" + ArmorWriter.END + "\n");
  }
}
