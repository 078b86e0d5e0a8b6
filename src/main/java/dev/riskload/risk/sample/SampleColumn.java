package dev.riskload.risk.sample;

import dev.riskload.distribution.EmpiricalLaw;
import dev.riskload.distribution.ExactOutcomes;
import dev.riskload.distribution.GeneralizedPareto;
import dev.riskload.distribution.Law;
import dev.riskload.input.Table;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Ledger;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.model.Indexed;
import dev.riskload.pricing.PiecewiseLinear;
import dev.riskload.risk.parametric.LawReader;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/**
 * The values of one sample as its section describes them, with each row's mass.
 *
 * <p>The arrays are in the order of the file's rows, so columns of one file line up.
 */
public final class SampleColumn {
  public static final Key<Setting> VALUES = Key.any("values");
  private static final Key<Setting> BY = Key.any("by");
  private static final Key<Double> TO = Key.number("to");
  static final Key<Setting> DETREND = Key.section("detrend", BY, TO);
  private static final Key<Setting> THRESHOLD = Key.any("threshold");
  public static final Key<Setting> TAIL = Key.section("tail", THRESHOLD);
  private static final Keys SOURCE =
      Keys.of(Tables.KEYS, Tables.COLUMN, VALUES, SampleFile.PROBABILITY, SampleFile.WEIGHT);

  /** The keys that say which rows of a file count. */
  public static final Keys ROWS =
      Keys.of(Tables.SELECTION, Tables.DATE, Sums.SUM_OVER, SampleFile.WEIGHT);

  /** The keys that say which values a sample has. */
  public static final Keys KEYS = Keys.of(SOURCE, ROWS, DETREND, TAIL, LawReader.LIMITS);

  /** Those that need the values in memory. */
  static final Keys IN_MEMORY =
      Keys.of(
          Tables.WHERE, Tables.RANGE, DETREND, TAIL, LawReader.LIMIT, LawReader.DEDUCTIBLE, VALUES);

  private static final int FEWEST_EXCEEDANCES = 10;

  private final String unit;
  private final Setting section;
  private final Fitting fitting;
  private final @Nullable SampleFile file;
  private final double[] values;
  private final double[] masses;

  public SampleColumn(String unit, Setting section, Fitting fitting) {
    this(unit, section, fitting, false);
  }

  private SampleColumn(String unit, Setting section, Fitting fitting, boolean isListing) {
    this.unit = unit;
    this.section = section;
    this.fitting = fitting;
    if (section.chooses(Tables.FILE, VALUES)) {
      file = new SampleFile(unit, section, fitting, isListing);
      values = file.amounts(section.get(Tables.COLUMN));
    } else {
      Keys ofFile =
          Keys.of(
              Tables.COLUMN, Tables.SELECTION, Tables.DATE, Sums.SUM_OVER, DETREND, Tables.FORMAT);
      section.refuse("applies only with `file`. Remove it.", ofFile);
      file = null;
      values = section.get(VALUES).oneOrMore().stream().mapToDouble(Setting::number).toArray();
    }
    Optional<Key<?>> mass = SampleFile.massKey(section);
    masses =
        mass.isPresent() && values.length > 0
            ? masses(mass.get())
            : ExactOutcomes.equalMasses(values.length);
    section.find(DETREND).ifPresent(this::detrend);
    fitting.record(unit, "rows", values.length);
  }

  /** The claims of a listing, of which there may be none. */
  public static SampleColumn ofListing(String unit, Setting section, Fitting fitting) {
    section.get(Tables.FILE);
    return new SampleColumn(unit, section, fitting, true);
  }

  /** That of a sample from a file. */
  public Ledger ledger() {
    return Objects.requireNonNull(file).ledger();
  }

  /** The first row of each of its values. */
  public List<Table.Row> rows() {
    return Objects.requireNonNull(file).rows();
  }

  /** How many times each row counts. */
  public double[] counts() {
    return SampleFile.massKey(section).isPresent()
        ? masses()
        : Indexed.array(values.length, row -> 1);
  }

  /** With any {@code deductible} and {@code limit} applied. */
  double[] values() {
    double limit = section.find(LawReader.LIMIT).orElse(Double.POSITIVE_INFINITY);
    DoubleStream kept = Arrays.stream(values);
    if (section.has(LawReader.DEDUCTIBLE)) {
      kept = kept.map(PiecewiseLinear.hinge(0, section.get(LawReader.DEDUCTIBLE), 1)::at);
    }
    return kept.map(value -> Math.min(value, limit)).toArray();
  }

  public double[] rawValues() {
    return values.clone();
  }

  double[] masses() {
    return masses.clone();
  }

  /** With any fitted {@code tail}, and then any {@code deductible} and {@code limit}. */
  public Law law() {
    GeneralizedPareto tail = section.find(TAIL).map(this::tail).orElse(null);
    return LawReader.limited(new EmpiricalLaw(values, masses, tail), section);
  }

  private GeneralizedPareto tail(Setting tail) {
    Setting threshold = tail.get(THRESHOLD);
    var fit = new TailFit(values, masses, threshold.number());
    if (fit.exceedances() < FEWEST_EXCEEDANCES) {
      throw threshold.error(
          "has only %d values above it, and a tail needs at least %d. Lower it.",
          fit.exceedances(), FEWEST_EXCEEDANCES);
    }
    GeneralizedPareto fitted = fit.fit().orElse(null);
    if (fitted == null) {
      throw threshold.error(
          "leaves values to which no generalized Pareto tail fits. Change it, or remove the tail.");
    }
    fitting.record(unit, "tail_threshold", fitted.threshold());
    fitting.record(unit, "tail_exceedances", fit.exceedances());
    fitting.record(unit, "tail_shape", fitted.shape());
    fitting.record(unit, "tail_scale", fitted.scale());
    if (fitted.threshold() > 0) {
      fitting.record(unit, "tail_hill", fit.hill());
    }
    return fitted;
  }

  private double[] masses(Key<?> key) {
    Setting given = section.at(key);
    double[] found = file == null ? given.numbers(values.length) : file.read(given.text(), true);
    double sum = Arrays.stream(found).sum();
    if (sum == 0) {
      throw given.error("sums to %s. Give some row a weight.", sum);
    }
    if (key.equals(SampleFile.PROBABILITY) && Math.abs(sum - 1) > Setting.SUM_TOLERANCE) {
      throw given.error(
          "sums to %s, not 1. Correct it, or give it as `weight` to have it scaled.", sum);
    }
    return found;
  }

  /** Moves each value along the least-squares line to one point in time. */
  private void detrend(Setting detrend) {
    double[] times = Objects.requireNonNull(file).read(detrend.get(BY).text(), false);
    var line = new SimpleRegression();
    IntStream.range(0, values.length).forEach(row -> line.addData(times[row], values[row]));
    if (!Double.isFinite(line.getSlope())) {
      throw detrend.error(
          BY, "has the same value in every row, so there is no trend. Name a column of years.");
    }
    double target = detrend.get(TO);
    Arrays.setAll(values, row -> values[row] + line.getSlope() * (target - times[row]));
    fitting.record(unit, "trend", line.getSlope());
  }
}
