package dev.riskload.valuation;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import dev.riskload.capital.TopDown;
import dev.riskload.contract.Contract;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.engine.Simulated;
import dev.riskload.job.Job;
import dev.riskload.model.Reserve;
import dev.riskload.model.Risk;
import dev.riskload.pricing.Distortion;
import dev.riskload.pricing.Side;
import dev.riskload.pricing.Wang;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Values each risk, each contract and the total on its own. */
final class UnitValuation {
  private final Job job;
  private final Simulated simulated;
  private final Results results;

  /** The sum over the members of the asset rule's measure of each one alone. */
  private Estimate standaloneMeasures = Estimate.ZERO;

  UnitValuation(Job job, Simulated simulated, Results results) {
    this.job = job;
    this.simulated = simulated;
    this.results = results;
  }

  void valueRisk(Risk risk) {
    Replicated<Outcomes> own = simulated.outcomes(View.of(risk.name()));
    Estimate best = Estimate.exact(risk.bestEstimate());
    var unit =
        new Unit(
            risk.name(),
            risk.kind(),
            risk.side(),
            Estimate.exact(risk.expected()),
            best,
            risk.duration(),
            own);
    addTransform(unit);
    Diagnostics.checkMean(risk.name(), own.estimate(Outcomes::mean), risk.bestEstimate(), results);
    if (risk instanceof Reserve reserve) {
      addClosedForms(unit, reserve);
    }
  }

  /** Wang's Method I: the payoff's mean under the transformed probabilities of its underlying. */
  void valueContract(Contract contract) {
    View view = job.book().underlyingView(contract);
    int seat = view.seatOf(contract.name());
    Replicated<Outcomes> underlying = simulated.outcomes(view);
    Estimate best = underlying.estimate(o -> o.passengerMean(seat, o.probabilities()));
    var unit =
        new Unit(
            contract.name(),
            contract.payoff().kind(),
            contract.side(),
            best.times(1 / contract.discountFactor()),
            best,
            OptionalDouble.of(contract.expiry()),
            simulated.outcomes(View.of(contract.name())));
    Distortion distortion = new Wang(lambda(unit));
    Estimate fair =
        distortion.isIdentity()
            ? best
            : underlying.estimate(
                o -> o.passengerMean(seat, distortion.weights(o, contract.side())));
    add(unit, fair, contract.payoff().rises() ? contract.side() : contract.side().opposite());
    Diagnostics.checkPayments(contract.name(), unit.own().whole(), job.paths(), results);
  }

  /** Returns the total's outcomes, whose passengers are its members' signed contributions. */
  Replicated<Outcomes> valueTotal() {
    List<Position> positions = job.book().positions();
    double[] coefficients = positions.stream().mapToDouble(Position::coefficient).toArray();
    Replicated<Outcomes> own =
        simulated.outcomes(job.book().totalView()).map(o -> o.scalePassengers(coefficients));
    var unit =
        new Unit(
            Book.TOTAL,
            Book.TOTAL,
            Side.LOSS,
            sumOfMembers(FairValue.TRANSFORM, FairValue::expected),
            sumOfMembers(FairValue.TRANSFORM, FairValue::bestEstimate),
            totalDuration(),
            own);
    addTransform(unit);
    for (String method : List.of(FairValue.RISK_ADJUSTED_DISCOUNT, FairValue.TOP_DOWN)) {
      if (positions.stream()
          .allMatch(position -> results.fairValue(position.unit(), method).isPresent())) {
        results
            .fairValues()
            .add(
                unit.valued(
                    method, sumOfMembers(method, FairValue::fairValue), OptionalDouble.empty()));
      }
    }
    return own;
  }

  Estimate standaloneMeasures() {
    return standaloneMeasures;
  }

  private void addTransform(Unit unit) {
    Distortion distortion = new Wang(lambda(unit));
    // With no load the best estimate is the answer, and it may be known exactly.
    Estimate fair =
        distortion.isIdentity()
            ? unit.bestEstimate()
            : unit.own().estimate(o -> distortion.price(o, unit.side()));
    add(unit, fair, unit.side());
  }

  /** {@code loadedSide} is the side on which the transform acts on the unit's own distribution. */
  private void add(Unit unit, Estimate fair, Side loadedSide) {
    double lambda = lambda(unit);
    results.fairValues().add(unit.valued(FairValue.TRANSFORM, fair, OptionalDouble.of(lambda)));
    results.riskMeasures().addAll(Profile.measures(unit, job.assetRule().level()));
    results.distribution().addAll(Profile.points(unit, new Wang(lambda), loadedSide));
    for (Position position : job.book().positions()) {
      if (position.unit().equals(unit.name())) {
        Side adverse = position.coefficient() > 0 ? Side.LOSS : Side.ASSET;
        Estimate measure = job.assetRule().measure(unit.own().map(adverse::asLoss));
        standaloneMeasures = standaloneMeasures.plus(measure.times(Math.abs(position.quantity())));
      }
    }
  }

  private void addClosedForms(Unit unit, Reserve reserve) {
    OptionalDouble perYear = job.loading(unit.name()).lambdaPerYear(unit.duration());
    if (perYear.isEmpty() || unit.duration().isEmpty()) {
      return;
    }
    OptionalDouble lambda = OptionalDouble.of(lambda(unit));
    double discounted = reserve.riskAdjustedValue(perYear.getAsDouble());
    results
        .fairValues()
        .add(unit.valued(FairValue.RISK_ADJUSTED_DISCOUNT, Estimate.exact(discounted), lambda));
    double topDown = new TopDown(reserve, perYear.getAsDouble()).fairValue();
    results.fairValues().add(unit.valued(FairValue.TOP_DOWN, Estimate.exact(topDown), lambda));
    double spread = reserve.side().sign() * perYear.getAsDouble() * reserve.averageVolatility();
    double rate = job.curve().rate(unit.duration().getAsDouble()) - spread;
    results
        .parameters()
        .add(new Figure(unit.name(), "lambda_per_year", Estimate.exact(perYear.getAsDouble())));
    results.parameters().add(new Figure(unit.name(), "risk_adjusted_rate", Estimate.exact(rate)));
  }

  private double lambda(Unit unit) {
    return job.loading(unit.name()).lambda(unit.duration());
  }

  private Estimate sumOfMembers(String method, Function<FairValue, Estimate> figure) {
    return job.book().positionsByName().stream()
        .map(
            position ->
                figure
                    .apply(results.fairValue(position.unit(), method).orElseThrow())
                    .times(position.coefficient()))
        .reduce(Estimate.ZERO, Estimate::plus);
  }

  /** The mean of the members' durations, weighted by the size of their expected amounts. */
  private OptionalDouble totalDuration() {
    double weighted = 0;
    double weights = 0;
    for (Position position : job.book().positionsByName()) {
      FairValue member = results.transform(position.unit());
      if (member.duration().isPresent()) {
        // The floor serves a total of options that never paid.
        double weight = Math.max(1e-200, Math.abs(position.quantity() * member.expected().value()));
        weighted += weight * member.duration().getAsDouble();
        weights += weight;
      }
    }
    return weights > 0 ? OptionalDouble.of(weighted / weights) : OptionalDouble.empty();
  }
}
