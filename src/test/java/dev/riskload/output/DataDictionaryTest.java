package dev.riskload.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.run.Job;
import dev.riskload.run.RunRecord;
import dev.riskload.study.export.ScenarioExport;
import dev.riskload.testing.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds docs/output-tables.md to the tables as they are declared. */
class DataDictionaryTest {
  private static final Pattern QUOTED = Pattern.compile("`(\\w+)`");

  /** A name, which may be a link, and the mark after it. */
  private static final Pattern MARKED = Pattern.compile("`(\\w+)`(?:]\\([^)]*\\))? ([*†])");

  @TempDir static Path folder;

  static Stream<Named<ResultTable<?>>> tables() {
    Job job = Jobs.read(folder, "risks: {a: {model: sample, values: [1, 2]}}");
    return Stream.concat(
            job.studies().stream().flatMap(study -> study.tables().stream()),
            Stream.of(ScenarioExport.TABLE, RunRecord.TABLE))
        .map(table -> Named.of(table.name(), table));
  }

  /** By the name of each table in its heading. */
  private static Map<String, String> sections() throws IOException {
    Map<String, String> sections = new HashMap<>();
    for (String section : Files.readString(Path.of("docs/output-tables.md")).split("\n## ", -1)) {
      QUOTED
          .matcher(section.lines().findFirst().orElseThrow())
          .results()
          .forEach(name -> sections.put(name.group(1), section));
    }
    return sections;
  }

  @Test
  void thePageHasTheDeclaredTablesAndNoOthers() throws IOException {
    assertThat(sections().keySet())
        .containsExactlyInAnyOrderElementsOf(tables().map(Named::getName).toList());
  }

  @ParameterizedTest
  @MethodSource("tables")
  void eachTablesSectionHasItsColumnsWithTheirErrorsAndNoOthers(ResultTable<?> table)
      throws IOException {
    String section = sections().get(table.name());
    List<String> declared =
        table.columns().stream()
            .filter(column -> column.role() != Column.Role.ERROR)
            .map(Column::name)
            .toList();
    List<String> listed =
        section
            .lines()
            .filter(line -> line.startsWith("| `"))
            .flatMap(line -> QUOTED.matcher(line.split("\\|", -1)[1]).results())
            .map(name -> name.group(1))
            .toList();
    assertThat(section).contains(declared.stream().map(name -> "`" + name + "`").toList());
    if (section.contains("| Column |")) {
      assertThat(listed).isSubsetOf(declared);
    }
    assertThat(MARKED.matcher(section).results().map(mark -> mark.group(1) + " " + mark.group(2)))
        .containsExactlyInAnyOrderElementsOf(
            table.columns().stream()
                .filter(column -> column.error() != null)
                .map(column -> column.name() + ("std_error".equals(column.error()) ? " *" : " †"))
                .toList());
  }
}
