package org.calibrationlock.calock;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ManualIT extends EndToEnd {
  @Test
  void encryptionInTheManualRunsAsWritten() throws Exception {
    Files.createDirectory(file("alice"));
    Files.createDirectory(file("bob"));
    randomFile("alice/notes.txt", 1_000);
    randomFile("alice/report.pdf", 300_000);
    sh("calock -exportpublickey $B -file alice/carol.pem").ok();
    String manual = Files.readString(ROOT.resolve("docs/calock.md"));
    String section =
        manual.substring(
            manual.indexOf("## Encrypt a file"), manual.indexOf("## Send a file live"));
    Matcher call = Pattern.compile("(?m)^    (?:(alice|bob)\\$ +)?(calock .*)").matcher(section);
    while (call.find()) {
      String user = Objects.requireNonNullElse(call.group(1), "alice");
      sh("cd " + user + " && HOME=$PWD " + call.group(2) + " -storepass:env PW").ok();
      // Hands over whatever there is so far.
      sh("cp bob/bob.pem alice; cp alice/report.clk bob");
    }
    assertThat(file("alice/notes-again.txt")).hasSameBinaryContentAs(file("alice/notes.txt"));
    assertThat(file("bob/report.pdf")).hasSameBinaryContentAs(file("alice/report.pdf"));
  }

  @Test
  void exchangeInTheManualRunsAsWritten() throws Exception {
    Files.createDirectory(file("alice"));
    Files.createDirectory(file("bob"));
    randomFile("alice/report.pdf", 300_000);
    String code = "";
    for (String line : Files.readAllLines(ROOT.resolve("docs/calock.md"))) {
      if (line.matches("(alice|bob)\\$ .* -peer .*pass.\\.txt.*")) {
        String user = line.substring(0, line.indexOf('$'));
        String command = line.substring(user.length() + 1).strip() + " -storepass:env PW" + code;
        Result result = sh("cd " + user + " && HOME=$PWD " + command).ok();
        sh("cp " + user + "/pass*.txt . && cp pass*.txt alice && cp pass*.txt bob").ok();
        Matcher shown = Pattern.compile("Code: (.*)").matcher(result.err);
        code = shown.find() ? " -code '" + shown.group(1) + "'" : "";
      }
    }
    assertThat(file("bob/report.pdf")).hasSameBinaryContentAs(file("alice/report.pdf"));
    assertThat(Files.size(file("pass2.txt"))).isLessThan(10_000);
    assertThat(Files.readString(file("pass3.txt")))
        .startsWith(ArmorWriter.BEGIN + "\n")
        .endsWith("\n" + ArmorWriter.END + "\n");
  }
}
