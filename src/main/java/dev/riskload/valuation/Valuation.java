package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.engine.Engine;
import dev.riskload.job.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** From a job to its results. */
public final class Valuation {
  private final Job job;
  private final Appraisal appraisal;
  private final List<MeasureValuation> measures;
  private final Optional<Solvency> solvency;
  private final List<Figure> calibrated = new ArrayList<>();
  private final List<StressedUnit> stresses = new ArrayList<>();

  /** Does the calibrations that need no simulation, so that bad input in them is found at once. */
  public Valuation(Job job) {
    this.job = job;
    appraisal = new Appraisal(job);
    measures = MeasureValuation.of(job);
    solvency = job.studies().solvency().map(rule -> new Solvency(job, rule));
    Pricer pricer = appraisal.pricer();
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
                    .filter(unit -> appraisal.units().isKnown(job.book().view(unit)))
                    .forEach(new PortfolioReview(job, review, appraisal.units())::impliedLambda));
  }

  /** The parameters that were found without simulation. */
  public List<Figure> calibrated() {
    return List.copyOf(calibrated);
  }

  /** Returns the names of the kernels that simulated paths. An exact job never uses the engine. */
  public List<String> simulate(Engine engine) {
    long paths = appraisal.simulate(engine).effort().paths();
    measures.forEach(measure -> measure.distributions().complete(paths, engine));
    solvency.ifPresent(study -> study.simulate(paths, engine.titled("Solvency II")));
    job.studies()
        .stresses()
        .forEach(
            stress ->
                stresses.addAll(
                    Stresses.run(stress, appraisal, engine.titled("Stress " + stress.name()))));
    return appraisal.distributions().kernels();
  }

  /** The steps from an earlier valuation to this one, which must have been simulated. */
  public List<ChangeStep> changeSince(EarlierValuation earlier, Engine engine) {
    return ChangeAnalysis.run(earlier, appraisal, engine);
  }

  /** The paths to export, if the job asks for that. To be called after {@link #simulate}. */
  public Optional<ScenarioExport> export() {
    return job.studies().export().map(asked -> new ScenarioExport(appraisal, asked));
  }

  /** To be called after {@link #simulate}. */
  public Results results() {
    Units units = appraisal.units();
    Pricer pricer = appraisal.pricer();
    Results results = Results.empty(appraisal.effort());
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
      new Ifrs17(job, units, results).add();
    }
    Runoff.project(job, results);
    job.review()
        .ifPresent(
            review ->
                results
                    .review()
                    .addAll(
                        new PortfolioReview(job, review, units).rows(total.stream().findFirst())));
    solvency.ifPresent(study -> study.addTo(results));
    results.stresses().addAll(stresses);
    Diagnostics.checkStresses(job, results);
    appraisal.dependence().addTo(results);
    if (!appraisal.distributions().kernels().isEmpty()) {
      Diagnostics.checkTail(job, results);
      Diagnostics.checkTarget(job, results);
    }
    return results;
  }

  /** Whether anything must be simulated or read in parts for the job itself. */
  public boolean needsEngine() {
    return !appraisal.distributions().isComplete();
  }
}
