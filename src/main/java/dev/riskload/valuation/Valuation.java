package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.engine.Simulated;
import dev.riskload.job.Job;

/** From a job's simulated distributions to its results. */
public final class Valuation {
  private Valuation() {}

  public static Results of(Job job, Simulated simulated) {
    Results results = Results.empty();
    results.warnings().addAll(job.warnings());
    job.parameters()
        .forEach(
            p ->
                results
                    .parameters()
                    .add(new Figure(p.unit(), p.name(), Estimate.exact(p.value()))));

    var units = new UnitValuation(job, simulated, results);
    job.book().risks().forEach(units::valueRisk);
    job.book().contracts().forEach(units::valueContract);
    if (!job.book().positions().isEmpty()) {
      Replicated<Outcomes> total = units.valueTotal();
      new CapitalValuation(job, total, results).allocate(units.standaloneMeasures());
    }
    Runoff.project(job, results);
    Diagnostics.checkTail(job, results);
    return results;
  }
}
