package dev.riskload.risk.reserve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskload.model.OriginReserve;
import dev.riskload.model.Runoff;
import dev.riskload.run.Job;
import dev.riskload.testing.Checks;
import dev.riskload.testing.Jobs;
import dev.riskload.testing.Shared;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Jobs on the public triangles and on small ones, and their figures by origin. */
final class Triangles {
  /** Factors 1.5, 1.2 and 1.1 on paid amounts, and 1.25, 1.1 and 1 on incurred ones. */
  static final String SMALL =
      """
      origin,lag,paid,incurred,premium
      2023,1,100,160,250
      2023,2,160,190,250
      2023,3,186,220,250
      2023,4,204.6,220,250
      2024,1,200,320,500
      2024,2,290,410,500
      2024,3,354,440,500
      2025,1,300,480,800
      2025,2,450,600,800
      2026,1,400,640,1000
      """;

  private Triangles() {}

  static String job(Object file, String date, String columns) {
    return """
        valuation_date: %s
        simulation: {paths: 65536}
        discount: {rate: 3%%, compounding: annual}
        pricing: {lambda: 0.3}
        risks:
          line: {model: reserve, triangle: {file: "%s", %s}}
        """
        .formatted(date, file, columns);
  }

  /** One of raa, genins and mw2008, at its latest diagonal. */
  static String published(String name) {
    String year = Map.of("raa", "1990", "genins", "2010", "mw2008", "2009").get(name);
    return job(
        Shared.file("data/triangles/" + name + ".csv"),
        year + "-12-31",
        "origin: origin, development: development, value: values");
  }

  /** With a risk for each company, if {@code companies} is a list. */
  static String scheduleP(String line, Object companies) {
    return job(
        Shared.file("data/schedule-p/clrd.csv"),
        "1997-12-31",
        "origin: AccidentYear, development: DevelopmentLag, value: CumPaidLoss, cumulative: true, premium: EarnedPremNet, where: {LOB: %s, GRCODE: %s}%s"
            .formatted(line, companies, companies instanceof List<?> ? ", by: GRCODE" : ""));
  }

  static String small(Path folder) {
    Jobs.write(folder, "t.csv", SMALL);
    return job("t.csv", "2026-12-31", "origin: origin, development: lag, value: paid");
  }

  /** Each setting is of the risk, as {@code estimate.latest=3}. */
  static Job read(Path folder, String job, String... settings) {
    return Jobs.read(
        folder,
        job,
        Stream.of(settings)
            .filter(each -> !each.isEmpty())
            .map(each -> each.startsWith("/") ? each.substring(1) : "risks.line." + each)
            .toArray(String[]::new));
  }

  static Runoff reserve(Job job) {
    return job.basis().book().risks().get(0).runoff().orElseThrow();
  }

  static double[] byOrigin(Job job, ToDoubleFunction<OriginReserve> figure) {
    return reserve(job).projection().orElseThrow().origins().stream().mapToDouble(figure).toArray();
  }

  static double figure(Job job, String parameter) {
    return Jobs.parameter(job, "line", parameter);
  }

  /** Against figures as printed, between semicolons. */
  static void assertEach(double[] actual, String printed) {
    String[] expected = printed.split("; ", -1);
    assertThat(actual).hasSameSizeAs(expected);
    IntStream.range(0, actual.length).forEach(i -> Checks.assertPrinted(actual[i], expected[i]));
  }
}
