package dev.riskload.run;

import dev.riskload.basis.Assumptions;
import dev.riskload.basis.Basis;
import dev.riskload.distribution.Estimate;
import dev.riskload.job.Parameter;
import dev.riskload.valuation.Diagnostics;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.PendingValuation;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * A job that has been parsed and loaded, and so has no fault that shows without valuing it.
 *
 * @param resolved the job as YAML, with the assignments and defaults applied
 * @param checksums the SHA-256 of each file read
 */
public record Job(
    Assumptions assumptions,
    Basis basis,
    List<Study> studies,
    List<Parameter> parameters,
    List<String> warnings,
    String resolved,
    Map<String, String> checksums) {
  public String name() {
    return assumptions.terms().name();
  }

  public LocalDate valuationDate() {
    return assumptions.terms().valuationDate();
  }

  public Job withStudies(List<Study> others) {
    return new Job(
        assumptions, basis, List.copyOf(others), parameters, warnings, resolved, checksums);
  }

  /** Does all that needs no simulation, so that bad input in it is found at once. */
  public PendingValuation prepare() {
    var views = studies.stream().flatMap(study -> study.views().stream()).toList();
    var pending = new PendingValuation(basis, views);
    studies.forEach(study -> study.check(pending));
    return pending;
  }

  /** What each study finds, in turn. */
  public Results results(Valuation valuation) {
    Results results = Results.empty(valuation.effort(), basis.currencies()).plus(this::addNotes);
    for (Study study : studies) {
      Results earlier = results;
      results = earlier.plus(found -> study.value(valuation, earlier, found));
    }
    Results all = results;
    return all.plus(found -> Diagnostics.checkRun(valuation, all, found));
  }

  private void addNotes(Findings found) {
    warnings.forEach(found::warn);
    parameters.forEach(p -> found.parameter(p.unit(), p.name(), Estimate.exact(p.value())));
  }
}
