package dev.riskload.job;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.input.Words;
import dev.riskload.model.Payments;
import dev.riskload.model.Reserve;
import dev.riskload.model.ReserveYear;
import dev.riskload.model.Volatility;
import dev.riskload.numeric.Roots;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads the {@code solvency} section. */
final class SolvencyReader {
  /** With the year's number after it, the name of a triangle's error in that year. */
  static final String YEARLY_ERROR = "one_year_std_error_";

  private SolvencyReader() {}

  static SolvencyRule read(Setting section, Book book, Reading reading) {
    section.allow("level", "cost_of_capital", "taper", "floor", "projection", "triangles");
    double level =
        section
            .getOrDefault("level", "0.995")
            .number(
                value -> value >= 0.5 && value <= 0.999999, "from 0.5 to 0.999999, such as 99.5%");
    Setting rate = section.getOrDefault("cost_of_capital", "6%");
    rate.fraction(0.5);
    double taper = section.getOrDefault("taper", "1").between(0, 1);
    double floor = section.getOrDefault("floor", "0").between(0, 1);
    boolean proportional =
        section
            .getOrDefault("projection", "model")
            .choice(List.of("model", "proportional"))
            .equals("proportional");
    boolean fromTriangles =
        section
            .getOrDefault("triangles", "merz_wuthrich")
            .choice(List.of("merz_wuthrich", "mack"))
            .equals("merz_wuthrich");
    Map<String, List<Double>> errors =
        reading.parameters().stream()
            .filter(parameter -> fromTriangles && parameter.name().startsWith(YEARLY_ERROR))
            .collect(
                Collectors.groupingBy(
                    Parameter::unit, Collectors.mapping(Parameter::value, Collectors.toList())));
    List<Reserve> reserves =
        book.risks().stream()
            .filter(Reserve.class::isInstance)
            .map(Reserve.class::cast)
            .map(
                reserve ->
                    Optional.ofNullable(errors.get(reserve.name()))
                        .map(own -> matching(reserve, own, section))
                        .orElse(reserve))
            .toList();
    if (reserves.isEmpty()) {
      throw section.error(
          "measures the risk of reserves, and the job has none. Add one, or remove the section.");
    }
    List<String> others =
        book.positions().stream()
            .map(Position::unit)
            .filter(unit -> !(book.risk(unit).orElse(null) instanceof Reserve))
            .toList();
    if (!others.isEmpty()) {
      reading.warn(
          "the Solvency II figures are for reserves alone, before any cover, and so not for "
              + Words.list(others)
              + ".");
    }
    return new SolvencyRule(reserves, level, rate.between(0, 1), taper, floor, proportional);
  }

  /** Each year gets the volatility that gives its undiscounted result the triangle's error. */
  private static Reserve matching(Reserve reserve, List<Double> errors, Setting blamed) {
    Payments payments = reserve.payments();
    double[] byYear = new double[payments.years()];
    for (int year = 0; year < Math.min(byYear.length, errors.size()); year++) {
      double payment = payments.amount(year);
      double closing = payments.unpaid(year + 1);
      double error = errors.get(year);
      int number = year + 1;
      byYear[year] =
          payment == 0 && closing == 0
              ? 0
              : Roots.between(
                      0,
                      Math.sqrt(Volatility.MAX_LOG_VARIANCE),
                      sigma -> {
                        var trial =
                            new ReserveYear("", "", reserve.side(), payment, closing, sigma);
                        return Math.sqrt(ReserveYear.covariance(trial, trial, 1)) - error;
                      })
                  .orElseThrow(
                      () ->
                          blamed.error(
                              "needs a standard deviation of %s for %s in year %d, which no usable volatility reaches. Add `triangles: mack`."
                                  .formatted(Words.number(error), reserve.name(), number)));
    }
    return reserve.withVolatility(Volatility.of(byYear));
  }
}
