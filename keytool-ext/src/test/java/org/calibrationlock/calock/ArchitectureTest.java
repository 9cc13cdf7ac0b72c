package org.calibrationlock.calock;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "org.calibrationlock.calock";

  /** From the top down. A package may import only from the rows after its own. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of(""),
          List.of(".encrypt", ".keys", ".stages", ".mail", ".live", ".paper", ".dist"),
          List.of(".exchanges"),
          List.of(".peers"),
          List.of(".store", ".pass"),
          List.of(".files", ".net"),
          List.of(".args", ".tar"),
          List.of(".terminal"));

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void eachPackageImportsOnlyFromRowsBelowIt() {
    List<String> notBelow = new ArrayList<>();
    for (List<String> row : ROWS) {
      row.forEach(suffix -> notBelow.add(ROOT + suffix));
      for (String suffix : row) {
        String name = ROOT + suffix;
        noClasses()
            .that()
            .resideInAPackage(name)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                notBelow.stream().filter(other -> !other.equals(name)).toArray(String[]::new))
            .allowEmptyShould(true)
            .check(MAIN);
      }
    }
    classes().should().resideInAnyPackage(notBelow.toArray(String[]::new)).check(MAIN);
  }

  @Test
  void noTwoClassesOfCalockAndTheProviderShareAName() {
    JavaClasses all =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.calibrationlock");

    assertThat(all)
        .filteredOn(JavaClass::isTopLevelClass)
        .extracting(JavaClass::getSimpleName)
        .filteredOn(name -> !name.equals("package-info"))
        .contains("Calock", "LockStreams")
        .doesNotHaveDuplicates();
  }
}
