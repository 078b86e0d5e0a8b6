package dev.riskload;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.riskload.contract.Contract;
import dev.riskload.input.Inputs;
import dev.riskload.job.JobFiles;
import dev.riskload.job.Tables;
import dev.riskload.model.Risk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.riskload");

  private static final List<List<String>> ROWS =
      List.of(
          List.of("cli"),
          List.of("run"),
          List.of("study"),
          List.of("valuation"),
          List.of("output", "basis"),
          List.of("engine"),
          List.of("book"),
          List.of("contract", "risk"),
          List.of("model"),
          List.of("job"),
          List.of("input"),
          List.of("pricing"),
          List.of("distribution"),
          List.of("numeric"));

  @Test
  void packagesImportOnlyFromRowsBelowTheirOwn() {
    List<String> atOrAbove = new ArrayList<>(List.of("dev.riskload"));
    for (List<String> row : ROWS) {
      row.forEach(name -> atOrAbove.add("dev.riskload." + name + ".."));
      for (String name : row) {
        String own = "dev.riskload." + name + "..";
        String[] forbidden =
            atOrAbove.stream().filter(other -> !other.equals(own)).toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(own)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .check(SOURCE);
      }
    }
    classes().should().resideInAnyPackage(atOrAbove.toArray(String[]::new)).check(SOURCE);
    SlicesRuleDefinition.slices()
        .matching("dev.riskload.(**)")
        .should()
        .beFreeOfCycles()
        .check(SOURCE);
  }

  @ParameterizedTest
  @CsvSource({"dev.riskload.risk.*.., RiskLoader", "dev.riskload.contract.*.., Contracts"})
  void aModelOrAKindOfContractIsNamedOnlyWhereItIsRegistered(String folders, String registry) {
    noClasses()
        .that()
        .resideOutsideOfPackage(folders)
        .and()
        .doNotHaveSimpleName(registry)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(folders)
        .check(SOURCE);
  }

  @Test
  void nothingTestsTheTypeOfARiskOrAContract() {
    assertThat(
            SOURCE.stream()
                .flatMap(type -> type.getInstanceofChecks().stream())
                .map(check -> check.getRawType()))
        .isNotEmpty()
        .noneMatch(type -> type.isAssignableTo(Risk.class) || type.isAssignableTo(Contract.class));
  }

  @Test
  void studiesAndValuationsCannotReadAJobsTables() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.riskload.study..", "dev.riskload.valuation..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Tables.class, JobFiles.class, Inputs.class)
        .check(SOURCE);
  }

  @Test
  void onlyTheEngineAndTheStartOfARunKnowSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.riskload.engine", "dev.riskload.run")
        .and()
        .doNotHaveSimpleName("Logging")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(SOURCE);
  }

  @Test
  void figuresAvoidFunctionsWhoseBitsDifferByPlatform() {
    for (String function : List.of("exp", "expm1", "log", "log1p", "sin", "cos")) {
      noClasses().should().callMethod(Math.class, function, double.class).check(SOURCE);
    }
  }

  @Test
  void everyPackageBelowTheApiIsMarkedInternalAndNullMarked() throws IOException {
    for (String name :
        SOURCE.stream()
            .map(type -> type.getPackageName())
            .filter(own -> !own.equals("dev.riskload"))
            .distinct()
            .toList()) {
      assertThat(
              Files.readString(
                  Path.of("src/main/java", name.replace('.', '/'), "package-info.java")))
          .contains("Internal:", "@NullMarked");
    }
  }
}
