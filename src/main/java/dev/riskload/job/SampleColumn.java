package dev.riskload.job;

import dev.riskload.distribution.EmpiricalLaw;
import dev.riskload.distribution.GeneralizedPareto;
import dev.riskload.distribution.Law;
import dev.riskload.fit.TailFit;
import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.pricing.PiecewiseLinear;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The values of one sample as its section describes them, with each row's mass.
 *
 * <p>The arrays are in the order of the file's rows, so columns of one file line up.
 */
final class SampleColumn {
  /** The keys that say which values a sample has. */
  static final List<String> KEYS =
      Reading.tableKeysAnd(
          "column",
          "values",
          "probability",
          "weight",
          "where",
          "detrend",
          "tail",
          "deductible",
          "limit");

  private static final int FEWEST_EXCEEDANCES = 10;

  private final String unit;
  private final Setting section;
  private final Reading reading;
  private final double[] values;
  private final double[] masses;

  SampleColumn(String unit, Setting section, Reading reading) {
    this.unit = unit;
    this.section = section;
    this.reading = reading;
    boolean typed = section.oneOf("file", "values").equals("values");
    if (typed) {
      section.refuse(
          "applies only with `file`. Remove it.",
          "column",
          "where",
          "detrend",
          "encoding",
          "decimal",
          "date_order",
          "sheet",
          "range");
    }
    values =
        typed
            ? section.get("values").oneOrMore().stream().mapToDouble(Setting::number).toArray()
            : read(section.get("column"), false);
    masses =
        section
            .whichOf("probability", "weight")
            .map(key -> masses(key, typed))
            .orElseGet(() -> DoubleStream.generate(() -> 1).limit(values.length).toArray());
    section.find("detrend").ifPresent(this::detrend);
    reading.record(unit, "rows", values.length);
  }

  /** With any {@code deductible} and {@code limit} applied. */
  double[] values() {
    double limit = section.find("limit").map(Setting::number).orElse(Double.POSITIVE_INFINITY);
    DoubleUnaryOperator excess =
        section
            .find("deductible")
            .<DoubleUnaryOperator>map(given -> PiecewiseLinear.hinge(0, given.number(), 1)::at)
            .orElse(value -> value);
    return Arrays.stream(values).map(excess).map(value -> Math.min(value, limit)).toArray();
  }

  double[] rawValues() {
    return values.clone();
  }

  double[] masses() {
    return masses.clone();
  }

  /** With any fitted {@code tail}, and then any {@code deductible} and {@code limit}. */
  Law law() {
    return LawReader.limited(
        new EmpiricalLaw(values, masses, section.find("tail").map(this::tail).orElse(null)),
        section);
  }

  private GeneralizedPareto tail(Setting tail) {
    tail.allow("threshold");
    Setting threshold = tail.get("threshold");
    var fit = new TailFit(values, masses, threshold.number());
    if (fit.exceedances() < FEWEST_EXCEEDANCES) {
      throw threshold.error(
          "has only %d values above it, and a tail needs at least %d. Lower it."
              .formatted(fit.exceedances(), FEWEST_EXCEEDANCES));
    }
    GeneralizedPareto fitted =
        fit.fit()
            .orElseThrow(
                () ->
                    threshold.error(
                        "leaves values to which no generalized Pareto tail fits. Change it, or remove the tail."));
    reading.record(unit, "tail_threshold", fitted.threshold());
    reading.record(unit, "tail_exceedances", fit.exceedances());
    reading.record(unit, "tail_shape", fitted.shape());
    reading.record(unit, "tail_scale", fitted.scale());
    if (fitted.threshold() > 0) {
      reading.record(unit, "tail_hill", fit.hill());
    }
    return fitted;
  }

  private double[] masses(String key, boolean typed) {
    Setting given = section.get(key);
    double[] found = typed ? given.numbers(values.length) : read(given, true);
    double sum = Arrays.stream(found).sum();
    if (key.equals("probability") ? Math.abs(sum - 1) > Setting.SUM_TOLERANCE : sum == 0) {
      throw given.error(
          "sums to "
              + Words.number(sum)
              + (sum == 0
                  ? ". Give some row a weight."
                  : ", not 1. Correct it, or give it as `weight` to have it scaled."));
    }
    return found;
  }

  /** Moves each value along the least-squares line to one point in time. */
  private void detrend(Setting detrend) {
    detrend.allow("by", "to");
    double[] times = read(detrend.get("by"), false);
    var line = new SimpleRegression();
    IntStream.range(0, values.length).forEach(row -> line.addData(times[row], values[row]));
    if (!Double.isFinite(line.getSlope())) {
      throw detrend
          .get("by")
          .error("has the same value in every row, so there is no trend. Name a column of years.");
    }
    double target = detrend.get("to").number();
    Arrays.setAll(values, row -> values[row] + line.getSlope() * (target - times[row]));
    reading.record(unit, "trend", line.getSlope());
  }

  private double[] read(Setting name, boolean isMass) {
    Table table = reading.table(section, List.of(section.get("column").text()));
    int column = table.column(name.text());
    Numbers numbers = table.numbers(column);
    return RowFilter.apply(section, table).stream()
        .mapToDouble(
            row -> {
              double value = numbers.read(row, column);
              if ((isMass && value < 0) || Math.abs(value) > 1e100) {
                throw row.place()
                    .error(
                        "column "
                            + Words.quote(name.text())
                            + " has "
                            + Words.number(value)
                            + ", which is out of range. Correct it.");
              }
              return value;
            })
        .toArray();
  }
}
