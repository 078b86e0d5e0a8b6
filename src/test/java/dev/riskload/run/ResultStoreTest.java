package dev.riskload.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskload.distribution.Estimate;
import dev.riskload.input.Location;
import dev.riskload.output.store.Partition;
import dev.riskload.output.store.Publication;
import dev.riskload.output.store.ResultStore;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultStoreTest {
  private static final Path PORTFOLIO = Path.of("jobs/portfolio.yaml");

  @TempDir Path output;

  private Results publish(String runId, String... assignments) throws IOException {
    Job job =
        Jobs.load(
            PORTFOLIO,
            Stream.concat(Stream.of("simulation.paths=2000"), Stream.of(assignments))
                .toArray(String[]::new));
    Results results = Jobs.value(job);
    ResultStore store = ResultStore.open(Location.of(output.toString()), notice -> {});
    try (Publication publication =
        store.begin(new Partition(job.name(), job.valuationDate()), runId, Duration.ZERO)) {
      publication.publish(Jobs.run(runId, job, results).tables());
    }
    return results;
  }

  @Test
  void duckDbReadsBackWhatWasComputed() throws IOException {
    Estimate total = publish("first").transform("total").fairValue();
    assertThat(
            DuckDb.query(
                output,
                "select run_id, job, valuation_date::varchar, fair_value, std_error from fair_value where unit = 'total'"))
        .containsExactly(
            List.of("first", "portfolio", "2026-09-30", total.value(), total.standardError()));
    assertThat(DuckDb.query(output, "from review")).isEmpty();
    assertThat(
            DuckDb.query(output, "select paths, seed, format_version, epoch(started_at) from runs"))
        .containsExactly(List.of(2000L, 42L, 1, 1790820184.0));
    for (String table : DuckDb.FIGURE_TABLES) {
      assertThat(DuckDb.column(output, "select distinct run_id from " + table))
          .containsExactly("first");
    }
  }

  @Test
  void anUndefinedFigureIsNull() throws IOException {
    publish("first", "portfolio.index=20");
    assertThat(
            DuckDb.column(output, "select distinct roe from allocation where unit = 'index-put'"))
        .containsExactly((Object) null);
    assertThat(DuckDb.figures(output).stream().flatMap(List::stream))
        .noneMatch(cell -> cell instanceof Double number && !Double.isFinite(number));
  }

  @Test
  void aRerunReplacesItsOwnPartitionAndKeepsTheOldOneAside() throws IOException {
    publish("first");
    publish("other date", "valuation_date=2026-10-31");
    publish("second", "simulation.seed=2");
    assertThat(DuckDb.column(output, "select distinct run_id from fair_value"))
        .containsExactlyInAnyOrder("second", "other date");
    assertThat(DuckDb.column(output.resolve("_superseded/by=second"), "select run_id from runs"))
        .containsExactly("first");
  }

  @Test
  void resultsThatCannotBeKeptAsideAreNotReplaced() throws IOException {
    publish("first");
    List<List<Object>> before = DuckDb.figures(output);
    Files.createFile(output.resolve("_superseded"));
    assertThatThrownBy(() -> publish("second", "simulation.seed=2"))
        .hasMessageContaining("earlier results are as they were");
    assertThat(DuckDb.figures(output)).isEqualTo(before);
  }

  @Test
  void aJobsNameStaysTextAndStaysInsideTheFolder() throws IOException {
    publish("first", "name=\"../a b/c=1%:*'\"");
    assertThat(DuckDb.column(output, "select job from runs")).containsExactly("../a b/c=1%:*'");
  }

  @Test
  void everyStoredColumnOfFormatOneIsStillWrittenWithItsType() throws IOException {
    publish("first");
    String columns = "select table_name, column_name, data_type from information_schema.columns";
    List<List<Object>> released = DuckDb.query(Path.of("src/test/resources/format-1"), columns);
    assertThat(released).hasSizeGreaterThan(80);
    assertThat(DuckDb.query(output, columns)).containsAll(released);
  }

  @Test
  void theDocsNameEveryColumnAndTheirQueriesRun() throws IOException {
    publish("first");
    String docs = Files.readString(Path.of("docs/output-tables.md"));
    for (Object column :
        DuckDb.column(output, "select distinct column_name from information_schema.columns")) {
      assertThat(docs).contains("`" + column.toString().replace("_std_error", "") + "`");
    }
    List<String> queries =
        Pattern.compile("(?s)```sql\n(.*?)```")
            .matcher(docs)
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(queries)
        .isNotEmpty()
        .allSatisfy(
            sql ->
                assertThat(DuckDb.query(output, sql.replace("'output/", "'" + output + "/")))
                    .isNotEmpty());
  }
}
