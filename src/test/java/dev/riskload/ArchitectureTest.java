package dev.riskload;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.riskload");

  private static final List<List<String>> ROWS =
      List.of(
          List.of("cli"),
          List.of("store", "report"),
          List.of("valuation"),
          List.of("job", "engine"),
          List.of("book"),
          List.of("fit", "capital", "contract"),
          List.of("input", "model"),
          List.of("pricing"),
          List.of("distribution"),
          List.of("numeric"));

  @Test
  void packagesImportOnlyFromRowsBelowTheirOwn() {
    List<String> atOrAbove = new ArrayList<>(List.of("dev.riskload"));
    for (List<String> row : ROWS) {
      row.forEach(name -> atOrAbove.add("dev.riskload." + name));
      for (String name : row) {
        String own = "dev.riskload." + name;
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
  }

  @Test
  void onlyTheEngineAndTheCommandsKnowSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.riskload.engine", "dev.riskload.cli")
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
    for (String name : ROWS.stream().flatMap(List::stream).toList()) {
      assertThat(Files.readString(Path.of("src/main/java/dev/riskload", name, "package-info.java")))
          .contains("Internal:", "@NullMarked");
    }
  }
}
