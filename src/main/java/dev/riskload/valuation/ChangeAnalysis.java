package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.distribution.Estimate;
import dev.riskload.engine.Engine;
import dev.riskload.job.Job;
import dev.riskload.job.Variation;
import dev.riskload.model.Reserve;
import dev.riskload.model.Risk;
import dev.riskload.model.Volumes;
import dev.riskload.pricing.DiscountCurve;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Leads from an earlier valuation to this one by changing one kind of assumption at a time. Each
 * stage is a whole valuation on this one's random numbers, and each step is the difference of two
 * stages, so the steps add up.
 */
final class ChangeAnalysis {
  private static final String RESAMPLING = "resampling";
  private static final String DROPPED = "units_dropped";
  private static final String ADDED = "units_added";

  private final EarlierValuation earlier;
  private final Job then;
  private final Job now;
  private final Appraisal closing;
  private final Engine engine;
  private final RollForward roll;

  /** The units that both valuations have. */
  private final Set<String> common;

  /** Where each step ends, by unit. */
  private final Map<String, Map<String, Figures>> stages = new LinkedHashMap<>();

  private ChangeAnalysis(EarlierValuation earlier, Appraisal closing, Engine engine) {
    this.earlier = earlier;
    this.closing = closing;
    this.engine = engine.titled("Change since " + earlier.job().valuationDate());
    then = earlier.job();
    now = closing.job();
    roll = new RollForward(then.book(), then.valuationDate(), now.valuationDate());
    common =
        then.book().units().stream()
            .filter(now.book().units()::contains)
            .collect(Collectors.toSet());
  }

  static List<ChangeStep> run(EarlierValuation earlier, Appraisal closing, Engine engine) {
    Map<String, Figures> figures = closing.figures();
    var analysis = new ChangeAnalysis(earlier, closing, engine);
    analysis.value(figures);
    return Stream.concat(
            closing.job().book().units().stream(), earlier.job().book().units().stream())
        .distinct()
        .sorted(Comparator.comparing(Book.TOTAL::equals))
        .flatMap(unit -> analysis.steps(unit, figures).stream())
        .toList();
  }

  private void value(Map<String, Figures> figures) {

    List<Position> oldSizes = heldInBoth(then, now);
    List<Position> newSizes = heldInBoth(now, then);
    Appraisal opening =
        new Appraisal(then.bare(closing.common(), then.book(), then.pricings())).simulate(engine);
    stages.put(RESAMPLING, opening.figures());
    Map<String, Figures> kept =
        isWhole(then, oldSizes) ? opening.figures() : stage(then, oldSizes, opening);
    stages.put(DROPPED, kept);
    stages.put("payments", afterPayments(kept, oldSizes));

    UnaryOperator<List<Risk>> resized = risks -> resize(roll.risks(risks), opening);
    stages.put("unwinding", stage(varied(then.curve(), roll::risks), oldSizes, opening));
    stages.put("volume", stage(varied(then.curve(), resized), newSizes, opening));
    stages.put("discount_curve", stage(varied(now.curve(), resized), newSizes, opening));
    stages.put("volatility_and_dependence", stage(now, newSizes, opening));
    stages.put("price_of_risk", isWhole(now, newSizes) ? figures : stage(now, newSizes, closing));
    stages.put(ADDED, figures);
  }

  private boolean isWhole(Job job, List<Position> positions) {
    return positions.equals(job.book().positions()) && common.containsAll(job.book().units());
  }

  private List<Position> heldInBoth(Job job, Job other) {
    return job.book().positions().stream()
        .filter(position -> other.book().position(position.unit()).isPresent())
        .toList();
  }

  private Job varied(DiscountCurve curve, UnaryOperator<List<Risk>> risks) {
    Job job =
        then.reread(List.of(), new Variation(unused -> curve, risks, UnaryOperator.identity()));
    return job.bare(job.simulation(), roll.covers(job.book()), job.pricings());
  }

  private Map<String, Figures> stage(Job job, List<Position> positions, Appraisal pricedAs) {
    return new Appraisal(
            job.bare(
                closing.common(),
                job.book().narrowed(common, positions),
                pricedAs.pricingsHeldFor(job)))
        .simulate(engine)
        .figures(common::contains);
  }

  /** Reserves take their new payments; other risks are scaled to their new size. */
  private List<Risk> resize(List<Risk> risks, Appraisal opening) {
    Map<String, Double> factors = new HashMap<>();
    List<Risk> repaid = new ArrayList<>();
    for (Risk risk : risks) {
      Risk later = now.book().risk(risk.name()).orElse(null);
      if (risk instanceof Reserve old && later instanceof Reserve reserve) {
        repaid.add(old.withPayments(reserve.payments()));
      } else {
        double factor =
            later == null
                ? 1
                : Volumes.growth(risk, later)
                    .orElseGet(() -> mean(later, closing) / mean(risk, opening));
        factors.put(risk.name(), factor > 0 && Double.isFinite(factor) ? factor : 1);
        repaid.add(risk);
      }
    }
    return Volumes.scale(repaid, name -> factors.getOrDefault(name, 1.0));
  }

  private static double mean(Risk risk, Appraisal valued) {
    return risk.mean()
        .map(Risk.Mean::expected)
        .orElseGet(() -> valued.units().get(risk.name()).expected().value());
  }

  private Map<String, Figures> afterPayments(
      Map<String, Figures> before, List<Position> positions) {
    Map<String, Figures> after = new HashMap<>();
    before.forEach(
        (unit, figures) -> {
          Estimate amount =
              Estimate.exact(
                  unit.equals(Book.TOTAL)
                      ? Position.byName(positions).stream()
                          .mapToDouble(
                              position -> position.coefficient() * roll.paid(position.unit()))
                          .sum()
                      : roll.paid(unit));
          after.put(
              unit,
              new Figures(
                  figures.bestEstimate().minus(amount),
                  figures.fairValue().minus(amount),
                  figures.capital()));
        });
    return after;
  }

  private List<ChangeStep> steps(String unit, Map<String, Figures> figures) {
    Figures absent = Figures.absent(unit);
    Map<String, Figures> rows = new LinkedHashMap<>();
    Figures before = earlier.published().getOrDefault(unit, absent);
    rows.put(ChangeStep.OPENING, before);
    for (var stage : stages.entrySet()) {
      Figures after = stage.getValue().getOrDefault(unit, absent);
      // A stored figure has only its error, and not the replicates that would show it to be the
      // same.
      boolean repeated = rows.size() == 1 && after.minus(before).fairValue().value() == 0;
      rows.put(stage.getKey(), repeated ? absent : after.minus(before));
      before = after;
    }
    if (common.contains(unit) && !unit.equals(Book.TOTAL)) {
      // Other units come and go without affecting this one, but for its random numbers.
      for (String step : List.of(DROPPED, ADDED)) {
        rows.merge(RESAMPLING, Objects.requireNonNull(rows.put(step, absent)), Figures::plus);
      }
    }
    rows.put(ChangeStep.CLOSING, figures.getOrDefault(unit, absent));
    List<ChangeStep> steps = new ArrayList<>();
    rows.forEach(
        (step, row) ->
            steps.add(
                new ChangeStep(
                    unit,
                    then.valuationDate(),
                    earlier.runId(),
                    steps.size(),
                    step,
                    row.bestEstimate(),
                    row.fairValue(),
                    row.capital())));
    return steps;
  }
}
