package org.calibrationlock.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.examples.Programs.PROVIDER_JAR;
import static org.calibrationlock.examples.Programs.ROOT;

import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Security;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each jar beside the real BouncyCastle 1.79, which is signed, and too old for X-Wing. */
class NeighboursIT {
  private static final String OLD = ROOT.resolve("examples/target/bcprov-jdk18on-1.79.jar") + "";
  private static final String PLAIN = ROOT.resolve(PROVIDER_JAR + ".jar") + "";
  private static final String STANDALONE = ROOT.resolve(PROVIDER_JAR + "-standalone.jar") + "";
  private static final String CALOCK = ROOT.resolve("keytool-ext/target/calock.jar") + "";

  private static final String FIRST_USES =
      """
      if (args[0].equals("first uses")) {
        SecretKey key = new javax.crypto.spec.SecretKeySpec(new byte[32], "CalibrationLock");
        for (AutoCloseable use : List.<AutoCloseable>of(
            () -> Cipher.getInstance("CalibrationLock").init(DECRYPT_MODE, key),
            () -> LockStreams.output(OutputStream.nullOutputStream(), key, StageSpec.addLock()),
            () -> Fingerprint.of(key),
            () -> LockStore.openOrCreate(Path.of("unused.p12"), "password".toCharArray()))) {
          try {
            use.close();
          } catch (ProviderException e) {
            System.out.println(e.getMessage());
          }
        }
        return;
      }
      if (args[0].equals("with theirs")) {
        Provider theirs = (Provider) Class.forName("org.bouncycastle.jce.provider.BouncyCastleProvider").getConstructor().newInstance();
        System.out.println(theirs.getVersionStr() + " " + MessageDigest.getInstance("SHA3-256", theirs).digest().length);
      }
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void compileTheGuidesExchange() throws Exception {
    Programs.compile(folder, FIRST_USES + "FourStages.main(args);", Sample.named("FourStages"));
    Files.writeString(
        folder.resolve("extra.security"),
        "security.provider." + Security.getProviders().length + "=CalibrationLock\n");
  }

  @Test
  void jarsWithTheirOwnCopyWorkBeforeAndAfterAnOldOneWhichStillWorksToo() throws Exception {
    for (String jar : new String[] {STANDALONE, CALOCK}) {
      assertThat(run("with theirs", OLD, jar).lines()).containsExactly("1.79 32", "Meet at noon");
      assertThat(run("with theirs", jar, OLD).lines()).containsExactly("1.79 32", "Meet at noon");
    }
  }

  @Test
  void standaloneJarAloneIsTheModule() throws Exception {
    String path = STANDALONE + File.pathSeparator + "classes";

    assertThat(Programs.tool(folder, "java", "-p", path, "-m", "app/app.Main", "alone").strip())
        .isEqualTo("Meet at noon");
  }

  @Test
  void standaloneJarExportsAndProvidesWhatThePlainJarDoes() {
    ModuleDescriptor standalone = descriptorOf(STANDALONE);
    ModuleDescriptor plain = descriptorOf(PLAIN);

    assertThat(standalone.isAutomatic()).as("jlink refuses an automatic module").isFalse();
    assertThat(standalone.exports())
        .containsExactlyInAnyOrderElementsOf(
            plain.exports().stream().filter(each -> !each.isQualified()).toList());
    assertThat(standalone.provides()).isEqualTo(plain.provides());
    assertThat(standalone.requires())
        .extracting(ModuleDescriptor.Requires::name)
        .containsExactlyInAnyOrder("java.base", "java.logging");
  }

  private static ModuleDescriptor descriptorOf(String jar) {
    return ModuleFinder.of(Path.of(jar)).find("org.calibrationlock").orElseThrow().descriptor();
  }

  @Test
  void standaloneJarHoldsOurPackagesAloneAndBouncyCastlesLicence() throws Exception {
    try (ZipFile jar = new ZipFile(STANDALONE)) {
      assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
          .filteredOn(name -> !name.startsWith("org/calibrationlock/"))
          .containsExactlyInAnyOrder(
              "module-info.class",
              "META-INF/MANIFEST.MF",
              "META-INF/services/java.security.Provider",
              "META-INF/licenses/bcprov-jdk18on/LICENSE.md");
    }
  }

  @Test
  void plainJarNamesTheVersionItNeedsAtEveryFirstUse() throws Exception {
    assertThat(run("first uses", OLD, Programs.libraries()).lines())
        .hasSize(4)
        .allMatch(line -> line.contains("1.87 or later") && line.contains("jdk18on-1.79.jar"));
    assertThat(run("first uses", PLAIN, OLD).lines())
        .hasSize(4)
        .allMatch(line -> line.contains("1.87 or later"));
  }

  @Test
  void plainJarWorksWhereTheNewOneComesFirst() throws Exception {
    assertThat(run("exchange", Programs.libraries(), OLD).strip()).isEqualTo("Meet at noon");
  }

  private static String run(String task, String first, String second) throws Exception {
    return Programs.tool(
        folder,
        "java",
        "-XX:TieredStopAtLevel=1",
        "-Djava.security.properties=extra.security",
        "-cp",
        String.join(File.pathSeparator, first, second, "classes"),
        "app.Main",
        task);
  }
}
