package dev.riskload.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.input.Location;
import dev.riskload.output.store.Partition;
import dev.riskload.output.store.Publication;
import dev.riskload.output.store.ResultStore;
import dev.riskload.testing.Command;
import dev.riskload.testing.DuckDb;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.StoredFixture;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackfillTest {
  private static final String DATED = "risks.fire.file='losses-{valuation_date:yyyyMM}.csv'";

  @TempDir Path folder;
  private StoredFixture stored;

  @BeforeEach
  void write() {
    stored = new StoredFixture(folder);
  }

  private Command firstQuarter(Object... options) {
    return stored.command(
        "run",
        Stream.concat(
                Stream.of(
                    stored.job, "--from", "2026-01-31", "--to", "2026-03-31", "--every", "month"),
                Stream.of(options))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "2024-02-29, 2024-04-30, month, 2024-02-29 2024-03-31 2024-04-30",
    "2026-01-30, 2026-04-29, month, 2026-01-30 2026-02-28 2026-03-30",
    "2025-09-30, 2026-03-31, quarter, 2025-09-30 2025-12-31 2026-03-31",
    "2023-02-28, 2025-02-28, year, 2023-02-28 2024-02-29 2025-02-28",
    "2026-02-28, 2026-03-01, day, 2026-02-28 2026-03-01"
  })
  void theDatesOfARange(LocalDate from, LocalDate to, String every, String dates) {
    var range = new DateRange();
    range.from = from;
    range.to = to;
    range.every = every;
    assertThat(range.dates()).map(LocalDate::toString).containsExactly(dates.split(" ", -1));
  }

  @Test
  void eachDateReadsItsOwnFileOldestFirstAndCanBeVerified() {
    for (int month = 1; month <= 3; month++) {
      Jobs.write(folder, "losses-20260" + month + ".csv", "loss\n0\n" + 8 * month + "\n");
    }
    firstQuarter("--set", DATED).assertDone();
    assertThat(
            DuckDb.query(
                stored.output,
                "select valuation_date::varchar, expected from fair_value where unit = 'fire' order by run_id"))
        .containsExactly(
            List.of("2026-01-31", 4.0), List.of("2026-02-28", 8.0), List.of("2026-03-31", 12.0));
    stored.command("verify", "--valuation-date", "2026-02-28").assertDone();
  }

  @Test
  void sparkStartsOnceAndGivesTheBitsOfASingleRun() {
    Command backfill =
        stored.command(
            "run",
            "jobs/portfolio.yaml",
            "--paths",
            2000,
            "--master",
            "local[1]",
            "--from",
            "2026-06-30",
            "--to",
            "2026-09-30",
            "--every",
            "quarter");
    backfill.assertDone();
    assertThat(backfill.err()).containsOnlyOnce("Starting Spark").contains("Published 2 dates");
    assertThat(
            DuckDb.column(
                stored.output,
                "select fair_value from fair_value where unit = 'total' and method = 'transform' and valuation_date = '2026-09-30'"))
        .containsExactly(
            Jobs.value(Jobs.load(Path.of("jobs/portfolio.yaml"), "simulation.paths=2000"))
                .transform("total")
                .fairValue()
                .value());
  }

  @Test
  void everyBadDateIsNamedBeforeAnythingRuns() {
    Jobs.write(folder, "losses-202601.csv", "loss\n1\n9\n");
    Command backfill = firstQuarter("--set", DATED);
    assertThat(backfill.status()).isEqualTo(2);
    assertThat(backfill.err()).contains("2 of the 3 dates", "losses-202602.csv", "For 2026-03-31");
    assertThat(stored.output).doesNotExist();
  }

  @Test
  void aFailureSaysWhatWasPublishedAndHowToGoOn() throws IOException {
    var february = new Partition("book", LocalDate.of(2026, 2, 28));
    Publication rival =
        ResultStore.open(Location.of(stored.output.toString()), notice -> {})
            .begin(february, "rival", Duration.ZERO);
    try (rival) {
      Command backfill = firstQuarter("--wait", 0);
      assertThat(backfill.status()).isEqualTo(1);
      assertThat(backfill.err())
          .contains(
              "Published 2026-01-31.",
              "Not published: 2 dates",
              "--from 2026-02-28",
              "by run rival");
    }
    assertThat(DuckDb.column(stored.output, "select valuation_date::varchar from runs"))
        .containsExactly("2026-01-31");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--from 2026-01-31 --to 2026-03-31 | --every: this is missing",
        "--from 2026-01-31 --to 2026-03-31 --every months | Did you mean 'month'?",
        "--from 2026-04-30 --to 2026-03-31 --every month | is before --from",
        "--from 2026-02-30 --to 2026-03-31 --every month | is not a date",
        "--from 1026-01-31 --to 2026-03-31 --every day | more than 10000 dates",
        "--from 2026-01-31 --to 2026-03-31 --every month --valuation-date 2026-01-31 | either"
      })
  void badRanges(String arguments, String message) {
    Command run =
        stored.command(
            "run",
            Stream.concat(Stream.of(stored.job), Stream.of(arguments.split(" ", -1))).toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(stored.output).doesNotExist();
  }
}
