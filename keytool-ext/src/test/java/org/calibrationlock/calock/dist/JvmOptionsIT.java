package org.calibrationlock.calock.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import org.calibrationlock.calock.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The launcher on the real JVM, under the options and limits that users set for all of Java. */
class JvmOptionsIT extends Unpacked {
  private static final List<String> VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "CALOCK_JAVA_OPTIONS", "_JAVA_OPTIONS");
  private static final List<String> OPTIONS =
      List.of(
          "-XX:+UseG1GC -Xmx8m",
          "-XX:VMOptionsFile=options",
          "-Xshare:on -XX:-UseCompressedOops",
          "-verbose:gc -Xloggc:gc.log -verbose:class -XX:+PrintCompilation -XX:+PrintVMOptions",
          "-Xlog:all=info -XX:+PrintGCDetails -XX:-DisplayVMOutputToStderr -XX:+PrintFlagsFinal");

  /** One test, since making the class archive takes longer than all of the runs. */
  @Test
  void usersOptionsNeitherStopCalockNorReachItsOutputNorCostTheArchive() throws Exception {
    Files.writeString(file("options"), "-XX:+UseParallelGC -Xmx8m -Xlog:gc -verbose:gc\n");
    assertThat(sh("JAVA_TOOL_OPTIONS=-Xmx1gb calock -version").err).contains("-Xmx1gb");
    sh("test -s .cache/calock/*/classes.jsa").ok();

    for (String variable : VARIABLES) {
      for (String options : OPTIONS) {
        assertPrintsOnlyTheVersion(variable + "='" + options + "' calock");
      }
    }
    assertPrintsOnlyTheVersion("JDK_JAVA_OPTIONS=@options calock");
    assertPrintsOnlyTheVersion("CALOCK_JAVA_OPTIONS=@options calock");
    assertThat(file("gc.log")).content().contains("Using");
  }

  @Test
  void javaWithACollectorBuiltInRunsCalock() throws Exception {
    Files.createDirectories(file("jdk/bin"));
    Files.writeString(file("script"), "#!/bin/sh\nexec java -XX:+UseG1GC \"$@\"\n");

    assertPrintsOnlyTheVersion("install script jdk/bin/java; JAVA_HOME=$PWD/jdk calock");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void runsInOneGibOfAddressSpace() throws Exception {
    randomFile("message", 1_000_000);

    sh("unset MALLOC_ARENA_MAX; ulimit -v 1048576 && calock -demo -in message").ok();
    assertThat(file(".cache/calock")).isEmptyDirectory();
  }

  private void assertPrintsOnlyTheVersion(String calock) throws Exception {
    Result result = sh(calock + " -version").ok();

    assertThat(result.out).as(calock).isEqualTo(NAME.replace('-', ' ') + "\n");
  }
}
