package dev.riskload.risk.reserve;

import dev.riskload.input.InputException;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.model.Fitting;
import dev.riskload.model.Payments;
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
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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

  private static final Keys PAID = Keys.of(AMOUNT, RiskKeys.PATTERN, PAYMENTS, TRIANGLE);
  private static final Keys SPREAD = Keys.of(VOLATILITY, YEAR_VOLATILITY, RESERVE_CV);

  public static final RiskModel MODEL =
      RiskModel.of(
          "reserve",
          Keys.of(RiskKeys.COMMON, PAID, SPREAD, EXCESS, EXPENSE_RATIO),
          (name, section, fitting) -> new ReserveReader(section, fitting).read(name));

  private final Setting section;
  private final Fitting fitting;

  private ReserveReader(Setting section, Fitting fitting) {
    this.section = section;
    this.fitting = fitting;
  }

  private List<Risk> read(String name) {
    if (section.has(EXCESS)) {
      section.refuse(
          "does not apply to an excess layer, which needs only a `pattern`. Remove it.",
          Keys.of(PAYMENTS, TRIANGLE, SPREAD));
      ExcessReader.Layer layer = ExcessReader.read(name, section.get(EXCESS), fitting);
      Payments payments = byPattern(AMOUNT.orElse(layer.amount()), ".");
      return List.of(reserve(name, payments, layer.volatility(), List.of()));
    }
    section.whichOf(PAYMENTS, TRIANGLE, AMOUNT);
    if (section.chooses(RiskKeys.PATTERN, PAYMENTS, TRIANGLE)) {
      return List.of(fitted(name, byPattern(AMOUNT, ", or give `payments` as amounts."), null));
    }
    return section.has(PAYMENTS)
        ? List.of(fitted(name, Payments.of(section.get(PAYMENTS)), null))
        : fromTriangles(name);
  }

  private Payments byPattern(Key<Double> amount, String alternative) {
    return RiskKeys.byPattern(section.get(amount), section.get(RiskKeys.PATTERN), alternative);
  }

  /** With {@code by}, every line is tried, so that all those at fault are named at once. */
  private List<Risk> fromTriangles(String name) {
    Setting triangle = section.get(TRIANGLE);
    List<Risk> reserves = new ArrayList<>();
    Map<String, String> refused = new LinkedHashMap<>();
    var reader = new TriangleReader(name, triangle, fitting);
    for (String line : reader.risks()) {
      try {
        TriangleReader.Fit fit = reader.fit(line);
        reserves.add(fitted(line, fit.ladder().payments(), fit));
      } catch (InputException fault) {
        if (!triangle.has(TriangleKeys.BY)) {
          throw fault;
        }
        refused.put(line, fault.getMessage());

        fitting.tables().notes().forget(line);
      }
    }
    reader.refuse(refused.keySet());
    boolean skip = triangle.has(TriangleKeys.BY) && triangle.get(TriangleKeys.SKIP_REFUSED);
    if (!refused.isEmpty() && (!skip || reserves.isEmpty())) {
      throw triangle.error(
          "has lines that cannot be valued: %s. Leave them out with `where` or `skip_refused: true`, or give each a section of its own.\n%s",
          refused.keySet(), refused.values().stream().distinct().collect(Collectors.joining("\n")));
    }
    refused.keySet().forEach(line -> fitting.record(line, "refused", 1));
    refused.forEach((line, reason) -> fitting.warn("%s is left out of the job: %s", line, reason));
    return reserves;
  }

  private Risk fitted(String name, Payments payments, TriangleReader.@Nullable Fit fit) {
    if (fit == null || section.whichOf(VOLATILITY, YEAR_VOLATILITY, RESERVE_CV).isPresent()) {
      return reserve(name, payments, volatility(name, payments, fit), List.of());
    }
    Setting triangle = section.get(TRIANGLE);
    OptionalDouble error = fit.ladder().mackStandardError();
    if (error.isEmpty()) {
      throw triangle.error(
          "has too few positive cells for Mack's standard error of %s. Give the risk a `volatility` or `reserve_cv`.",
          name);
    }
    List<Double> yearly = fit.ladder().yearlyStandardErrors();
    for (int year = 0; year < yearly.size(); year++) {
      fitting.record(name, Runoff.YEARLY_ERROR + (year + 1), yearly.get(year));
    }
    return reserve(name, payments, matching(name, payments, error.getAsDouble(), triangle), yearly);
  }

  private Risk reserve(
      String name, Payments payments, Volatility volatility, List<Double> yearlyErrors) {
    section.find(EXPENSE_RATIO).ifPresent(ratio -> fitting.record(name, "expense_ratio", ratio));
    Side side = section.get(RiskKeys.SIDE);
    var reserve = new Reserve(name, side, payments, volatility, fitting.curve(), yearlyErrors);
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

  private Volatility volatility(String name, Payments payments, TriangleReader.@Nullable Fit fit) {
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
    if (fit == null || fit.lossRatioCv().isEmpty() || !(fit.ladder().groundUpDuration() > 0)) {
      throw given.error(
          "is fit, which needs a triangle with a `premium` column and three positive loss ratios, and %s lacks them. Give a number.",
          name);
    }
    return Volatility.of(
        fit.lossRatioCv().getAsDouble() / Math.sqrt(fit.ladder().groundUpDuration()));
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
