package org.calibrationlock.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.examples.Programs.PROVIDER_JAR;
import static org.calibrationlock.examples.Programs.ROOT;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Security;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which a packaged provider is found and used. */
class InstallIT {
  @TempDir Path folder;

  @Test
  void loadsThroughServiceLoaderAndAJavaSecurityEntry() throws Exception {
    Programs.compile(
        folder,
        """
        System.out.println(ServiceLoader.load(Provider.class).stream().anyMatch(found -> found.type() == CalibrationLockProvider.class));
        Cipher cipher = Cipher.getInstance("CalibrationLock");
        cipher.init(ENCRYPT_MODE, KeyGenerator.getInstance("CalibrationLock").generateKey());
        System.out.println(PassInfo.of(cipher.doFinal()).mode());
        """);
    // Entries must be numbered without a gap, so this takes the place of the JDK's last.
    Files.writeString(
        folder.resolve("extra.security"),
        "security.provider." + Security.getProviders().length + "=CalibrationLock\n");
    String option = "-Djava.security.properties=extra.security";

    assertThat(Programs.onClassPath(folder, option).lines()).containsExactly("true", "SEALED");
    assertThat(Programs.onModulePath(folder, option).lines()).containsExactly("true", "SEALED");
  }

  @Test
  void limitedCryptoPolicyRefusesTheKeyByTheJdksOwnRule() throws Exception {
    Programs.compile(
        folder,
        """
        Security.setProperty("crypto.policy", "limited");
        SecretKey key = RotationKey.generate(new SecureRandom());
        try {
          Cipher.getInstance("CalibrationLock", new CalibrationLockProvider()).init(ENCRYPT_MODE, key);
        } catch (InvalidKeyException e) {
          System.out.println(e.getMessage());
        }
        try {
          LockStreams.output(OutputStream.nullOutputStream(), key, StageSpec.lockOwn());
        } catch (IOException e) {
          System.out.println(e.getMessage());
        }
        """);

    assertThat(Programs.onClassPath(folder))
        .containsSubsequence("Illegal key size", "crypto.policy forbids");
  }

  @Test
  void moduleNeedsBouncyCastleAloneAndExportsSixPackagesWithTheirJavadoc() throws Exception {
    ModuleDescriptor module =
        ModuleFinder.of(ROOT.resolve(PROVIDER_JAR + ".jar"))
            .find("org.calibrationlock")
            .orElseThrow()
            .descriptor();
    List<String> exported =
        module.exports().stream()
            .filter(each -> !each.isQualified())
            .map(ModuleDescriptor.Exports::source)
            .toList();

    assertThat(module.requires())
        .filteredOn(each -> !each.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
        .extracting(ModuleDescriptor.Requires::name)
        .containsExactlyInAnyOrder("java.base", "org.bouncycastle.provider");
    assertThat(exported)
        .map(name -> name.replace("org.calibrationlock", ""))
        .containsExactlyInAnyOrder("", ".algebra", ".calcrypt", ".keystore", ".live", ".spec");
    assertThat(entries("-sources.jar")).contains("org/calibrationlock/LockStreams.java");
    assertThat(entries("-javadoc.jar"))
        .filteredOn(name -> name.endsWith("/package-summary.html"))
        .hasSameSizeAs(exported);
  }

  private static List<String> entries(String ending) throws Exception {
    try (ZipFile jar = new ZipFile(ROOT.resolve(PROVIDER_JAR + ending).toFile())) {
      return jar.stream().map(ZipEntry::getName).toList();
    }
  }
}
