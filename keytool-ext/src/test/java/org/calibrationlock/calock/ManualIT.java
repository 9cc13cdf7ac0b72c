package org.calibrationlock.calock;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.calibrationlock.internal.armor.ArmorWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ManualIT extends EndToEnd {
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
