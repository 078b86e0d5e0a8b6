package dev.riskload.risk.reserve;

import dev.riskload.model.Indexed;
import dev.riskload.risk.reserve.dynamic.DynamicFit;
import dev.riskload.risk.reserve.dynamic.Increments;
import dev.riskload.risk.reserve.dynamic.Moments;
import dev.riskload.risk.reserve.dynamic.Outlook;
import java.util.stream.IntStream;

/** The dynamic model fitted to a line's yearly experience. */
final class DynamicModel {
  static final double USUAL_SYSTEMIC = 0.12;

  private static final int FEWEST_YEARS = 3;

  /** Thirty years. The work grows with the cube of this. */
  private static final int MOST_CELLS = 465;

  /** The model was calibrated on so many. Later ones with no payments would only widen it. */
  private static final int USUAL_LAGS = 10;

  private static final String WAY_OUT =
      "Use the chain ladder with `uncertainty: mack`, or add `fallback: mack` for such lines alone";

  private final Triangle paid;
  private final Increments increments;
  private final DynamicFit fit;
  private final double scale;

  DynamicModel(Experience yearly) {
    paid = yearly.paid();
    increments = increments(yearly);
    requireEnough();
    fit = new DynamicFit(increments);
    scale = yearly.incurred().map(this::incurredScale).orElse(1.0);
  }

  boolean usesPremiums() {
    return increments.hasPremiums();
  }

  double logEvidence() {
    return fit.logEvidence();
  }

  /** By which the incurred amounts move every payment; 1 if there are none. */
  double scale() {
    return scale;
  }

  int years() {
    return fit.years();
  }

  double expected(int origin, int year) {
    return scale * fit.expected(row(origin), year);
  }

  double reserve(int origin) {
    return scale * fit.reserve(row(origin));
  }

  /** Of payments before the {@link #scale}. */
  Outlook outlook(double systemic) {
    return fit.outlook(systemic);
  }

  double error(int origin, Moments moments) {
    return scale * moments.deviationOf(row(origin));
  }

  private int row(int origin) {
    return (paid.start(origin) - paid.start(0)) / 12;
  }

  private Increments increments(Experience yearly) {
    int lags = paid.steps();
    while (lags > USUAL_LAGS && isStill(lags - 2)) {
      lags--;
    }
    double[][] rows = new double[row(paid.origins() - 1) + 1][0];
    double[] premiums = new double[yearly.premiums().isEmpty() ? 0 : rows.length];
    for (int origin = 0; origin < paid.origins(); origin++) {
      int own = origin;
      rows[row(origin)] =
          Indexed.array(
              lags, lag -> paid.cell(own, lag) - (lag == 0 ? 0 : paid.cell(own, lag - 1)));
      if (premiums.length > 0) {
        premiums[row(origin)] = yearly.premiums().get(origin);
      }
    }
    return new Increments(rows, (paid.shape().asAt() - paid.start(0)) / 12, premiums);
  }

  private boolean isStill(int step) {
    return IntStream.of(paid.linked(step))
        .allMatch(origin -> paid.cell(origin, step + 1) - paid.cell(origin, step) == 0);
  }

  private void requireEnough() {
    if (Math.min(paid.origins(), paid.steps()) < FEWEST_YEARS) {
      throw paid.error(
          "the dynamic model needs %s years of origins and of development, and the triangle has %s and %s. %s.",
          FEWEST_YEARS, paid.origins(), paid.steps(), WAY_OUT);
    }
    if (increments.due() > MOST_CELLS) {
      throw paid.error(
          "the dynamic model takes up to %s yearly cells, and the triangle has %s. %s; or leave out old origins with `first_origin`.",
          MOST_CELLS, increments.due(), WAY_OUT);
    }
    if (increments.positive() < increments.positiveNeeded()) {
      throw paid.error(
          "the triangle is too sparse for the dynamic model: %s of its %s yearly increments are known and positive, and it needs %s. %s; or merge it with another.",
          increments.positive(), increments.due(), increments.positiveNeeded(), WAY_OUT);
    }
    if (increments.futureYears() == 0) {
      throw paid.error(
          "every origin with business has reached the last age, so the dynamic model has nothing to project. %s.",
          WAY_OUT);
    }
  }

  /**
   * The root of the incurred chain ladder's reserve over the model's, from √½ to √2. That reserve
   * is for the last age, so it keeps the oldest origin's share of case reserves unpaid.
   */
  private double incurredScale(Triangle incurred) {
    var links = new Links(incurred, Selection.ALL);
    int last = incurred.steps() - 1;
    if (!(incurred.cell(0, last) > 0)
        || IntStream.range(0, last)
            .anyMatch(
                step ->
                    links.ratios(step) > 0
                        && !(links.volume(step) > 0 && links.factor(step) > 0))) {
      return 1;
    }
    double ultimate =
        Indexed.sum(
            incurred.origins(),
            origin ->
                IntStream.range(incurred.latestStep(origin), last)
                    .mapToDouble(links::factor)
                    .reduce(incurred.paid(origin), (a, b) -> a * b));
    double reserve =
        ultimate * Math.min(1, paid.paid(0) / incurred.cell(0, last)) - paid.paidToDate();
    return Math.sqrt(Math.max(0.5, Math.min(2, reserve / fit.reserve())));
  }
}
