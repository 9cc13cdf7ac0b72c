package org.calibrationlock.calock.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.calibrationlock.calock.Command;
import org.calibrationlock.calock.Result;
import org.calibrationlock.calock.args.Flag;
import org.junit.jupiter.api.Test;

class ReleaseIT extends Unpacked {
  @Test
  void wholeExchangeRunsFromAReadOnlyCopyThroughALink() throws Exception {
    randomFile("report", 100_000);
    sh("""
          set -e
          chmod -R a-w 'my tools'
          calock -send $A -anypeer -in report -out 1 -rfc
          calock -answer $B -anypeer -in 1 -out 2
          calock -release $A -anypeer -for 1 -in 2 -out 3
          calock -receive $B -anypeer -for 1 -in 3 -out received
          """)
        .ok();

    assertThat(file("received")).hasSameBinaryContentAs(file("report"));
    assertThat(permissions(".cache/calock")).isEqualTo("rwx------");
    assertThat(file(".cache/calock").toFile().list()).singleElement().asString().endsWith(".cds");
    assertThat(
            sh("CALOCK_JAVA_OPTIONS='-Xshare:on -Xlog:class+load:log' calock -demo && grep 'GHASH ' log")
                .ok()
                .out)
        .contains("provider.GHASH source: shared objects file");
    Result unfit =
        sh("cd .cache/calock/*; rm -f *; echo rubbish > classes.jsa; : > done; calock -version");
    assertThat(unfit.ok().out + unfit.err).isEqualTo(NAME.replace('-', ' ') + "\n");
  }

  @Test
  void jvmOptionsAreKnownToThisJdkAndNameClassesThatExist() throws Exception {
    String options = Files.readString(release().resolve("lib/calock.options"));
    Result strict =
        sh(
            "grep -v IgnoreUnrecognized \"$D/lib/calock.options\" > strict; java @strict -jar \"$JAR\" -version");
    List<String> named =
        Pattern.compile(",([\\w.]+)::")
            .matcher(options)
            .results()
            .map(found -> found.group(1).replace('.', '/') + ".class")
            .toList();

    assertThat(strict.ok().out + strict.err).isEqualTo(NAME.replace('-', ' ') + "\n");
    try (URLClassLoader jar =
        new URLClassLoader(new URL[] {JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      assertThat(named).isNotEmpty().allMatch(name -> jar.getResource(name) != null);
    }
  }

  @Test
  void bothArchivesHoldTheSameFilesInOneFolder() throws Exception {
    try (ZipFile zip = new ZipFile(TAR.resolveSibling(NAME + ".zip").toFile())) {
      assertThat(zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
          .containsExactlyInAnyOrderElementsOf(
              sh("tar -tzf '" + TAR + "' | grep -v '/$'").ok().out.lines().toList())
          .allMatch(name -> name.startsWith(NAME + "/"))
          .map(name -> name.substring(NAME.length() + 1))
          .contains(
              "docs/install.md",
              "licenses/bcprov-jdk18on/LICENSE.md",
              "licenses/commons-cli/NOTICE.txt",
              "licenses/jline/LICENSE.txt",
              "licenses/progressbar/LICENSE.txt");
    }
    assertThat(release().resolve("bin/calock")).hasSameBinaryContentAs(ROOT.resolve("calock"));
    assertThat(Files.readString(release().resolve("bin/calock.cmd")))
        .startsWith("@echo off\r\n")
        .doesNotContainPattern("[^\r]\n");
  }

  @Test
  void everyLinkInTheManualWorksWithoutTheCheckout() throws Exception {
    MarkdownLinks links = new MarkdownLinks(release());

    assertThat(links.pages()).anyMatch(page -> page.endsWith("docs/java.md"));
    assertThat(links.broken()).isEmpty();
  }

  @Test
  void billOfMaterialsNamesWhatIsBundledAndNothingElse() throws Exception {
    assumeFalse(
        "offline=true".equals(System.getProperty("maven.mode")), "CycloneDX does not run offline");

    assertThat(Files.readString(release().resolve("bom.json")))
        .contains("CycloneDX", "bcprov-jdk18on@", "commons-cli@", "progressbar@", "jline-terminal@")
        .doesNotContain("junit", "jspecify", "jline-native");
  }

  @Test
  void manualPageShowsEveryCommandAndOptionWithNoWarning() throws Exception {
    assumeTrue(onPath("groff"), "this test needs groff");
    Result page = sh("groff -man -ww -Tascii -P-cbou \"$D/share/man/man1/calock.1\"").ok();
    String words = page.out.replaceAll("\\s+", " ");

    assertThat(page.err).isEmpty();
    for (Command command : Command.values()) {
      assertThat(page.out).containsPattern("(?m)^ +" + command + "\\b");
    }
    for (Flag flag : Flag.values()) {
      assertThat(words)
          .contains((flag + " " + flag.valueName()).strip() + " " + flag.description());
    }
  }
}
