package org.calibrationlock.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.examples.Programs.PROVIDER_JAR;
import static org.calibrationlock.examples.Programs.ROOT;
import static org.calibrationlock.examples.Programs.VERSION;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds copies of the checkout, with a Maven repository of their own. */
@Tag("slow")
class FreshBuildIT {
  @TempDir Path folder;

  @Test
  void twoBuildsGiveIdenticalJarsWhichASeparateProjectCanUse() throws Exception {
    Path first = copyOfSources("first");
    Path second = copyOfSources("second");
    maven(first, "-Dmaven.test.skip", "install");
    maven(second, "-Dmaven.test.skip", "package");
    for (String jar :
        List.of(
            PROVIDER_JAR + ".jar",
            PROVIDER_JAR + "-standalone.jar",
            PROVIDER_JAR + "-sources.jar",
            PROVIDER_JAR + "-javadoc.jar",
            "keytool-ext/target/calock.jar",
            "keytool-ext/target/calock-" + VERSION + ".tar.gz",
            "keytool-ext/target/calock-" + VERSION + ".zip",
            "conformance/target/calock-conformance.jar")) {
      assertThat(Files.mismatch(first.resolve(jar), second.resolve(jar))).as(jar).isEqualTo(-1);
    }

    Path app = separateProject();
    maven(
        app,
        "compile",
        "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
        "-Dmdep.outputFile=libraries");
    String path =
        Files.readString(app.resolve("libraries")) + File.pathSeparator + "target/classes";
    assertThat(path.split(File.pathSeparator, -1)).hasSize(3);
    assertThat(Programs.tool(app, "java", "-cp", path, "app.FourStages").strip())
        .isEqualTo("Meet at noon");
    assertThat(Programs.tool(app, "java", "-p", path, "-m", "app/app.FourStages").strip())
        .isEqualTo("Meet at noon");
    assertNewProjectWorksAsTheGuideSays();
  }

  private void assertNewProjectWorksAsTheGuideSays() throws Exception {
    String goals = "compile exec:java -Dexec.mainClass=Column";
    Sample column = Sample.named("Column");
    Path project = folder.resolve("new project");
    Path sources = Files.createDirectories(project.resolve("src/main/java"));
    Files.writeString(sources.resolve("Column.java"), column.source());
    Files.writeString(project.resolve("pom.xml"), Sample.blocksIn(Sample.GUIDE, "xml").get(0));

    assertThat(ROOT.resolve(Sample.GUIDE)).content().contains("mvn -q " + goals);
    assertThat(maven(project, goals.split(" "))).containsSubsequence(column.promisedOutput());
  }

  @Test
  void launcherBuildsItsJarWhenThatIsMissingOrStale() throws Exception {
    Path checkout = copyOfSources("a checkout");
    ProcessBuilder demo =
        new ProcessBuilder("./calock", "-demo", "-in", "README.md").directory(checkout.toFile());

    assertThat(Programs.run(demo))
        .contains("building calock.jar", "identical")
        .doesNotContain("\033");
    assertThat(Programs.run(demo)).doesNotContain("building").contains("identical");
    Path source =
        checkout.resolve("keytool-ext/src/main/java/org/calibrationlock/calock/stages/Demo.java");
    Files.writeString(source, Files.readString(source).replace("identical", "just the same"));
    assertThat(Programs.run(demo)).contains("building calock.jar", "just the same");
  }

  private Path copyOfSources(String name) throws Exception {
    Path copy = folder.resolve(name);
    try (Stream<Path> all = Files.walk(ROOT)) {
      for (Path path :
          all.map(ROOT::relativize)
              .filter(path -> !path.toString().matches("(\\.git|([^/]+/)?target)(/.*)?"))
              .toList()) {
        Files.copy(ROOT.resolve(path), copy.resolve(path.toString()));
      }
    }
    return copy;
  }

  private Path separateProject() throws Exception {
    Path sources = Files.createDirectories(folder.resolve("app/src/main/java/app"));
    Files.writeString(sources.resolve("FourStages.java"), Sample.named("FourStages").sourceInApp());
    Files.writeString(
        sources.resolveSibling("module-info.java"), "module app { requires org.calibrationlock; }");
    String guide = Files.readString(ROOT.resolve(Sample.GUIDE));
    String dependency =
        guide.substring(guide.indexOf("<dependency>"), guide.indexOf("</dependency>"))
            + "</dependency>";
    assertThat(dependency).contains(VERSION);
    Files.writeString(
        folder.resolve("app/pom.xml"),
        """
        <project><modelVersion>4.0.0</modelVersion><groupId>app</groupId><artifactId>app</artifactId><version>1</version>
          <properties><maven.compiler.release>17</maven.compiler.release></properties>
          <dependencies>DEPENDENCY</dependencies>
          <build><plugins>
            <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
            <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
          </plugins></build>
        </project>
        """
            .replace("DEPENDENCY", dependency));
    return folder.resolve("app");
  }

  /** The user's own repository is only read from, so that nothing is installed there. */
  private String maven(Path project, String... goals) throws Exception {
    String cache =
        "<id>cache</id><url>"
            + Path.of(System.getProperty("local.repository")).toUri()
            + "</url><releases><checksumPolicy>ignore</checksumPolicy></releases>";
    Path settings =
        Files.writeString(
            folder.resolve("settings.xml"),
            """
        <settings><profiles><profile><id>cache</id><activation><activeByDefault>true</activeByDefault></activation>
          <repositories><repository>CACHE</repository></repositories>
          <pluginRepositories><pluginRepository>CACHE</pluginRepository></pluginRepositories>
        </profile></profiles></settings>
        """
                .replace("CACHE", cache));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "--quiet",
                "--global-settings",
                settings.toString(),
                "-Dmaven.repo.local=" + folder.resolve("repository")));
    command.addAll(List.of(goals));
    return Programs.run(new ProcessBuilder(command).directory(project.toFile()));
  }
}
