package dev.riskload.risk.reserve;

import dev.riskload.input.InputException;
import dev.riskload.job.Exhibit;
import dev.riskload.model.History;
import dev.riskload.model.HoldOut;
import dev.riskload.model.Indexed;
import dev.riskload.model.Inflation;
import dev.riskload.model.OriginReserve;
import dev.riskload.model.Payments;
import dev.riskload.model.Projection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;

/**
 * One line's expected payments from the valuation date, and its triangle's view of their spread.
 */
final class LineFit {

  private final Line line;
  private final Experience data;
  private final Estimator estimator;
  private final Uncertainty uncertainty;
  private final Optional<Dynamic> dynamic;

  /** Whether the estimate is the dynamic model's own. */
  private final boolean byModel;

  private final Estimator.Result result;
  private final Schedule schedule;
  private final Payments payments;

  private final OptionalDouble lossRatioVolatility;

  private record Dynamic(YearlyGroups groups, DynamicModel model) {}

  /** {@code stated} is whether the job names its method. */
  LineFit(
      Line line, Experience data, Estimator estimator, Uncertainty uncertainty, boolean stated) {
    this.line = line;
    this.data = data;
    this.estimator = estimator;
    this.uncertainty = uncertainty;
    dynamic = uncertainty.dynamic() || estimator.isDynamic() ? fitDynamic() : Optional.empty();
    byModel = estimator.isDynamic() && dynamic.isPresent() && hasWholeDiagonal(stated);
    result =
        byModel
            ? estimator.byModel(
                line, data, dynamic.orElseThrow().groups, dynamic.orElseThrow().model)
            : estimator.byFactors(line, data);
    schedule = new Schedule(data.paid(), estimate().flows(), Staleness.gap(line));
    payments = schedule.payments(estimate().flows());

    new EstimateChecks(line, data, estimator, result).examine();
    Staleness.warn(line, schedule.passed(estimate().flows()));
    describe();
    lossRatioVolatility =
        result
            .paidLadder()
            .map(ladder -> LossRatios.volatility(line, ladder, data.premiums()))
            .orElse(OptionalDouble.empty());
  }

  /** Before any inflation. */
  Payments payments() {
    return payments;
  }

  double unearned() {
    return estimate().unpaid().unearnedSum();
  }

  OptionalDouble lossRatioVolatility() {
    return lossRatioVolatility;
  }

  /**
   * Around another estimate than its own, a model keeps its coefficient of variation. Empty if the
   * triangle is too small for Mack's.
   */
  Optional<Spread> spread() {
    Optional<Spread> body =
        dynamic
            .filter(unused -> uncertainty.dynamic())
            .map(
                own ->
                    Spread.dynamic(
                        own.groups,
                        own.model,
                        uncertainty.systemic(),
                        estimate().unpaid(),
                        payments.total()))
            .or(
                () ->
                    result
                        .ladder()
                        .flatMap(
                            ladder ->
                                Spread.mack(ladder, data, estimate().unpaid(), payments.total())));
    double variation = body.flatMap(Spread::dynamic).map(DynamicSpread::variation).orElse(0.0);
    if (variation > 1) {
      line.warn(
          "the dynamic model's standard deviation is %s times the reserve. Much of that lies in a far tail that paths seldom reach, so it and the one-year view are rough. Merge the line with another.",
          Precision.round(variation, 1));
    }
    return body.map(spread -> withTailError(spread, estimate().unpaid(), estimate().tail()));
  }

  /** {@code errors} gives an origin's from its payments, before any inflation. */
  Projection projection(
      Inflation inflation,
      String method,
      Optional<String> model,
      ToDoubleBiFunction<Integer, Payments> errors) {
    Triangle paid = data.paid();
    Map<Integer, List<Flow>> byOrigin =
        estimate().flows().stream().collect(Collectors.groupingBy(Flow::origin));
    List<OriginReserve> origins = new ArrayList<>();
    for (int origin = 0; origin < data.origins(); origin++) {
      List<Flow> flows = byOrigin.getOrDefault(origin, List.of());
      Payments own = schedule.payments(flows);
      Payments inflated = own.times(inflation::index);
      double error =
          errors.applyAsDouble(origin, own)
              * (own.total() == 0 ? 1 : Math.abs(inflated.total() / own.total()));
      int at = origin;
      origins.add(
          new OriginReserve(
              paid.label(origin),
              paid.ageNow(origin),
              paid.paid(origin),
              schedule.passed(flows),
              data.incurred().map(reported -> reported.paid(at)).orElse(Double.NaN),
              data.givenPremium(origin),
              estimate().unpaid().unearned().get(origin),
              data.earned(origin),
              inflated,
              // Only Mack's formula takes what lies beyond the last age as certain.
              error == 0
                      && own.total() != 0
                      && (estimator.isBooked()
                          || !estimator.isOnPaid()
                          || model.equals(Optional.of(HoldOut.DYNAMIC)))
                  ? Double.NaN
                  : error));
    }
    var backTest =
        new HeldOutDiagonals(line.name(), data, estimator.selection(line), uncertainty.systemic());
    return new Projection(
        estimate().method() + " " + method,
        model,
        origins,
        paid.shape().dated(),
        exhibits(),
        backTest);
  }

  private PointEstimate estimate() {
    return result.estimate();
  }

  private Optional<Dynamic> fitDynamic() {
    try {
      var groups = new YearlyGroups(data);
      var model = new DynamicModel(groups.yearly());
      if (!data.premiums().isEmpty() && !model.usesPremiums()) {
        line.warn(
            "an origin has payments but no positive premium, so the dynamic model uses no premiums.");
      }
      Triangle paid = data.paid();
      List<String> empty =
          IntStream.range(0, paid.origins())
              .filter(origin -> paid.paid(origin) == 0 && paid.ageNow(origin) > 12)
              .mapToObj(paid::label)
              .toList();
      if (!model.usesPremiums() && !empty.isEmpty()) {
        line.warn(
            "nothing is paid for %s. Without premiums the dynamic model takes that for business like the rest, which raises its estimate and its spread. If there was none, give `premium`, or leave those rows out.",
            empty);
      }
      return Optional.of(new Dynamic(groups, model));
    } catch (InputException unfit) {
      if (!uncertainty.fallsBack()) {
        throw unfit;
      }
      line.warn(
          "it falls back on %sMack's error, since %s",
          estimator.isDynamic() ? "the chain ladder and " : "", unfit.reason());
      return Optional.empty();
    }
  }

  /** The model cannot use a part of a period, and an estimate must. */
  private boolean hasWholeDiagonal(boolean stated) {
    if (data.paid().shape().stubMonths() == 0) {
      return true;
    }
    String cause =
        "the latest diagonal is a part of a period, which the dynamic model cannot project";
    if (stated) {
      throw data.paid()
          .error("%s. Use another `method`; `uncertainty: dynamic` works around any.", cause);
    }
    line.warn(
        "%s. So the estimate is the chain ladder's, with that model's spread. Confirm it with `estimate: {method: chain_ladder}`.",
        cause);
    return false;
  }

  private Spread withTailError(Spread spread, Unpaid unpaid, double tail) {
    double error = estimator.section(line).find(TriangleKeys.TAIL_ERROR).orElse(0.0);
    double[] before =
        Indexed.array(
            data.origins(), origin -> (data.paid().paid(origin) + unpaid.reserve(origin)) / tail);
    return spread.withTailError(error, before, data.paid(), payments.total());
  }

  private void describe() {
    result
        .ladder()
        .ifPresent(
            ladder -> {
              double[] factors = ladder.factors();
              IntStream.range(0, factors.length)
                  .forEach(step -> line.record("factor_" + (step + 1), factors[step]));
            });
    line.record("tail", estimate().tail());
    if (unearned() > 0) {
      line.record("unearned", unearned());
    }
    if (Staleness.gap(line) > 0) {
      line.record("months_rolled_forward", Staleness.gap(line));
    }
    result
        .ladder()
        .ifPresent(
            ladder -> {
              Spread.mack(ladder, data)
                  .ifPresent(
                      own ->
                          line.record(
                              "mack_std_error",
                              withTailError(own, Unpaid.by(ladder, data), ladder.tail()).total()));
              line.fitting()
                  .addHistory(
                      line.name(), new History(History.Kind.RESIDUALS, ladder.links().residuals()));
            });
    dynamic.ifPresent(
        own -> {
          line.record(
              "dynamic_reserve", Indexed.sum(own.groups.yearly().origins(), own.model::reserve));
          line.record("log_evidence", own.model.logEvidence());
          if (uncertainty.dynamic()) {
            line.record("systemic_volatility", uncertainty.systemic());
          }
          data.incurred().ifPresent(unused -> line.record("incurred_scale", own.model.scale()));
        });
  }

  private List<Exhibit> exhibits() {
    List<Exhibit> exhibits =
        new ArrayList<>(List.of(data.paid().exhibit(line.name(), "cumulative paid")));
    String use = byModel ? "paid amounts, for comparison" : "paid amounts";
    result.paidLadder().ifPresent(ladder -> exhibits.add(ladder.exhibit(line.name(), use)));
    data.incurred().ifPresent(own -> exhibits.add(own.exhibit(line.name(), "incurred")));
    result
        .ladder()
        .filter(unused -> !estimator.isOnPaid())
        .ifPresent(ladder -> exhibits.add(ladder.exhibit(line.name(), "incurred amounts")));
    return exhibits;
  }
}
