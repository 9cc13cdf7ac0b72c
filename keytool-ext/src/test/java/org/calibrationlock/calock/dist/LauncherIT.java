package org.calibrationlock.calock.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.util.List;
import org.calibrationlock.calock.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher's own logic, on a stand-in for java that prints its arguments. */
class LauncherIT extends Unpacked {
  private static final String JAVA =
      """
      #!/bin/sh
      case $* in
        -fullversion) echo "openjdk full version \\"${RELEASE:-17.0.1}\\"" >&2 ;;
        *TrainingRun*)
          [ -z "$STOP" ] || kill -TERM "$PPID"
          echo noise; echo noise >&2; cat; echo >> "$TALLY"; exit "${BROKEN:-0}" ;;
        *-Xshare:dump*)
          for word; do
            case $word in -XX:SharedArchiveFile=*) echo data > "${word#*=}" ;; esac
          done ;;
        *) printf '%s\\n' "$@"; cat ;;
      esac
      """;

  @BeforeEach
  void makeJava() throws Exception {
    Files.createDirectories(file("jdk/bin"));
    Files.writeString(file("script"), JAVA);
    sh("cp script jdk/bin/java; chmod +x jdk/bin/java; : > tally").ok();
  }

  @Override
  public ProcessBuilder shell(String script) {
    ProcessBuilder shell = super.shell(script);
    shell.environment().put("JAVA_HOME", file("jdk").toString());
    shell.environment().put("TALLY", file("tally").toString());
    return shell;
  }

  @Test
  void argumentsAndInputReachJavaUntouchedThoughAnArchiveIsMadeFirst() throws Exception {
    Result result = sh("echo data | CALOCK_JAVA_OPTIONS='-Da=1  *' calock -in 'a  b' '' '*'").ok();

    assertThat(result.err).isEmpty();
    assertThat(result.out.lines().filter(word -> !word.matches("-Xlog:.*|-XX:.(Display|Print).*")))
        .containsExactly(
            "@" + release().toRealPath().resolve("lib/calock.options"),
            "-XX:+UseSerialGC",
            "-Xms16m",
            "-XX:SharedArchiveFile="
                + file(".cache/calock").resolve(archives().get(0) + "/classes.jsa"),
            "-Duser.home=" + folder,
            "-Da=1",
            "*",
            "-jar",
            release().toRealPath().resolve("lib/calock.jar").toString(),
            "-in",
            "a  b",
            "",
            "*",
            "data");
  }

  @Test
  void archiveIsMadeOnceForEachJdkAndJarByWhateverPathAndOldOnesGo() throws Exception {
    sh("set -e; calock; ln -s \"$D/bin\" linked; linked/calock; cd \"$D/bin\"; sh calock").ok();
    assertThat(trainingRuns()).isEqualTo(1);

    sh("set -e; for i in 1 2 3; do echo >> jdk/bin/java; calock; echo >> \"$D/lib/calock.jar\"; calock; done")
        .ok();
    assertThat(trainingRuns()).isEqualTo(7);
    assertThat(archives()).hasSize(4);
  }

  @Test
  void runThatMeetsAnotherAtWorkGoesOnWithoutAnArchiveUntilThatOneIsLongDead() throws Exception {
    sh("calock; a=$(echo .cache/calock/*); rm -r $a; mkdir $a.new").ok();

    assertRunsWithNoArchive("calock");
    assertThat(sh("touch -t 200001010000 .cache/calock/*; calock").ok().out).contains(".jsa");
    assertThat(archives()).singleElement().asString().endsWith(".cds");
  }

  @Test
  void archiveThatWasChangedOrLostIsMadeAgain() throws Exception {
    sh("calock; touch -t 200001010000 .cache/calock/*/done; calock; calock").ok();
    assertThat(trainingRuns()).isEqualTo(2);

    assertThat(sh("rm .cache/calock/*/classes.jsa; calock").ok().out).contains("classes.jsa");
    assertThat(trainingRuns()).isEqualTo(3);
  }

  @Test
  void interruptWhileAnArchiveIsMadeRunsNoCommandAndLeavesNothing() throws Exception {
    Result result = sh("STOP=1 calock");

    assertThat(result.status).isEqualTo(130);
    assertThat(result.out).isEmpty();
    assertThat(archives()).isEmpty();
  }

  @Test
  void failedAttemptAtAnArchiveIsRepeatedByTheNextRun() throws Exception {
    assertRunsWithNoArchive("BROKEN=1 calock");

    assertThat(sh("calock").ok().out).contains("classes.jsa");
    assertThat(archives()).singleElement().asString().endsWith(".cds");
  }

  @Test
  void jdkThatCannotMakeAnArchiveIsAskedThreeTimesADay() throws Exception {
    assertRunsWithNoArchive("for i in 1 2 3 4 5; do BROKEN=1 calock; done");
    assertThat(trainingRuns()).isEqualTo(3);

    assertThat(sh("touch -t 200001010000 .cache/calock/*; calock").ok().out).contains(".jsa");
  }

  @ParameterizedTest
  @ValueSource(strings = {"readlink", "ls", "cksum", "find", "mkdir", "mv", "rm", "sync", ".*"})
  void runsThroughALinkWithoutAUtility(String missing) throws Exception {
    sh("""
        mkdir tools
        for tool in $(printf '%%s\\n' readlink ls cksum find mkdir mv rm sync | grep -vx '%s') cat; do
          ln -s "$(command -v $tool)" tools
        done
        """
            .formatted(missing))
        .ok();

    Result result = sh("PATH=$PWD/tools bin/calock -version").ok();

    assertThat(result.out).endsWith("calock.jar\n-version\n");
    assertThat(result.err).isEmpty();
  }

  @Test
  void optionsThatClashWithNothingKeepTheArchiveAndTheSmallHeap() throws Exception {
    assertThat(sh("JAVA_TOOL_OPTIONS=-Dfile.encoding=UTF-8 calock").ok().out)
        .contains("classes.jsa", "UseSerialGC", "-Xms16m");
  }

  @Test
  void runsWithNoUsableCache() throws Exception {
    assertRunsWithNoArchive("unset HOME; calock");
    assertRunsWithNoArchive("HOME= calock");
    assertRunsWithNoArchive("HOME=$PWD/missing calock");
    assertRunsWithNoArchive("XDG_CACHE_HOME=$PWD/a:b calock");
    assertRunsWithNoArchive("XDG_CACHE_HOME=$PWD/tally calock");
    assertThat(file("missing")).doesNotExist();
    assertThat(sh("XDG_CACHE_HOME=relative calock").ok().out).contains(file(".cache") + "");
    assertThat(sh("XDG_CACHE_HOME=$PWD/x/y calock").ok().out).contains(file("x/y/calock") + "");
  }

  @Test
  void cacheThatIsReadOnlyIsLeftAlone() throws Exception {
    assumeTrue(sh("[ $(id -u) != 0 ]").status == 0, "root may write anywhere");

    assertRunsWithNoArchive("mkdir -p .cache/calock; chmod 500 .cache/calock; calock");
  }

  @Test
  void cacheOfAnotherUserIsNeitherReadNorWritten() throws Exception {
    assumeTrue(sh("[ $(id -u) = 0 ]").status == 0, "only root can give a file away");

    assertRunsWithNoArchive("mkdir theirs; chown 1 theirs; HOME=$PWD/theirs calock");
    assertThat(file("theirs")).isEmptyDirectory();
    sh("calock; chown 1 .cache/calock/*/classes.jsa; calock").ok();
    assertThat(trainingRuns()).isEqualTo(2);
    assertRunsWithNoArchive("chown 1 .cache/calock; calock");
  }

  @Test
  void missingOrOldJavaAndAStrayCopyAreNamed() throws Exception {
    sh("JAVA_HOME=/nowhere calock").fails(3, "no java command in /nowhere/bin");
    sh("BROKEN=1 RELEASE=1.8.0_402 calock").fails(3, "older than Java 17");
    sh("BROKEN=1 RELEASE=11.0.2 calock").fails(3, "older than Java 17");
    sh("cp bin/calock jdk/bin; jdk/bin/calock").fails(3, "calock.jar is missing", "link");
  }

  @Test
  void checkoutShowsMavensOutputOnlyOnFailureAndWithoutEscapes() throws Exception {
    Files.writeString(
        file("script"),
        """
        #!/bin/sh
        cat; printf '\\033[0m\\033[1;31mERROR\\033[m\\n'
        [ -z "$FAIL" ] && touch keytool-ext/target/calock.jar
        """);
    sh("cp script bin/mvn; chmod +x bin/mvn; mkdir -p clone/keytool-ext/target").ok();
    sh("cp -R '" + ROOT + "/calock' '" + ROOT + "/config' clone").ok();

    assertThat(sh("FAIL=1 clone/calock").err)
        .contains("\nERROR\n", "build failed")
        .doesNotContain("\033");
    Result built = sh("echo data | clone/calock").ok();
    assertThat(built.err).isEqualTo("calock: building calock.jar\n");
    assertThat(built.out).contains("keytool-ext/target/class-data/").endsWith("\ndata\n");
  }

  private void assertRunsWithNoArchive(String script) throws Exception {
    Result result = sh(script).ok();

    assertThat(result.out).contains("-jar").doesNotContain("SharedArchiveFile");
    assertThat(result.err).isEmpty();
  }

  private long trainingRuns() throws Exception {
    return Files.size(file("tally"));
  }

  private List<String> archives() {
    return List.of(file(".cache/calock").toFile().list());
  }
}
