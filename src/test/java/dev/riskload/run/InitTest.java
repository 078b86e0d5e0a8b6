package dev.riskload.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.testing.Checks;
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
    "cat/piwind/gul_S1_ept.csv, losses: exceedance_curve",
    "severity/secura.csv, years 14",
    "prices/GSPC.csv, spot 4783.35",
    "curves/daily-treasury-rates.csv, at 2023-12-08",
    "curves/eiopa_2022-12_Curves_no_VA.csv, annual_spot_rate_1 0.03176",
    "spreads/corporate_el_spread.csv, one_factor_lambda",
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    init-wrong-model/plt.csv       | a year loss table
    init-wrong-model/prices.csv    | a history of prices
    listing-subtotals/sumonly.csv  | a listing of claims
    """)
  void noJobIsWrittenThatWouldNotPass(String file, String kind) {
    Command init =
        Command.riskload(
            "init",
            "src/test/resources/misread/tables/" + file,
            "--job",
            folder.resolve("job.yaml"));

    assertThat(init.status()).isEqualTo(2);
    assertThat(init.err()).contains("does not know", kind).doesNotContain("job.yaml");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void whatTheFileCannotShowMayBeGiven() {
    Path job = folder.resolve("job.yaml");
    Command init =
        Command.riskload(
            "init",
            "src/test/resources/misread/tables/init-wrong-model/plt.csv",
            "--job",
            job,
            "--set",
            "years=10");

    assertThat(init.out()).contains("a year loss table", "where: {type: 2}");
    Checks.assertRelative(
        Jobs.parameter(Jobs.load(job), "losses", "average_annual_loss"), 102, 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    Incurred / AY,1,2,3,4 / 2022,9,9,9,9 / Paid / AY,1,2,3,4 / 2022,1,2,3,4 / 2023,2,3,5 / 2024,2,5 / 2025,3 | paid_to_date 17
    Paid,Year,Cohorts / 1,2022,2022 / 2,2023,2022 / 4,2024,2022 / 5,2025,2022 / 2,2023,2023 / 3,2024,2023 / 5,2025,2023 / 2,2024,2024 / 5,2025,2024 / 3,2025,2025 | paid_to_date 18
      amount,probability / 10,0.75 / 50,0.25         | losses: sample
    risk,a b,c / a b,1,0.5 / c,0.5,1               | Correlations
    """)
  void itTakesThePaidTriangleTheWeightsAndTheNames(String table, String described) {
    Path job = folder.resolve("job.yaml");
    Command.riskload("init", Jobs.write(folder, "t.csv", table.replace(" / ", "\n")), "--job", job)
        .assertDone();

    assertThat(Command.riskload("check", job).out()).contains(described);
  }

  @Test
  void aTableOfSomethingElseIsNotTakenForLosses() {
    Command init =
        Command.riskload(
            "init",
            Jobs.write(folder, "t.csv", "name,height\nAnn,170\nBo,180"),
            "--job",
            folder.resolve("job.yaml"));

    assertThat(init.err()).contains("init does not know this file");
  }
}
