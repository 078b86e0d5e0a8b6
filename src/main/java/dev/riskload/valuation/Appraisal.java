package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.engine.Distributions;
import dev.riskload.engine.Engine;
import dev.riskload.job.Job;
import dev.riskload.job.Pricing;
import dev.riskload.job.Simulation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The distributions and prices of one job: the part of a valuation that stresses repeat. */
final class Appraisal {
  private static final long FIRST_ROUND = 1 << 16;

  /** An early error is too rough, and may fall too fast, to plan further ahead than this. */
  private static final int GREATEST_GROWTH = 8;

  private final Job job;
  private final Distributions distributions;
  private final Map<String, Figures> figures = new LinkedHashMap<>();
  private Units units;
  private Dependence dependence;
  private Pricer pricer;
  private Effort effort;

  Appraisal(Job job) {
    this.job = job;
    distributions =
        new Distributions(job.book(), job.views(), job.seed(), job.simulation().sampler());
    effort = new Effort(job.simulation().paths(), Effort.Stop.PATHS);
    forgetEstimates();
  }

  /** Simulates the job's paths; or, for a target, rounds that each add to the last. */
  Appraisal simulate(Engine engine) {
    long limit = job.simulation().paths();
    Simulation.Target target = job.simulation().target().orElse(null);
    if (target == null) {
      distributions.complete(limit, engine);
      return this;
    }
    for (long paths = Math.min(FIRST_ROUND, limit); ; ) {
      distributions.complete(paths, engine);
      forgetEstimates();
      double shortfall =
          target.units().stream().mapToDouble(unit -> shortfall(unit, target)).max().orElseThrow();
      if (shortfall <= 1 || paths == limit) {
        effort =
            new Effort(paths, shortfall <= 1 ? Effort.Stop.TARGET_ERROR : Effort.Stop.PATH_LIMIT);
        return this;
      }
      int growth = 2;
      while (growth < GREATEST_GROWTH && 2 * growth <= shortfall * shortfall) {
        growth *= 2;
      }
      paths = Math.min(limit, paths * growth);
    }
  }

  /** Paths that have missed a rare loss show too small an error, so that is looked for too. */
  private double shortfall(String unit, Simulation.Target target) {
    Estimate fair = fairValue(unit);
    Replicated<Outcomes> own = units.own(unit);
    if (!own.leftOut().isEmpty()
        && own.whole().size() == 1
        && job.book().contract(unit).isPresent()) {
      return Double.POSITIVE_INFINITY;
    }
    return target.shortfall(
        fair.value(), Math.max(fair.standardError(), Diagnostics.missedMean(units.get(unit), own)));
  }

  private void forgetEstimates() {
    units = new Units(job.book(), distributions);
    dependence = new Dependence(job, distributions);
    pricer = new Pricer(job, units, dependence);
  }

  Job job() {
    return job;
  }

  Distributions distributions() {
    return distributions;
  }

  Units units() {
    return units;
  }

  Dependence dependence() {
    return dependence;
  }

  Pricer pricer() {
    return pricer;
  }

  Effort effort() {
    return effort;
  }

  /** The settings that give another job this one's random numbers. */
  Simulation common() {
    return job.simulation().fixedAt(effort.paths());
  }

  Loading loading(String unit) {
    return pricer.loading(unit, job.pricingsOf(unit).get(0));
  }

  Estimate fairValue(String unit) {
    return pricer.fairValue(unit, loading(unit));
  }

  /** By unit, in the book's order, once all the paths have been simulated. */
  Map<String, Figures> figures() {
    return figures(unit -> true);
  }

  Map<String, Figures> figures(Predicate<String> wanted) {
    Map<String, Figures> chosen = new LinkedHashMap<>();
    job.book().units().stream()
        .filter(wanted)
        .forEach(unit -> chosen.put(unit, figures.computeIfAbsent(unit, this::figuresOf)));
    return chosen;
  }

  private Figures figuresOf(String unit) {
    Estimate fair = fairValue(unit);
    return new Figures(
        units.get(unit).bestEstimate(), fair, unit.equals(Book.TOTAL) ? capital(fair) : null);
  }

  private Estimate capital(Estimate fair) {
    Replicated<Outcomes> total = units.own(Book.TOTAL);
    Estimate assets = job.assetRule().assets(total);
    return assets
        .minus(fair)
        .plus(CapitalValuation.defaultValue(total, loading(Book.TOTAL), assets));
  }

  /**
   * Another job's pricings, with this one's in their place at the parameters found here. A stock's
   * implied λ is not held, since it is whatever makes the stock worth its price.
   */
  Map<String, List<Pricing>> pricingsHeldFor(Job other) {
    Map<String, List<Pricing>> held = new LinkedHashMap<>(other.pricings());
    job.book().units().stream()
        .filter(held::containsKey)
        .filter(
            unit ->
                !(job.pricingsOf(unit).get(0).followsSpot()
                    && other.pricingsOf(unit).get(0).followsSpot()))
        .forEach(
            unit -> {
              // The rest stay, because a unit that is new there may take its parameter from one of
              // them.
              List<Pricing> all = new ArrayList<>(other.pricingsOf(unit));
              all.add(0, pricer.held(unit));
              held.put(unit, all);
            });
    return held;
  }
}
