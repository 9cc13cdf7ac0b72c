package org.calibrationlock;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String CIPHER = ".internal.cipher";
  private static final String STORE = ".internal.store";
  private static final String ARMOR = ".internal.armor";

  /** From the bottom up. A package may import only from the rows before its own. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of(".algebra", ".internal.common"),
          List.of(CIPHER + ".primitives", STORE + ".files", ARMOR + ".mail"),
          List.of(CIPHER + ".keys", STORE + ".pkcs12", ARMOR),
          List.of(CIPHER + ".wire"),
          List.of(".spec"),
          List.of(CIPHER + ".sealed", CIPHER + ".textbook", STORE),
          List.of(CIPHER + ".plan"),
          List.of(CIPHER + ".jca", CIPHER + ".stream", ".keystore", ".calcrypt"),
          List.of("", ".live"));

  private static final String[] EXPORTED =
      packages(List.of("", ".algebra", ".spec", ".keystore", ".calcrypt", ".live"));
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.calibrationlock");

  @Test
  void eachPackageImportsOnlyFromRowsBelowIt() {
    List<String> below = new ArrayList<>();
    for (List<String> row : ROWS) {
      for (String name : packages(row)) {
        classes()
            .that()
            .resideInAPackage(name)
            .should()
            .onlyDependOnClassesThat(
                resideInAnyPackage(packages(below))
                    .or(
                        resideInAnyPackage(
                            name, "java..", "javax..", "org.bouncycastle..", "org.jspecify..", "")))
            .check(MAIN);
      }
      below.addAll(row);
    }
    classes().should().resideInAnyPackage(packages(below)).check(MAIN);
  }

  @Test
  void cipherStoreAndArmorDoNotImportEachOther() {
    slices()
        .matching("org.calibrationlock.internal.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(alwaysTrue(), resideInAnyPackage("..internal.common"))
        .check(MAIN);
  }

  @Test
  void algebraIsFreeOfCryptoAndIo() {
    noClasses()
        .that()
        .resideInAPackage("..algebra")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.io..", "java.nio..", "java.security..", "javax.crypto..", "org.bouncycastle..")
        .check(MAIN);
  }

  @Test
  void modesKnowNothingOfCipherSpiAndBouncyCastlesProviderIsNeverUsed() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..jca")
        .should()
        .dependOnClassesThat()
        .haveSimpleNameEndingWith("Spi")
        .check(MAIN);
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.bouncycastle.jce..", "org.bouncycastle.jcajce..")
        .check(MAIN);
  }

  @Test
  void exportedApiMentionsNoHiddenType() {
    List<JavaClass> mentioned =
        MAIN.that(resideInAnyPackage(EXPORTED)).stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .map(JavaMember::getAllInvolvedRawTypes)
            .flatMap(Set::stream)
            .toList();

    assertThat(mentioned)
        .isNotEmpty()
        .allMatch(
            type ->
                resideInAnyPackage(EXPORTED)
                    .or(resideInAnyPackage("java..", "javax..", ""))
                    .test(type));
  }

  private static String[] packages(List<String> suffixes) {
    return suffixes.stream().map(suffix -> "org.calibrationlock" + suffix).toArray(String[]::new);
  }
}
