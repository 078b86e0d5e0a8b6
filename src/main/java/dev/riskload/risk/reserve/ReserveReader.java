package dev.riskload.risk.reserve;

import dev.riskload.input.InputException;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.model.Fitting;
import dev.riskload.model.HoldOut;
import dev.riskload.model.Inflation;
import dev.riskload.model.Payments;
import dev.riskload.model.Projection;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.RiskModel;
import dev.riskload.model.Runoff;
import dev.riskload.model.Volatility;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads a risk with {@code model: reserve}: its payments, and then its volatility. */
public final class ReserveReader {
  private static final Key<Double> AMOUNT = Key.positive("amount");
  private static final Key<double[]> PAYMENTS = Key.of("payments", RiskKeys::yearly);
  private static final Key<Setting> TRIANGLE = Key.section("triangle", TriangleKeys.ALL);
  private static final Key<Setting> VOLATILITY = Key.any("volatility");
  private static final Key<Setting> YEAR_VOLATILITY = Key.any("accident_year_volatility");
  private static final Key<Setting> RESERVE_CV = Key.any("reserve_cv");
  private static final Key<Setting> EXCESS = Key.section("excess", ExcessReader.KEYS);
  private static final Key<Double> EXPENSE_RATIO =
      Key.number(
          "expense_ratio", value -> value >= 0 && value < 1, "at least 0 and below 1, such as 25%");

  private static final Key<Inflation> INFLATION = Key.of("inflation", ReserveReader::inflation);

  private static final Keys PAID = Keys.of(AMOUNT, RiskKeys.PATTERN, PAYMENTS, TRIANGLE);
  private static final Keys SPREAD = Keys.of(VOLATILITY, YEAR_VOLATILITY, RESERVE_CV);

  public static final RiskModel MODEL =
      RiskModel.of(
          "reserve",
          Keys.of(
              RiskKeys.COMMON,
              PAID,
              EstimateKeys.ESTIMATE,
              SPREAD,
              Uncertainty.KEYS,
              INFLATION,
              EXCESS,
              EXPENSE_RATIO),
          (name, section, fitting) -> new ReserveReader(section, fitting).read(name));

  private final Setting section;
  private final Fitting fitting;

  private ReserveReader(Setting section, Fitting fitting) {
    this.section = section;
    this.fitting = fitting;
  }

  private List<Risk> read(String name) {
    if (!section.has(TRIANGLE)) {
      section.refuse(
          "needs a `triangle`. Add one, or remove this.", EstimateKeys.ESTIMATE, Uncertainty.KEYS);
    }
    if (section.has(EXCESS)) {
      section.refuse(
          "does not apply to an excess layer, which needs only a `pattern`. Remove it.",
          Keys.of(PAYMENTS, TRIANGLE, SPREAD));
      ExcessReader.Layer layer = ExcessReader.read(name, section.get(EXCESS), fitting);
      Payments payments = byPattern(AMOUNT.orElse(layer.amount()), ".");
      return List.of(reserve(name, payments, layer.volatility(), Workings.NONE));
    }
    section.whichOf(PAYMENTS, TRIANGLE, AMOUNT);
    boolean patterned = section.chooses(RiskKeys.PATTERN, PAYMENTS, TRIANGLE);
    if (section.has(TRIANGLE)) {
      return fromTriangles(name);
    }
    Payments payments =
        patterned
            ? byPattern(AMOUNT, ", or give `payments` as amounts.")
            : Payments.of(section.get(PAYMENTS));
    return List.of(
        reserve(name, payments, volatility(name, payments, OptionalDouble.empty()), Workings.NONE));
  }

  private Payments byPattern(Key<Double> amount, String alternative) {
    return RiskKeys.byPattern(section.get(amount), section.get(RiskKeys.PATTERN), alternative);
  }

  /** With {@code by}, every line is tried, so that all those at fault are named at once. */
  private List<Risk> fromTriangles(String name) {
    Setting triangle = section.get(TRIANGLE);
    List<Risk> reserves = new ArrayList<>();
    Map<String, InputException> refused = new LinkedHashMap<>();
    section.whichOf(Uncertainty.BY_MACK, VOLATILITY, YEAR_VOLATILITY, RESERVE_CV);
    Uncertainty uncertainty = Uncertainty.read(section);
    var reader = new TriangleReader(name, triangle, fitting);
    EstimateKeys.Method usual =
        uncertainty.dynamic() ? EstimateKeys.Method.DYNAMIC : EstimateKeys.Method.CHAIN_LADDER;
    var estimator = new Estimator(name, section, triangle, reader.incurredSection(), usual);
    for (String line : reader.risks()) {
      try {
        Line read = reader.line(line);
        var fit =
            new LineFit(
                read,
                reader.experience(read),
                estimator,
                uncertainty,
                section.has(EstimateKeys.ESTIMATE));
        reader.warnOfUnearned(read, fit.unearned());
        reserves.add(fitted(line, fit));
      } catch (InputException fault) {
        if (!triangle.has(TriangleKeys.BY)) {
          throw fault;
        }
        refused.put(line, fault);

        fitting.tables().notes().forget(line);
      }
    }
    List<String> reasons =
        refused.values().stream().map(InputException::getMessage).distinct().toList();
    if (reserves.isEmpty() && refused.size() > 1 && reasons.size() == 1) {
      // The fault is the section's, and no line's.
      throw refused.values().iterator().next();
    }
    reader.refuse(refused.keySet());
    boolean skip = triangle.has(TriangleKeys.BY) && triangle.get(TriangleKeys.SKIP_REFUSED);
    if (!refused.isEmpty() && (!skip || reserves.isEmpty())) {
      throw triangle.error(
          "has lines that cannot be valued: %s. Leave them out with `where` or `skip_refused: true`, or give each a section of its own.\n%s",
          refused.keySet(), String.join("\n", reasons));
    }
    refused.keySet().forEach(line -> fitting.record(line, "refused", 1));
    refused.forEach(
        (line, fault) -> fitting.warn("%s is left out of the job: %s", line, fault.getMessage()));
    return reserves;
  }

  private Risk fitted(String name, LineFit fit) {
    Payments payments = fit.payments();
    Setting triangle = section.get(TRIANGLE);
    if (section.whichOf(VOLATILITY, YEAR_VOLATILITY, RESERVE_CV).isPresent()) {
      triangle.refuse(
          "has no effect, as the risk's spread is given. Remove one of them.",
          TriangleKeys.TAIL_ERROR);
      Volatility given = volatility(name, payments, fit.lossRatioVolatility());
      Projection projection =
          fit.projection(
              inflation(),
              method("the volatility that the job gives"),
              Optional.empty(),
              (origin, own) -> own.standardDeviation(given));
      return reserve(name, payments, given, new Workings(projection, List.of()));
    }
    Spread spread =
        fit.spread()
            .orElseThrow(
                () ->
                    triangle.error(
                        "has too few positive cells for Mack's standard error of %s. Give the risk a `volatility` or `reserve_cv`.",
                        name));
    Volatility volatility = matching(name, payments, spread.total(), triangle);
    double before = payments.standardDeviation(volatility);
    double growth = before == 0 ? 1 : inflatedDeviation(payments, volatility, spread) / before;
    List<Double> yearly = spread.times(growth).byYear();
    for (int year = 0; year < yearly.size(); year++) {
      fitting.record(name, Runoff.YEARLY_ERROR + (year + 1), yearly.get(year));
    }
    fitting.record(name, "prediction_error", growth * spread.total());
    Projection projection =
        fit.projection(
            inflation(),
            method(spread.method()),
            Optional.of(spread.dynamic().isEmpty() ? HoldOut.MACK : HoldOut.DYNAMIC),
            (origin, own) -> spread.byOrigin().get(origin));
    if (spread.dynamic().isEmpty()) {
      return reserve(name, payments, volatility, new Workings(projection, yearly));
    }
    Volatility matched =
        matching(name, payments.times(inflation()::index), growth * spread.total(), triangle);
    return new DynamicReserve(
        reserve(name, payments, matched, new Workings(projection, yearly)), spread.dynamic().get());
  }

  /** The dynamic model keeps its coefficient of variation, and Mack's error its volatility. */
  private double inflatedDeviation(Payments payments, Volatility volatility, Spread spread) {
    Payments inflated = payments.times(inflation()::index);
    return spread.dynamic().isEmpty()
        ? inflated.standardDeviation(volatility)
        : spread.total() * Math.abs(inflated.total() / payments.total());
  }

  private String method(String spread) {
    List<String> rates =
        inflation().rates().stream().map(rate -> Words.number(100 * rate) + "%").toList();
    return Words.format("Its spread is by %s.", spread)
        + (section.has(INFLATION)
            ? Words.format(
                " Payments rise by %s a year, on top of the inflation that the triangle carries forward.",
                rates)
            : "");
  }

  private Inflation inflation() {
    return section.find(INFLATION).orElse(Inflation.NONE);
  }

  private static Inflation inflation(Setting given) {
    given.oneOrMore().forEach(rate -> rate.fraction(0.3));
    return new Inflation(given.oneOrMore().stream().map(rate -> rate.between(-0.5, 1)).toList());
  }

  /** Inflation raises the payments, and leaves the volatility as it was found without it. */
  private Reserve reserve(String name, Payments before, Volatility volatility, Workings workings) {
    Payments payments = before.times(inflation()::index);
    section.find(EXPENSE_RATIO).ifPresent(ratio -> fitting.record(name, "expense_ratio", ratio));
    Side side = section.get(RiskKeys.SIDE);
    var reserve =
        new Reserve(name, side, payments, volatility, inflation(), fitting.curve(), workings);
    RiskKeys.simulable(reserve, section);
    fitting.record(name, "reserve", payments.total());
    if (payments.total() > 0) {
      fitting.record(name, "reserve_cv", payments.standardDeviation(volatility) / payments.total());
    }
    if (!payments.isRegular()) {
      fitting.warn(
          "%s: the expected payments sum to %s and have no mean time. Its duration weights them by size, and it has only the transform method.",
          name, payments.total());
    }
    boolean constant = volatility.changesBefore(reserve.end()).findAny().isEmpty();
    if (constant || payments.isRegular()) {
      fitting.record(name, "volatility", reserve.averageVolatility());
    }
    for (int year = 0; !constant && year < payments.years(); year++) {
      fitting.record(name, "volatility_year_" + (year + 1), volatility.inYear(year));
    }
    return reserve;
  }

  private Volatility volatility(String name, Payments payments, OptionalDouble byLossRatios) {
    if (section.chooses(VOLATILITY, YEAR_VOLATILITY, RESERVE_CV)) {
      return byYear(section.get(VOLATILITY), payments);
    }
    if (section.has(RESERVE_CV)) {
      Setting given = section.get(RESERVE_CV);
      if (payments.total() <= 0) {
        throw given.error(
            "needs a positive reserve, which %s lacks. Give `volatility` instead.", name);
      }
      given.notNegative();
      return matching(name, payments, given.fraction(10) * payments.total(), given);
    }
    Setting given = section.get(YEAR_VOLATILITY);
    if (!given.is("fit")) {
      return Volatility.of(RiskKeys.volatility(given) / Math.sqrt(payments.duration()));
    }
    if (byLossRatios.isEmpty()) {
      throw given.error(
          "is fit, which needs a triangle with a `premium` column and three positive loss ratios, and %s lacks them. Give a number.",
          name);
    }
    return Volatility.of(byLossRatios.getAsDouble());
  }

  private static Volatility byYear(Setting given, Payments payments) {
    if (given.isList() && given.items().size() != payments.years()) {
      throw given.error(
          "lists %d years, but payments run for %d. Give one for each year, or a single number.",
          given.items().size(), payments.years());
    }
    return Volatility.of(given.oneOrMore().stream().mapToDouble(RiskKeys::volatility).toArray());
  }

  private static Volatility matching(
      String name, Payments payments, double deviation, Setting blamed) {
    OptionalDouble volatility = payments.volatilityFor(deviation);
    if (volatility.isEmpty()) {
      throw blamed.error(
          "gives %s a standard deviation of %s on a reserve of %s, which no usable volatility reaches. Give `volatility` instead.",
          name, deviation, payments.total());
    }
    return Volatility.of(volatility.getAsDouble());
  }
}
