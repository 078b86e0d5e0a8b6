package dev.riskload.risk.reserve;

import dev.riskload.input.Words;
import dev.riskload.job.Setting;
import dev.riskload.model.Indexed;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the point estimate that a reserve's {@code estimate} asks for, for each of its lines. */
final class Estimator {
  /**
   * @param ladder that of the amounts that are projected; under the dynamic model, of the paid ones
   *     if they have one
   * @param paidLadder the same, unless the basis is incurred
   */
  record Result(
      PointEstimate estimate, Optional<ChainLadder> ladder, Optional<ChainLadder> paidLadder) {}

  private final Setting estimate;
  private final Setting incurredSection;
  private final EstimateKeys.Method method;
  private final Optional<OriginValues> figures;

  /** {@code unstated} is the method of a job that has no {@code estimate}. */
  Estimator(
      String unit,
      Setting section,
      Setting triangle,
      Setting incurredSection,
      EstimateKeys.Method unstated) {
    this.incurredSection = incurredSection;
    estimate = section.find(EstimateKeys.ESTIMATE).orElseGet(section::emptied);
    method =
        section.has(EstimateKeys.ESTIMATE) ? EstimateKeys.method(estimate, triangle) : unstated;
    OriginValues.Kind kind =
        method == EstimateKeys.Method.BOOKED ? OriginValues.Kind.BOOKED : OriginValues.Kind.RATIO;
    figures =
        Stream.of(EstimateKeys.LOSS_RATIO, EstimateKeys.RESERVES, EstimateKeys.ULTIMATES)
            .flatMap(key -> estimate.find(key).stream())
            .findFirst()
            .map(given -> new OriginValues(given, kind, unit));
  }

  boolean isDynamic() {
    return method == EstimateKeys.Method.DYNAMIC;
  }

  boolean isBooked() {
    return method == EstimateKeys.Method.BOOKED;
  }

  boolean usesPremiums() {
    return method != EstimateKeys.Method.CHAIN_LADDER && method != EstimateKeys.Method.BOOKED;
  }

  boolean isOnPaid() {
    return estimate.find(EstimateKeys.ON_PAID).orElse(true);
  }

  /** That of the triangle that is projected. */
  Setting section(Line line) {
    return isOnPaid() ? line.section() : incurredSection;
  }

  Selection selection(Line line) {
    return new SelectionReader(estimate, line).general();
  }

  /** The steps whose factors the job gives, in order. */
  List<Integer> givenSteps(Line line, Triangle projected) {
    return new SelectionReader(estimate, line).given(projected).keySet().stream().sorted().toList();
  }

  Result byModel(Line line, Experience data, YearlyGroups groups, DynamicModel model) {
    Triangle paid = data.paid();
    TailFactors tail =
        TailFactors.read(
            line.section(),
            paid,
            () -> ChainLadder.fit(paid, Selection.ALL, Map.of(), warning -> {}).factors());
    // The model takes zeros and recoveries that the chain ladder cannot.
    Optional<ChainLadder> ladder = ChainLadder.plain(paid);
    String with =
        model.usesPremiums()
            ? (data.incurred().isPresent() ? ", premiums and incurred amounts" : " and premiums")
            : data.incurred().isPresent() ? " and incurred amounts" : "";
    String words =
        "The dynamic model's own estimate, from payments" + with + tailWords(tail.product());
    Optional<ChainLadder> tailed = ladder.map(body -> body.with(tail));
    return new Result(DynamicEstimate.of(data, groups, model, ladder, tail, words), tailed, tailed);
  }

  /** By the chain ladder, where the method is the dynamic model's. */
  Result byFactors(Line line, Experience data) {
    var selections = new SelectionReader(estimate, line);
    Consumer<String> warnings = warning -> line.warn("%s", warning);
    ChainLadder projected =
        isOnPaid()
            ? selections.ladder(data.paid(), line.section(), warnings)
            : selections.ladder(
                data.incurred().orElseThrow(),
                incurredSection,
                warning -> line.warn("for the incurred amounts, %s", warning));
    ChainLadder paid =
        isOnPaid() ? projected : selections.pattern(data.paid(), line.section(), warnings);
    var methods = new Methods(data, projected, paid);
    String factors = ", with " + selections.description(projected) + tailWords(projected.tail());
    String on =
        (isOnPaid() ? " on paid amounts" : " on incurred amounts, timed by the paid pattern")
            + factors;
    PointEstimate found =
        switch (method) {
          case CHAIN_LADDER, DYNAMIC -> methods.chainLadder("The chain ladder" + on);
          case BORNHUETTER_FERGUSON ->
              methods.bornhuetterFerguson(
                  priors(line, data, projected), "Bornhuetter-Ferguson" + on);
          case BENKTANDER -> methods.benktander(priors(line, data, projected), "Benktander" + on);
          case CAPE_COD -> capeCod(line, methods, on);
          case BOOKED -> booked(line, methods, ", timed by the paid pattern" + factors);
        };
    return new Result(found, Optional.of(projected), Optional.of(paid));
  }

  private IntToDoubleFunction priors(Line line, Experience data, ChainLadder projected) {
    requirePremiums(line, data, projected.triangle());
    double[] ratios = figures.orElseThrow().of(line);
    return origin -> ratios[origin] * data.premiums().get(origin);
  }

  private PointEstimate capeCod(Line line, Methods methods, String on) {
    requirePremiums(line, methods.data(), methods.projected().triangle());
    double ratio =
        methods.data().premiums().stream().anyMatch(premium -> premium > 0)
            ? methods.capeCodRatio()
            : 0;
    line.record("cape_cod_loss_ratio", ratio);
    return methods.bornhuetterFerguson(
        origin -> ratio * methods.data().premiums().get(origin), "Cape Cod" + on);
  }

  private PointEstimate booked(Line line, Methods methods, String timing) {
    double[] amounts = figures.orElseThrow().of(line);
    Triangle paid = line.triangle();
    if (estimate.has(EstimateKeys.RESERVES)) {
      return methods.booked(amounts, Staleness.gap(line), "Booked reserves" + timing);
    }
    double[] reserves =
        Indexed.array(amounts.length, origin -> amounts[origin] - paid.paid(origin));
    List<String> below =
        IntStream.range(0, amounts.length)
            .filter(origin -> reserves[origin] < -1e-3 * Math.abs(paid.paid(origin)))
            .mapToObj(paid::label)
            .toList();
    if (!below.isEmpty()) {
      line.warn(
          "the booked ultimate is below what has been paid for %s, which leaves a negative reserve. If these are reserves, give them as `reserves`.",
          below);
    }
    int newest = amounts.length - 1;
    double earned = methods.data().earned(newest);
    if (earned < 1 && newest > 0 && amounts[newest] > Math.sqrt(earned) * amounts[newest - 1]) {
      line.warn(
          "origin %s is only %s old, but its booked ultimate is more like a whole period's, and is taken as it is. Give that of the accidents to date, or confirm it with `origin_basis: underwriting`.",
          paid.label(newest), Words.count(paid.ageNow(newest), "month"));
    }
    return methods.booked(reserves, 0, "Booked ultimates" + timing);
  }

  private void requirePremiums(Line line, Experience data, Triangle projected) {
    List<String> lacking =
        IntStream.range(0, data.origins())
            .filter(
                origin ->
                    data.premiums().get(origin) < 0
                        || (data.premiums().get(origin) == 0 && projected.paid(origin) != 0))
            .mapToObj(projected::label)
            .toList();
    if (!lacking.isEmpty()) {
      throw line.section()
          .error(
              TriangleKeys.PREMIUM,
              "is not positive for %s of %s, and %s needs it. Correct it, or use another `method`.",
              lacking,
              Words.printable(line.name()),
              Words.key(method));
    }
  }

  private static String tailWords(double tail) {
    return tail == 1 ? "." : Words.format(", and a tail of %s.", tail);
  }
}
