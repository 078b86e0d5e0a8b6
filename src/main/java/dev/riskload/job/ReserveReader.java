package dev.riskload.job;

import dev.riskload.input.InputException;
import dev.riskload.input.Words;
import dev.riskload.model.Payments;
import dev.riskload.model.Reserve;
import dev.riskload.model.Risk;
import dev.riskload.model.Volatility;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a risk with {@code model: reserve}: its payments, and then its volatility. */
final class ReserveReader {
  private static final int MAX_YEARS = 200;

  private final Setting section;
  private final Reading reading;

  private ReserveReader(Setting section, Reading reading) {
    this.section = section;
    this.reading = reading;
  }

  static List<Risk> read(String name, Setting section, Reading reading) {
    section.allow(
        RiskReader.keysAnd(
            "amount",
            "pattern",
            "payments",
            "triangle",
            "volatility",
            "accident_year_volatility",
            "reserve_cv",
            "excess",
            "expense_ratio"));
    var reader = new ReserveReader(section, reading);
    if (section.has("excess")) {
      section.refuse(
          "does not apply to an excess layer, which needs only a `pattern`. Remove it.",
          "payments",
          "triangle",
          "volatility",
          "accident_year_volatility",
          "reserve_cv");
      ExcessReader.Layer layer = ExcessReader.read(name, section.get("excess"), reading);
      double amount = section.getOrDefault("amount", String.valueOf(layer.amount())).positive();
      return List.of(
          reader.reserve(name, byPattern(amount, section.get("pattern"), "."), layer.volatility()));
    }
    section.whichOf("payments", "triangle", "amount");
    return switch (section.oneOf("pattern", "payments", "triangle")) {
      case "pattern" ->
          List.of(
              reader.fitted(
                  name,
                  byPattern(
                      section.get("amount").positive(),
                      section.get("pattern"),
                      ", or give `payments` as amounts."),
                  null));
      case "payments" ->
          List.of(reader.fitted(name, Payments.of(yearly(section.get("payments"))), null));
      default -> reader.fromTriangles(name);
    };
  }

  /** With {@code by}, every line is tried, so that all those at fault are named at once. */
  private List<Risk> fromTriangles(String name) {
    Setting triangle = section.get("triangle");
    List<Risk> reserves = new ArrayList<>();
    Map<String, String> refused = new LinkedHashMap<>();
    TriangleReader.read(name, triangle, reading)
        .forEach(
            (line, fitter) -> {
              try {
                TriangleReader.Fit fit = fitter.get();
                reserves.add(fitted(line, fit.ladder().payments(), fit));
              } catch (InputException fault) {
                if (!triangle.has("by")) {
                  throw fault;
                }
                refused.put(line, fault.getMessage());
                reading.forget(line);
              }
            });
    boolean skip = triangle.has("by") && triangle.getOrDefault("skip_refused", "false").flag();
    if (!refused.isEmpty() && (!skip || reserves.isEmpty())) {
      throw triangle.error(
          "has lines that cannot be valued: %s. Leave them out with `where` or `skip_refused: true`, or give each a section of its own.\n%s"
              .formatted(
                  Words.list(refused.keySet()),
                  refused.values().stream().distinct().collect(Collectors.joining("\n"))));
    }
    refused.keySet().forEach(line -> reading.record(line, "refused", 1));
    refused.forEach((line, reason) -> reading.warn(line + " is left out of the job: " + reason));
    return reserves;
  }

  /** {@code alternative} ends the remedy for a pattern that does not sum to 1. */
  static Payments byPattern(double amount, Setting pattern, String alternative) {
    double[] shares = yearly(pattern);
    double sum = Arrays.stream(shares).sum();
    if (Math.abs(sum - 1) > Setting.SUM_TOLERANCE) {
      String remedy =
          (sum < 1 ? "Add the missing " : "Remove the extra ") + Words.number(Math.abs(1 - sum));
      throw pattern.error("sums to " + Words.number(sum) + ", not 1. " + remedy + alternative);
    }
    return Payments.of(Arrays.stream(shares).map(share -> amount * share / sum).toArray());
  }

  private static double[] yearly(Setting list) {
    if (list.items().isEmpty() || list.items().size() > MAX_YEARS) {
      throw list.error(
          "has "
              + list.items().size()
              + " entries. Give 1 to "
              + MAX_YEARS
              + ", one for each year.");
    }
    return list.items().stream().mapToDouble(Setting::number).toArray();
  }

  private Risk fitted(String name, Payments payments, TriangleReader.@Nullable Fit fit) {
    return reserve(name, payments, volatility(name, payments, fit));
  }

  private Risk reserve(String name, Payments payments, Volatility volatility) {
    section
        .find("expense_ratio")
        .ifPresent(
            ratio ->
                reading.record(
                    name,
                    "expense_ratio",
                    ratio.number(
                        value -> value >= 0 && value < 1, "at least 0 and below 1, such as 25%")));
    var reserve =
        new Reserve(
            name, RiskReader.side(section, Side.LOSS), payments, volatility, reading.curve());
    RiskReader.requireSimulable(volatility, reserve.end(), section);
    reading.record(name, "reserve", payments.total());
    if (payments.total() > 0) {
      reading.record(name, "reserve_cv", payments.standardDeviation(volatility) / payments.total());
    }
    if (!payments.isRegular()) {
      reading.warn(
          "%s: the expected payments sum to %s and have no mean time. Its duration weights them by size, and it has only the transform method."
              .formatted(name, Words.number(payments.total())));
    }
    boolean constant = volatility.changesBefore(reserve.end()).findAny().isEmpty();
    if (constant || payments.isRegular()) {
      reading.record(name, "volatility", reserve.averageVolatility());
    }
    for (int year = 0; !constant && year < payments.years(); year++) {
      reading.record(name, "volatility_year_" + (year + 1), volatility.inYear(year));
    }
    return reserve;
  }

  private Volatility volatility(String name, Payments payments, TriangleReader.@Nullable Fit fit) {
    String[] keys = {"volatility", "accident_year_volatility", "reserve_cv"};
    if (fit != null && section.whichOf(keys).isEmpty()) {
      Setting triangle = section.get("triangle");
      double error =
          fit.ladder()
              .mackStandardError()
              .orElseThrow(
                  () ->
                      triangle.error(
                          "has too few positive cells for Mack's standard error of "
                              + name
                              + ". Give the risk a `volatility` or `reserve_cv`."));
      double[] yearly = fit.ladder().yearlyStandardErrors();
      for (int year = 0; year < yearly.length; year++) {
        reading.record(name, SolvencyReader.YEARLY_ERROR + (year + 1), yearly[year]);
      }
      return matching(name, payments, error, triangle);
    }
    String key = section.oneOf(keys);
    Setting given = section.get(key);
    if (key.equals("accident_year_volatility") && given.is("fit")) {
      if (fit == null || fit.lossRatioCv().isEmpty() || !(fit.ladder().groundUpDuration() > 0)) {
        throw given.error(
            "is fit, which needs a triangle with a `premium` column and three positive loss ratios, and "
                + name
                + " lacks them. Give a number.");
      }
      return Volatility.of(
          fit.lossRatioCv().getAsDouble() / Math.sqrt(fit.ladder().groundUpDuration()));
    }
    return switch (key) {
      case "volatility" -> byYear(given, payments);
      case "reserve_cv" -> {
        if (payments.total() <= 0) {
          throw given.error(
              "needs a positive reserve, which " + name + " lacks. Give `volatility` instead.");
        }
        given.notNegative();
        yield matching(name, payments, given.fraction(10) * payments.total(), given);
      }
      default -> Volatility.of(RiskReader.volatility(given) / Math.sqrt(payments.duration()));
    };
  }

  private static Volatility byYear(Setting given, Payments payments) {
    if (given.isList() && given.items().size() != payments.years()) {
      throw given.error(
          "lists %d years, but payments run for %d. Give one for each year, or a single number."
              .formatted(given.items().size(), payments.years()));
    }
    return Volatility.of(given.oneOrMore().stream().mapToDouble(RiskReader::volatility).toArray());
  }

  private static Volatility matching(
      String name, Payments payments, double deviation, Setting blamed) {
    return Volatility.of(
        payments
            .volatilityFor(deviation)
            .orElseThrow(
                () ->
                    blamed.error(
                        "gives %s a standard deviation of %s on a reserve of %s, which no usable volatility reaches. Give `volatility` instead."
                            .formatted(
                                name, Words.number(deviation), Words.number(payments.total())))));
  }
}
