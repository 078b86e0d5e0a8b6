package dev.riskload.valuation;

import dev.riskload.engine.Engine;
import dev.riskload.job.Job;
import dev.riskload.job.Pricing;
import dev.riskload.job.Stress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Values a job again under one of its stresses, on the same random numbers. */
final class Stresses {
  private Stresses() {}

  static List<StressedUnit> run(Stress stress, Appraisal base, Engine engine) {
    Job job = stress.job();
    Map<String, List<Pricing>> pricings = new LinkedHashMap<>(base.pricingsHeldFor(job));
    stress.repriced().forEach(unit -> pricings.put(unit, job.pricingsOf(unit)));
    stress
        .lambdaShifts()
        .forEach(
            (unit, shift) ->
                pricings.computeIfPresent(
                    unit,
                    (name, all) ->
                        Stream.concat(Stream.of(all.get(0).shifted(shift)), all.stream())
                            .toList()));
    List<StressedUnit> rows = new ArrayList<>();
    new Appraisal(job.bare(base.common(), job.book(), pricings))
        .simulate(engine)
        .figures()
        .forEach(
            (unit, now) -> {
              Figures change = now.minus(base.figures().getOrDefault(unit, Figures.absent(unit)));
              rows.add(
                  new StressedUnit(
                      stress.name(),
                      unit,
                      now.bestEstimate(),
                      now.fairValue(),
                      change.fairValue(),
                      now.capital(),
                      change.capital()));
            });
    return rows;
  }
}
