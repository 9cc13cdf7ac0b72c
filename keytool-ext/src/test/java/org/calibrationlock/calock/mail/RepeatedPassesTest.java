package org.calibrationlock.calock.mail;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepeatedPassesTest {
  @Test
  void eachStepTakesItsPassFromAMailThatRepeatsTheOthers(@TempDir Path folder) throws Exception {
    CommandRunner calock = new CommandRunner(folder);
    Files.writeString(calock.file("letter"), "hello");
    calock.run("a -send -peer bob -in letter -out p1 -rfc");
    String code = CommandRunner.code(calock.run("b -answer -peer alice -in p1 -out p2"));

    writeMail(calock, "p1", "p2");
    calock.run("a -release -peer bob -in mail -out p3 -code " + code);
    calock.fails("b -receive -peer alice -in mail -out out", 1, "-receive needs pass 3");
    writeMail(calock, "p2", "p3", "p1");
    calock.run("b -receive -peer alice -in mail -box mail -out out -code " + code);

    assertThat(calock.file("out")).hasContent("hello");
  }

  private static void writeMail(CommandRunner calock, String... attachments) throws IOException {
    StringBuilder mail = new StringBuilder("Content-Type: multipart/mixed; boundary=b\n\n");
    for (String name : attachments) {
      mail.append("--b\nContent-Transfer-Encoding: base64\n\n");
      mail.append(Base64.getMimeEncoder().encodeToString(calock.read(name))).append('\n');
    }
    Files.writeString(calock.file("mail"), mail.append("--b--\n"));
  }
}
