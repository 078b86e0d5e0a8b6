package dev.riskload.risk.reserve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.model.Indexed;
import dev.riskload.model.OriginReserve;
import dev.riskload.model.Runoff;
import dev.riskload.output.report.Groups;
import dev.riskload.run.Job;
import dev.riskload.study.reserves.CashFlow;
import dev.riskload.study.reserves.OriginRow;
import dev.riskload.study.stress.StressedUnit;
import dev.riskload.testing.Checks;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import dev.riskload.valuation.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values from R's ChainLadder, chainladder-python, Friedland (2010), England, and NumPy. */
class PublishedEstimatesTest {
  @TempDir Path folder;

  private Job read(String job, String... settings) {
    return Triangles.read(folder, job, settings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "genins | 0; 94,634; 469,511; 709,638; 984,889; 1,419,459; 2,177,641; 3,920,301; 4,278,972; 4,625,811 | 0; 75,535; 121,699; 133,549; 261,406; 411,010; 558,317; 875,328; 971,258; 1,363,155",
        "raa | 0; 154; 617; 1,636; 2,747; 3,649; 5,435; 10,907; 10,650; 16,339 | 0; 206; 623; 747; 1,469; 2,002; 2,209; 5,358; 6,333; 24,566"
      })
  void reservesAndErrorsByOrigin(String name, String reserves, String errors) {
    Job job = read(Triangles.published(name));
    Triangles.assertEach(Triangles.byOrigin(job, OriginReserve::reserve), reserves);
    Triangles.assertEach(Triangles.byOrigin(job, OriginReserve::error), errors);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "genins | {latest: 4} | 3.436526; 1.852310; 1.470665 | 18,895,573.06 | 2,550,023.96",
        "raa | {latest: 4} | 3.479860; 1.912592; 1.266065 | 59,220.63 | 19,859.00",
        "genins | {latest: 5} | 3.244797; 1.786666; 1.468194 | 18,518,168.47 | 2,531,576.83",
        "raa | {latest: 5} | 4.233848; 1.748209; 1.245174 | 61,792.21 | 22,290.07",
        "genins | {average: simple} | 3.566143; 1.745557; 1.451961 | 18,883,073.35 | 2,547,153.73",
        "raa | {average: simple} | 8.206099; 1.695894; 1.314510 | 93,643.03 | 92,549.22",
        "raa | {exclude: [[1982, 12]]} | 2.816738; 1.623523; 1.270888 | 51,014.77 | 19,333.76",
        "raa | {exclude: [highest, lowest]} | 3.166717; 1.568308; 1.245174 | 52,449.76 | 16,489.34"
      })
  void selections(String name, String estimate, String factors, String reserve, String error) {
    Job job = read(Triangles.published(name), "estimate=" + estimate, "/solvency={}");
    Triangles.assertEach(
        Indexed.array(3, step -> Triangles.figure(job, "factor_" + (step + 1))), factors);
    Checks.assertPrinted(Triangles.figure(job, "reserve"), reserve);
    Checks.assertPrinted(Triangles.figure(job, "prediction_error"), error);
    double squares =
        Indexed.sum(
            9, year -> Math.pow(Triangles.figure(job, Runoff.YEARLY_ERROR + (year + 1)), 2));
    Checks.assertPrinted(Math.sqrt(squares), error);
  }

  @Test
  void bornhuetterFergusonBenktanderAndCapeCod() {
    String raa = Triangles.published("raa");
    String premium = "triangle.premium=40000";
    Job job = read(raa, premium, "estimate={method: bornhuetter_ferguson, loss_ratio: 70%}");
    Triangles.assertEach(
        Triangles.byOrigin(job, OriginReserve::reserve),
        "0; 255.7078; 717.7727; 1,596.0615; 2,658.7382; 5,239.4415; 8,574.3353; 12,714.8900; 18,585.2197; 24,861.0689");
    Checks.assertRelative(Triangles.figure(job, "reserve_cv"), 26909.01 / 52135.23, 1e-6);
    Checks.assertPrinted(
        Triangles.figure(
            read(raa, premium, "estimate={method: benktander, loss_ratio: 0.7}"), "reserve"),
        "67,041.2020");
    Job capeCod = read(raa, premium, "estimate={method: cape_cod}");
    Checks.assertPrinted(Triangles.figure(capeCod, "reserve"), "59,115.8913");
    Checks.assertPrinted(Triangles.figure(capeCod, "cape_cod_loss_ratio"), "0.550257");
  }

  @ParameterizedTest
  @CsvSource({
    "chain_ladder, incurred, 569172456, 63118803",
    "chain_ladder, paid, 572041099, 65079626",
    "bornhuetter_ferguson, incurred, 569091348, 62835336",
    "bornhuetter_ferguson, paid, 570568198, 63209774",
    "cape_cod, incurred, 570800677,"
  })
  void friedlandToTheUnit(String method, String basis, String total, String newest) {
    String job =
        Triangles.job(
            Shared.file("data/triangles/friedland_us_industry_auto.csv"),
            "2007-12-31",
            "origin: Accident Year, development: Calendar Year, value: Paid Claims, tail: 1.002, incurred: {value: Reported Claims, tail: 1}, premium: Earned Premium");
    Job read =
        read(
            job,
            "estimate={method: %s, basis: %s, latest: 3, average: simple, decimals: 3}"
                .formatted(method, basis),
            method.startsWith("born")
                ? "estimate.loss_ratio=[75%, 75%, 75%, 75%, 75%, 65%, 65%, 65%, 65%, 65%]"
                : "");
    double[] ultimates = Triangles.byOrigin(read, OriginReserve::ultimate);
    Checks.assertPrinted(DoubleStream.of(ultimates).sum(), total);
    assertThat(Triangles.figure(read, "reserve"))
        .isCloseTo(Double.parseDouble(total) - 498_050_368, within(0.5));
    if (newest != null) {
      Checks.assertPrinted(ultimates[9], newest);
    }
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ppauto, 12113083.3, 12820667.4, 12276933.4, 13564814.3",
    "comauto, 402219.0, 498305.3, 454376.9, 432112.0",
    "wkcomp, 402143.8, 448464.0, 484923.7, 371809.1",
    "othliab, 998177.9, 743440.3, 798058.9, 981892.3"
  })
  void stateFarm(String line, String reported, String paidBf, String reportedBf, String capeCod) {
    String job =
        Triangles.scheduleP(line, 1767)
            .replace("value:", "incurred: IncurLoss, bulk: BulkLoss, value:");
    Map.of(
            "{basis: incurred}", reported,
            "{method: bornhuetter_ferguson, loss_ratio: 75%}", paidBf,
            "{method: bornhuetter_ferguson, loss_ratio: 75%, basis: incurred}", reportedBf,
            "{method: cape_cod}", capeCod)
        .forEach(
            (estimate, reserve) ->
                Checks.assertPrinted(
                    Triangles.figure(read(job, "estimate=" + estimate), "reserve"), reserve));
  }

  @ParameterizedTest
  @CsvSource({
    "2005-09-30, 2722.93, 280.02",
    "2005-12-31, 2537.65, 0",
    "2006-03-31, 2472.98, 709.29"
  })
  void aCloseWithinTheYear(String date, String reserve, String unearned) {
    String job =
        Triangles.job(
            Shared.file("data/triangles/quarterly.csv"),
            "2006-03-31",
            "origin: origin, development: development, value: paid");
    Job read = read(job, "/valuation_date=" + date);
    Checks.assertPrinted(Triangles.figure(read, "reserve"), reserve);
    Checks.assertPrinted(
        DoubleStream.of(Triangles.byOrigin(read, OriginReserve::unearned)).sum(), unearned);
  }

  @Test
  void cashFlowsAndValuesByOriginAddUp() {
    Results results = Jobs.value(read(Triangles.published("genins")));
    List<CashFlow> flows = results.rows(CashFlow.TABLE);
    Triangles.assertEach(
        flows.stream().mapToDouble(flow -> flow.payment().value()).toArray(),
        "5,226,536; 4,179,394; 3,131,668; 2,127,272; 1,561,879; 1,177,744; 744,287; 445,521; 86,555");
    assertThat(flows).extracting(CashFlow::time).startsWith(0.5, 1.5).endsWith(8.5);
    List<OriginRow> origins = results.rows(OriginRow.TABLE);
    Checks.assertPrinted(origins.stream().mapToDouble(OriginRow::bestEstimate).sum(), "17,381,602");
    Checks.assertRelative(
        Groups.sum(origins, OriginRow::riskLoad), results.transform("line").riskLoad().value());
    // 2002 has one payment left, and 2010 has nine, so it bears more load on each 1.
    assertThat(origins.get(1).riskLoad().value() / origins.get(1).bestEstimate())
        .isPositive()
        .isLessThan(origins.get(9).riskLoad().value() / origins.get(9).bestEstimate());
  }

  @ParameterizedTest
  @CsvSource({"2%, 19641012.36, 18235158.07", "'[5%, 5%]', 21194734.36, 19612220.13"})
  void inflation(String rate, String reserve, String discounted) {
    Job job = read(Triangles.published("genins"), "inflation=" + rate);
    Checks.assertPrinted(
        DoubleStream.of(Triangles.byOrigin(job, OriginReserve::reserve)).sum(), reserve);
    Checks.assertPrinted(Jobs.bestEstimate(job), discounted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mack", "dynamic"})
  void aStressOfInflationIsTheJobWithThatMuchMore(String model) {
    String genins = Triangles.published("genins");
    String[] settings = {
      "uncertainty=" + model,
      "estimate={}",
      "inflation=2%",
      "/stresses={dearer: {inflation_shift: 3%}}"
    };
    StressedUnit stressed = Jobs.value(read(genins, settings)).rows(StressedUnit.TABLE).get(0);
    Checks.assertPrinted(stressed.bestEstimate().value(), "19,612,220.13");
    settings[2] = "inflation=5%";
    Checks.assertRelative(
        stressed.fairValue(),
        Jobs.value(read(genins, settings)).transform("line").fairValue().value());
  }
}
