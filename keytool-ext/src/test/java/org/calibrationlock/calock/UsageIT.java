package org.calibrationlock.calock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class UsageIT extends EndToEnd {
  @Test
  void helpAndVersionWorkFromACopyOfTheJarAlone() throws Exception {
    assertThat(sh("cp \"$JAR\" alone.jar; java -jar alone.jar -version").ok().out)
        .isEqualTo("calock " + System.getProperty("project.version") + "\n");
    assertThat(sh("java -jar alone.jar -help").ok().out)
        .contains("-genseckey", "-removelock", "Exit status");
    assertThat(sh("java -jar alone.jar -removelock -help").ok().out)
        .contains("-for PASS1|ID")
        .doesNotContain("-level");
  }

  @Test
  void needsOnlyTheJdkModulesThatTheManualNames() throws Exception {
    sh("""
        set -e
        export JDK_JAVA_OPTIONS='--limit-modules java.base,java.logging'
        echo data > message
        calock -demo -in message
        calock -send $A -anypeer -rfc -in message -out pass1
        """)
        .ok();
  }

  @Test
  void wrongUsageIsStatusTwo() throws Exception {
    sh("calock").fails(2, "-help");
    sh("calock -list -aliases x").fails(2, "unknown option -aliases", "did you mean -alias?");
    sh("calock -lock $A -level 2").fails(2, "3 to 10");
  }

  @Test
  void jarCarriesTheLicencesOfWhatItBundlesAndNoSignature() throws Exception {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .contains(
              "META-INF/licenses/bcprov-jdk18on/LICENSE.md",
              "META-INF/licenses/commons-cli/LICENSE.txt",
              "META-INF/licenses/commons-cli/NOTICE.txt",
              "META-INF/licenses/progressbar/LICENSE.txt",
              "META-INF/licenses/jline/LICENSE.txt")
          .noneMatch(name -> name.endsWith(".SF"))
          .filteredOn(name -> name.endsWith(".class"))
          .allMatch(
              name ->
                  name.matches(
                      "(org/calibrationlock|org/apache/commons/cli|me/tongfei|org/jline)/.*"));
    }
  }
}
