package org.calibrationlock.calock.args;

import static org.assertj.core.api.Assertions.assertThat;

import org.calibrationlock.calock.EndToEnd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Names that the JVM would alter. The shell makes them, so that this JVM's locale plays no part.
 */
class NamesIT extends EndToEnd {
  private static final String NAMES = "UTF=$(printf '\\320\\264'); LATIN=$(printf 'caf\\351'); ";

  @ParameterizedTest
  @CsvSource({
    "LC_ALL=C calock -list $A -alias $UTF, the value of -alias",
    "LC_ALL=C calock -open $A -peer=$UTF, the value of -peer",
    "LC_ALL=C calock -calcrypt 5 $UTF text, an argument of -calcrypt",
    "calock -lock -own $A -out $LATIN, the value of -out"
  })
  void argumentThatTheLocaleCannotReadIsRefused(String line, String what) throws Exception {
    sh(NAMES + line).fails(3, what, "locale");
    assertThat(files()).isEmpty();
  }

  @Test
  void folderThatTheLocaleCannotReadIsNamedAsTheCause() throws Exception {
    String script =
        NAMES + "mkdir $UTF; (export LC_ALL=C; %s); status=$?; rmdir $UTF; exit $status";
    sh(script.formatted("cd $UTF; calock -lock $A -in ../b.p12"))
        .fails(3, "the current folder", "locale");
    sh(script.formatted("HOME=$PWD/$UTF calock -list")).fails(3, "your home folder", "locale");
  }

  @Test
  void replacementCharacterThatWasTypedIsKept() throws Exception {
    sh("N=$(printf '\\357\\277\\275'); calock -lock -own $A -out $N && rm $N").ok();
  }

  @Test
  void nameThatEndsInASlashNeverBecomesAFile() throws Exception {
    sh("calock -lock -own $A -out backups/").fails(3, "ends in a slash");
    assertThat(files()).isEmpty();
  }

  @Test
  void homeThatTheJvmCannotFindComesFromTheEnvironmentOrIsNamedAsTheCause() throws Exception {
    String lost = "java '-Duser.home=?' -jar \"$JAR\" ";
    assertThat(sh("cp a.p12 .calock.p12; " + lost + "-list -storepass:env PW").ok().out)
        .contains("mykey");
    sh("unset HOME; " + lost + "-genseckey -storepass:env PW")
        .fails(3, "home folder cannot be found", "-keystore");
    sh("HOME=/missing calock -list").fails(3, "home folder /missing");
    sh("HOME=/missing calock -calcrypt 5 note text").ok();
  }
}
