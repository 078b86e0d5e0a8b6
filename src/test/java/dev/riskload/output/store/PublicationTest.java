package dev.riskload.output.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.input.Location;
import dev.riskload.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicationTest {
  @TempDir Path output;

  private ResultStore store() {
    return Samples.open(Location.of(output.toString()));
  }

  @Test
  void theReportIsWhereThePublicationSays() throws IOException {
    try (Publication publication = store().begin(Samples.PARTITION, "first", Duration.ZERO)) {
      assertThat(publication.report()).isEmpty();
      publication.attachReport("<p>é</p>");
      publication.publish(Samples.tables("first"));
      Path report = output.resolve("_report/job=a%20job/valuation_date=2026-09-30/report.html");
      assertThat(publication.report().orElseThrow()).hasToString(report.toString());
      assertThat(Files.readString(report)).isEqualTo("<p>é</p>");
    }
  }

  @Test
  void whatFailedTasksLeftIsNotPublished() throws IOException {
    try (Publication publication = store().begin(Samples.PARTITION, "first", Duration.ZERO)) {
      Samples.stage(publication, "first", 1);
      Volume staged = Volume.at(publication.scenarioFolder());
      for (String name : List.of("_part-1.parquet", "part-1.tmp", "_temporary/part-1.parquet")) {
        staged.write(name, new byte[3]);
      }
      publication.publish(Samples.tables("first"));
    }
    assertThat(Samples.files(output.resolve(Samples.PARTITION.folder("scenarios"))))
        .containsOnlyKeys("part-0.parquet");
  }

  @Test
  void aRunThatIsNotPublishedLeavesNothing() throws IOException {
    try (Publication publication = store().begin(Samples.PARTITION, "first", Duration.ZERO)) {
      Samples.stage(publication, "first", 2);
    }
    assertThat(Samples.files(output).keySet())
        .allMatch(file -> file.matches("_format-1|_locks/.*"));
  }

  @Test
  void aPartitionThatSomeoneRewroteIsSupersededWhole() throws IOException {
    Samples.publish(store(), Samples.PARTITION, "first", 0);
    Path folder = output.resolve(Samples.PARTITION.folder("fair_value"));
    Files.move(folder.resolve("part-0.parquet"), folder.resolve("compacted.parquet"));
    Samples.publish(store(), Samples.PARTITION, "second", 0);
    assertThat(DuckDb.column(output, "select run_id from fair_value"))
        .containsExactly("second", "second", "second");
    assertThat(
            DuckDb.column(output.resolve("_superseded/by=second"), "select run_id from fair_value"))
        .containsExactly("first", "first", "first");
  }

  @Test
  void aTableThatIsNoLongerWrittenIsSupersededButAUsersOwnIsLeft() throws IOException {
    try (Publication publication = store().begin(Samples.PARTITION, "first", Duration.ZERO)) {
      publication.publish(
          List.of(Samples.table("extra", "first", 0), Samples.table("runs", "first", 0)));
    }
    new LocalVolume(output).write(Samples.PARTITION.folder("mine") + "/notes.txt", new byte[1]);
    Samples.publish(store(), Samples.PARTITION, "second", 0);
    assertThat(Samples.files(output.resolve("extra"))).isEmpty();
    assertThat(Samples.files(output.resolve("_superseded/by=second/extra"))).hasSize(1);
    assertThat(Samples.files(output.resolve("mine"))).hasSize(1);
  }

  @Test
  void aDamagedRunCanBeReplaced() throws IOException {
    Samples.publish(store(), Samples.PARTITION, "first", 0);
    Files.writeString(output.resolve(Samples.PARTITION.folder("runs") + "/part-0.parquet"), "junk");
    Samples.publish(store(), Samples.PARTITION, "second", 0);
    assertThat(store().stored().run(Samples.PARTITION).orElseThrow().id()).isEqualTo("second");
  }

  @Test
  void storedResultsAreReadBackFromAnyMedium() throws IOException {
    var earlier = new Partition("a job", LocalDate.of(2025, 12, 31));
    Samples.publish(store(), Samples.PARTITION, "first", 11);
    Samples.publish(store(), Samples.PARTITION, "second", 0);
    Samples.publish(store(), earlier, "third", 0);
    for (Medium medium : Medium.values()) {
      StoredResults stored = StoredResults.open(medium.location(output));
      assertThat(stored.dates("a job")).containsExactly(earlier.date(), Samples.PARTITION.date());
      StoredRun first = stored.run("first").orElseThrow();
      assertThat(first.isSuperseded()).isTrue();
      assertThat(first.tables()).containsExactly("fair_value", "runs", "scenarios");
      assertThat(first.table("scenarios").rows().stream().map(row -> row.value("n").orElseThrow()))
          .isEqualTo(LongStream.range(0, 33).boxed().toList());
      assertThat(stored.run(Samples.PARTITION).orElseThrow().table("scenarios").rows()).isEmpty();
    }
  }
}
