package dev.riskload.study.solvency;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;
import dev.riskload.model.Runoff;
import dev.riskload.pricing.DiscountCurve;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The {@code solvency} section.
 *
 * @param whole whether the total is the whole portfolio, and not its reserves alone
 * @param proportional whether SCR(t) follows the best estimate, and is not computed afresh
 */
record SolvencyRule(
    Setting section,
    boolean whole,
    double level,
    double costOfCapital,
    double taper,
    double floor,
    boolean proportional,
    boolean byTriangle,
    Optional<Double> ownFunds) {
  private static final Key<Double> LEVEL =
      Key.number(
              "level",
              value -> value >= 0.5 && value <= 0.999999,
              "from 0.5 to 0.999999, such as 99.5%")
          .orElse(0.995);
  private static final Key<Double> COST =
      Key.of("cost_of_capital", SolvencyRule::rate).orElse("6%");
  private static final Key<Double> TAPER = Key.between("taper", 0, 1).orElse(1);
  private static final Key<Double> FLOOR = Key.between("floor", 0, 1).orElse(0);
  private static final Key<Boolean> BY_MODEL =
      Key.either("projection", "model", "proportional").orElse("model");
  private static final Key<Boolean> BY_TRIANGLE =
      Key.either("triangles", "merz_wuthrich", "mack").orElse("merz_wuthrich");
  private static final Key<Boolean> WHOLE =
      Key.either("scope", "all", "reserves").orElse("reserves");
  private static final Key<Double> OWN_FUNDS = Key.number("own_funds");
  static final Key<Setting> KEY =
      Key.section("solvency", WHOLE, OWN_FUNDS, LEVEL, COST, TAPER, FLOOR, BY_MODEL, BY_TRIANGLE);

  static SolvencyRule read(Setting section) {
    if (!section.get(WHOLE)) {
      section.refuse(
          "needs the SCR of the whole portfolio. Add `scope: all`, or remove this.", OWN_FUNDS);
    }
    return new SolvencyRule(
        section,
        section.get(WHOLE),
        section.get(LEVEL),
        section.get(COST),
        section.get(TAPER),
        section.get(FLOOR),
        !section.get(BY_MODEL),
        section.get(BY_TRIANGLE),
        section.find(OWN_FUNDS));
  }

  private static double rate(Setting rate) {
    rate.fraction(0.5);
    return rate.between(0, 1);
  }

  /** The one-year views of a book's reserves, by name. */
  Map<String, List<Runoff.Year>> years(Book book) {
    Map<String, List<Runoff.Year>> years = new LinkedHashMap<>();
    book.risks().stream()
        .flatMap(risk -> risk.runoff().stream())
        .forEach(reserve -> years.put(reserve.name(), reserve.years(byTriangle, section)));
    return years;
  }

  /**
   * The terms of CoC × Σ max(taper^t, floor) × SCR(t) × discount(t + 1).
   *
   * @param best the best estimate at the start of each year
   * @param lossIn a year's quantile less its mean
   */
  List<MarginYear> margin(
      String unit, double[] best, IntFunction<Estimate> lossIn, DiscountCurve curve) {
    Estimate opening = lossIn.apply(0);
    List<MarginYear> terms = new ArrayList<>();
    for (int time = 0; time < best.length; time++) {
      double remaining = best[0] == 0 ? 0 : Math.abs(best[time] / best[0]);
      Estimate loss =
          time == 0 ? opening : proportional ? opening.times(remaining) : lossIn.apply(time);
      Estimate scr = loss.map(amount -> Math.max(0, amount));
      double weight = Math.max(StrictMath.pow(taper, time), floor);
      double factor = curve.factor(time + 1.0);
      terms.add(
          new MarginYear(
              unit, time, scr, weight, factor, scr.times(costOfCapital * weight * factor)));
    }
    return terms;
  }
}
