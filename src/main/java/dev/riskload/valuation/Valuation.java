package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.engine.Distributions;
import dev.riskload.engine.Engine;
import dev.riskload.job.Job;
import java.util.ArrayList;
import java.util.List;

/** From a job to its results. */
public final class Valuation {
  private final Job job;
  private final Distributions distributions;
  private final Units units;
  private final Dependence dependence;
  private final Pricer pricer;
  private final List<MeasureValuation> measures;
  private final List<Figure> calibrated = new ArrayList<>();

  /** Does the calibrations that need no simulation, so that bad input in them is found at once. */
  public Valuation(Job job) {
    this.job = job;
    distributions = new Distributions(job.book(), job.views());
    units = new Units(job.book(), distributions);
    dependence = new Dependence(job, distributions);
    pricer = new Pricer(job, units, dependence);
    measures = MeasureValuation.of(job);
    for (String unit : job.book().units()) {
      job.pricingsOf(unit).stream()
          .filter(pricing -> pricer.isCalibratedExactly(unit, pricing))
          .forEach(
              pricing ->
                  calibrated.add(
                      new Figure(
                          unit,
                          pricing.label() + " " + pricing.family().parameter(),
                          pricer.loading(unit, pricing).parameter())));
    }
    job.review()
        .ifPresent(
            review ->
                job.prices().keySet().stream()
                    .filter(unit -> units.isKnown(job.book().view(unit)))
                    .forEach(new PortfolioReview(job, review, units)::impliedLambda));
  }

  /** The parameters that were found without simulation. */
  public List<Figure> calibrated() {
    return List.copyOf(calibrated);
  }

  /** Whether anything must be simulated or read in parts; otherwise the engine is never used. */
  public boolean needsEngine() {
    return !distributions.isComplete();
  }

  /** Returns the names of the kernels that simulated paths. */
  public List<String> simulate(Engine engine) {
    distributions.complete(job.paths(), job.seed(), engine);
    measures.forEach(measure -> measure.distributions().complete(job.paths(), job.seed(), engine));
    return distributions.kernels();
  }

  /** To be called after {@link #simulate}. */
  public Results results() {
    Results results = Results.empty();
    results.warnings().addAll(job.warnings());
    job.parameters()
        .forEach(
            p ->
                results
                    .parameters()
                    .add(new Figure(p.unit(), p.name(), Estimate.exact(p.value()))));

    var standalone = new UnitValuation(job, units, pricer, results);
    job.book().units().forEach(unit -> standalone.value(unit, measures));
    CoverValuation.describe(job, units, pricer, results);
    Exceedance.add(job, units, results);
    List<Loading> total =
        job.book().positions().isEmpty() ? List.of() : pricer.loadings(Book.TOTAL);
    if (!total.isEmpty()) {
      new CapitalValuation(job, units.own(Book.TOTAL), results)
          .allocate(total, standalone.standaloneMeasures());
    }
    Runoff.project(job, results);
    job.review()
        .ifPresent(
            review ->
                results
                    .review()
                    .addAll(
                        new PortfolioReview(job, review, units).rows(total.stream().findFirst())));
    correlate(results);
    if (!distributions.kernels().isEmpty()) {
      Diagnostics.checkTail(job, results);
    }
    return results;
  }

  private void correlate(Results results) {
    List<String> names = dependence.units();
    if (names.size() > Dependence.MAX_UNITS) {
      results
          .warnings()
          .add("correlations are not reported for more than " + Dependence.MAX_UNITS + " units.");
      return;
    }
    for (int i = 0; i < names.size(); i++) {
      for (String earlier : names.subList(0, i)) {
        Estimate scores = dependence.normalScore(earlier, names.get(i));
        Estimate pearson = dependence.pearson(earlier, names.get(i)).orElse(null);
        results.correlations().add(new UnitCorrelation(earlier, names.get(i), scores, pearson));
        results.correlations().add(new UnitCorrelation(names.get(i), earlier, scores, pearson));
      }
    }
  }
}
