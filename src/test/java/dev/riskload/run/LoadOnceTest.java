package dev.riskload.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.basis.RiskLoader;
import dev.riskload.distribution.Estimate;
import dev.riskload.input.Location;
import dev.riskload.job.JobSource;
import dev.riskload.model.RiskModel;
import dev.riskload.study.change.ChangeStep;
import dev.riskload.study.stress.StressedUnit;
import dev.riskload.testing.Checks;
import dev.riskload.testing.CountingFileSystem;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Data is read and fitted once, however many stresses there are. */
class LoadOnceTest {
  private static final Map<String, String> FILES =
      Map.of(
          "triangle.csv", "origin,1,2,3,4\n1,10,20,25,26\n2,11,20,26,\n3,12,25,,\n4,9,,,",
          "curve.csv", "term,rate\n1,0.03\n10,0.04",
          "losses.csv", "fire,flood\n1,2\n2,8\n4,3\n9,1",
          "other-losses.csv", "hail\n3\n7",
          "hail.csv", "hail\n1\n5",
          "quotes.csv", "loss,spread\n0.01,0.03\n0.02,0.05\n0.04,0.08",
          "correlation.csv", "risk,motor,hail\nmotor,1,0.2\nhail,0.2,1");

  private static final String JOB =
      """
      valuation_date: 2026-09-30
      simulation: {paths: 4096}
      discount: {file: curve.csv, kind: spot, column: rate}
      pricing: {lambda: implied, quotes: {file: quotes.csv, expected_loss: loss, spread: spread}}
      correlation: {file: correlation.csv, default: 0}
      risks:
        motor: {model: reserve, triangle: {file: triangle.csv, origin: origin}}
        fire: {model: sample, file: losses.csv, column: fire}
        flood: {model: sample, file: losses.csv, column: flood}
        hail: {model: sample, file: hail.csv, column: hail}
      contracts:
        cover: {underlying: motor, payoff: quota_share, share: 0.2}
      stresses:
        rates: {rate_shift: 1%}
        dearer: {lambda_shift: 0.1}
        volatile: {volatility_factor: 1.5}
        contagion: {correlation_shift: 0.1}
        growth: {volume_factor: 1.1}
        tail: {set: {risks.motor.triangle.tail: 1.05}}
        ceded: {set: {contracts.cover.share: 0.5}, rate_shift: -1%}
        priced: {set: {risks.fire.pricing: {lambda: 0.2}}}
        other: {set: {risks.hail.file: other-losses.csv}}
        both: {set: {risks.hail.file: other-losses.csv, correlation.default: 0.1}, volume_factor: 2}
      """;

  @TempDir Path folder;
  private Path job;

  @BeforeEach
  void write() {
    FILES.forEach((name, text) -> Jobs.write(folder, name, text));
    job = Jobs.write(folder, "job.yaml", JOB);
  }

  @Test
  void aJobWithTenStressesOpensEachInputOnce() {
    CountingFileSystem.reset();
    Results results =
        Jobs.value(
            JobLoader.STANDARD.load(
                new JobSource(
                    Location.of(CountingFileSystem.uri(job)), Optional.empty(), List.of())));
    assertThat(results.rows(StressedUnit.TABLE, row -> row.unit().equals("total"))).hasSize(10);
    assertThat(CountingFileSystem.opens())
        .containsKeys(FILES.keySet().toArray(String[]::new))
        .hasSize(FILES.size() + 1)
        .allSatisfy((file, opens) -> assertThat(opens).as(file).isOne());
    Checks.assertRelative(
        results
            .find(
                StressedUnit.TABLE,
                row -> row.scenario().equals("both") && row.unit().equals("hail"))
            .orElseThrow()
            .bestEstimate(),
        2 * (3 + 7) / 2.0);
  }

  @Test
  void aStressFitsOnlyTheRisksThatItSets() {
    List<String> fitted = new ArrayList<>();
    List<RiskModel> watched =
        RiskLoader.MODELS.stream()
            .map(
                model ->
                    new RiskModel(
                        model.name(),
                        model.keys(),
                        model.joint(),
                        (members, fitting) -> {
                          fitted.addAll(members.keySet());
                          return model.fit().apply(members, fitting);
                        }))
            .toList();
    new JobLoader(watched, JobLoader.STANDARD.studies()).load(Jobs.source(job));
    assertThat(fitted).containsExactly("motor", "fire", "flood", "hail", "motor", "hail");
  }

  @Test
  void stressesAndStagesNeedNoFileOnceTheJobsAreLoaded() throws IOException {
    Job then = Jobs.load(job, "valuation_date=2025-09-30");
    Job now = Jobs.load(job);
    for (String name : FILES.keySet()) {
      Files.delete(folder.resolve(name));
    }
    Files.delete(job);
    Results results = Jobs.value(Jobs.since(then, now));
    assertThat(results.rows(ChangeStep.TABLE, row -> row.unit().equals("total"))).hasSize(11);
    assertThat(results.rows(StressedUnit.TABLE, row -> row.unit().equals("total"))).hasSize(10);
  }

  @Test
  void aRiskThatRestsOnAnotherFollowsAStressOfIt() {
    String excess =
        """
        simulation: {paths: 4096}
        pricing: {lambda: 0}
        risks:
          line: {model: reserve, amount: 100, pattern: [1], volatility: 0.1}
          layer: {model: reserve, pattern: [1], excess: {ground_up: line, severity: {values: [1, 3]}, attachment: 1, limit: 1, base_limit: 2, pricing: {lambda: 0.1}}}
        stresses:
          volatile: {set: {risks.line.volatility: 0.2, pricing.lambda: 0.3}}
        """;
    Estimate stressed =
        Jobs.value(folder, excess)
            .find(StressedUnit.TABLE, row -> row.unit().equals("layer"))
            .orElseThrow()
            .fairValue();
    // Half the claims put 1 into the layer, and 1 more than the rest into the base layer of mean
    // 1.5: three times the load.
    Checks.assertSimulated(stressed, 25 * Math.exp(0.3 * 3 * 0.2 * Math.sqrt(0.5)));
  }

  @Test
  void aStressSaysWhichDerivedFiguresItKeepsAndHowToHaveThemFollow() {
    Jobs.write(folder, "few.csv", "claim\n2\n4");
    Jobs.write(folder, "many.csv", "claim\n2\n4\n2\n4\n2\n4");
    Results results =
        Jobs.value(
            folder,
            """
      simulation: {paths: 4096}
      pricing: {lambda: 0.3}
      risks:
        fire: {model: compound, claims: {file: few.csv, column: claim, years: 2}}
      stresses:
        kept: {set: {risks.fire.claims.file: many.csv}}
        again: {set: {risks.fire.claims.file: many.csv}, volume_factor: 2}
        follows: {set: {risks.fire.claims.file: many.csv, risks.fire.frequency.mean: null}}
      """);
    String kept =
        ": risks.fire.frequency.mean stays at its unstressed 1, though it would now be 3. To have it follow, add `risks.fire.frequency.mean: null` to the `set`.";
    assertThat(results.warnings())
        .filteredOn(warning -> warning.contains("stays at"))
        .containsExactly("stress kept" + kept, "stress again" + kept);
    assertThat(
            results.rows(StressedUnit.TABLE, row -> row.unit().equals("fire")).stream()
                .mapToDouble(row -> row.bestEstimate().value())
                .toArray())
        .containsExactly(new double[] {3, 6, 9}, within(1e-6));
  }
}
