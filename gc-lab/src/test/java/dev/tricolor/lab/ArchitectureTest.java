package dev.tricolor.lab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tricolor.core.internal.object.Marks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses SHIPPED =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.tricolor");

  @Test
  void modulesDependOnlyOnThoseBelowThem() {
    noClasses()
        .that()
        .resideInAPackage("dev.tricolor.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.tricolor.concurrent..", "dev.tricolor.lab..")
        .check(SHIPPED);
    noClasses()
        .that()
        .resideInAPackage("dev.tricolor.concurrent..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.tricolor.lab..")
        .check(SHIPPED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "core.internal",
        "concurrent.internal",
        "lab",
        "lab.correctness",
        "lab.pauses",
        "lab.workload"
      })
  void packagesFormNoCycle(String module) {
    slices().matching("dev.tricolor." + module + ".(*)..").should().beFreeOfCycles().check(SHIPPED);
  }

  @Test
  void onlyTheRegistryKnowsWhatIsInACollectorsFolder() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..internal.collector.*..", "..fault..")
        .and()
        .doNotHaveSimpleName("Registry")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..internal.collector.*..")
        .check(SHIPPED);
    slices().matching("..internal.collector.(*)..").should().notDependOnEachOther().check(SHIPPED);
  }

  @Test
  void theLaboratoryReachesTheCollectorThroughOneDoorAndThePartsThatItSwapsIn() {
    noClasses()
        .that()
        .resideInAPackage("dev.tricolor.lab..")
        .and()
        .resideOutsideOfPackages(
            "..lab.door..",
            "..correctness.fault..",
            "..correctness.stress.parts..",
            "..scaling.model..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.tricolor..internal..")
        .check(SHIPPED);
  }

  @Test
  void theCoreKnowsNoThreads() {
    noClasses()
        .that()
        .resideInAPackage("dev.tricolor.core..")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Thread.class)
        .check(SHIPPED);
  }

  @Test
  void theVerifierSharesNoMarkingCode() {
    noClasses()
        .that()
        .resideInAPackage("..internal.verify..")
        .should()
        .callMethod(Marks.class, "tryShade", int.class)
        .orShould()
        .callMethod(Marks.class, "blacken", int.class)
        .check(SHIPPED);
  }
}
