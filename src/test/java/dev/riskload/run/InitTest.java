package dev.riskload.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Command;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "schedule-p/clrd.csv, ppauto: reserve",
    "triangles/raa.csv, reserve 52135.228",
    "triangles/liab.csv, AutoLiab: reserve",
    "triangles/quarterly.csv, paid_to_date 12895",
    "cat/UShurricane.csv, losses: event_table",
    "cat/piwind/gul_S1_splt.csv, losses: year_table",
    "cat/piwind/gul_S1_mplt.csv, losses: year_table",
    "severity/danish.csv, rows 2167"
  })
  void aStartingJobIsValid(String file, String described) {
    Path job = folder.resolve("job.yaml");
    Command.riskload("init", Shared.file("data/" + file), "--job", job).assertDone();
    Command check = Command.riskload("check", job);
    check.assertDone();
    assertThat(check.out()).contains(described);
  }

  @Test
  void awkwardNamesStayTextAndNothingIsOverwritten() throws IOException {
    Path table =
        Jobs.write(
            folder,
            "a \"b\": #c.csv",
            "Accident Year,12,24,36,48\n1,10,20,25,26\n2,11,20,26\n3,12,25\n4,9");
    Path job = folder.resolve("job.yaml");
    Command.riskload("init", table, "--job", job).assertDone();
    Command.riskload("check", job).assertDone();
    Files.writeString(job, "mine");
    assertThat(Command.riskload("init", table, "--job", job).status()).isEqualTo(2);
    assertThat(job).hasContent("mine");
  }
}
