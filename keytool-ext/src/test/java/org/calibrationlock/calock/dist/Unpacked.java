package org.calibrationlock.calock.dist;

import java.nio.file.Path;
import org.calibrationlock.calock.EndToEnd;
import org.junit.jupiter.api.BeforeEach;

/**
 * Has the release unpacked outside the checkout, as {@code $D}, with a link to it in {@code bin}.
 */
abstract class Unpacked extends EndToEnd {
  static final String NAME = "calock-" + System.getProperty("project.version");
  static final Path TAR = JAR.resolveSibling(NAME + ".tar.gz");

  @BeforeEach
  void unpack() throws Exception {
    sh("mkdir 'my tools' bin && tar -xzf '" + TAR + "' -C 'my tools'").ok();
    sh("ln -s '../my tools/" + NAME + "/bin/calock' bin/calock").ok();
  }

  Path release() {
    return folder.resolve("my tools").resolve(NAME);
  }

  @Override
  public ProcessBuilder shell(String script) {
    ProcessBuilder shell = super.shell(script);
    shell.environment().keySet().removeIf(name -> name.matches("XDG_.*|JAVA_HOME|CALOCK_.*"));
    shell.environment().put("D", release().toString());
    shell.environment().put("PATH", file("bin") + ":" + shell.environment().get("PATH"));
    return shell;
  }
}
