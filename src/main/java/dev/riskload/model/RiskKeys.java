package dev.riskload.model;

import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.Side;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys that models share, and the checks that go with them. */
public final class RiskKeys {
  private static final int MAX_YEARS = 200;

  public static final Key<String> MODEL = Key.text("model");
  public static final Key<Side> SIDE = Key.choice("side", Side.class).orElse("loss");
  public static final Key<Double> HORIZON =
      Key.number(
          "horizon", years -> years > 0 && years <= MAX_YEARS, "above 0 and at most 200 years");
  public static final Key<Setting> PATTERN = Key.any("pattern");

  /** A model that takes this key has its exceedance curves reported. */
  public static final Key<List<Double>> RETURN_PERIODS =
      Key.of("return_periods", RiskKeys::periods);

  public static final Key<Setting> TAGS = Key.any("tags");
  public static final Key<Setting> CURRENCY = Key.any("currency");

  /** Those that every model takes. */
  public static final Keys COMMON = Keys.of(MODEL, SIDE, TAGS, CURRENCY, PricingKeys.OF_UNIT);

  /** The same, for a risk whose whole amount is drawn at once. */
  public static final Keys STATIC = Keys.of(COMMON, HORIZON, PATTERN);

  private RiskKeys() {}

  /** The risk that a setting names. */
  public static Risk named(Setting name, List<Risk> risks) {
    List<String> names = risks.stream().map(Risk::name).toList();
    return risks.get(names.indexOf(name.name(names)));
  }

  public static Timing timing(Setting section, DiscountCurve curve) {
    if (section.whichOf(HORIZON, PATTERN).isEmpty()) {
      return Timing.UNDISCOUNTED;
    }
    if (section.has(HORIZON)) {
      return Timing.at(section.get(HORIZON), curve);
    }
    section.get(PATTERN).items().forEach(Setting::notNegative);
    return Timing.by(byPattern(1, section.get(PATTERN), "."), curve);
  }

  /** Risks that are drawn together are all known at the first one's horizon. */
  public static List<Timing> jointTimings(Map<String, Setting> members, DiscountCurve curve) {
    List<Timing> own = members.values().stream().map(section -> timing(section, curve)).toList();
    return own.stream()
        .map(timing -> new Timing(own.get(0).horizon(), timing.shares(), timing.discounted()))
        .toList();
  }

  /** {@code alternative} ends the remedy for a pattern that does not sum to 1. */
  public static Payments byPattern(double amount, Setting pattern, String alternative) {
    double[] shares = yearly(pattern);
    double sum = Arrays.stream(shares).sum();
    if (Math.abs(sum - 1) > Setting.SUM_TOLERANCE) {
      String remedy = sum < 1 ? "Add the missing" : "Remove the extra";
      throw pattern.error(
          "sums to %s, not 1. %s %s%s", sum, remedy, Math.abs(1 - sum), alternative);
    }
    return Payments.of(Arrays.stream(shares).map(share -> amount * share / sum).toArray());
  }

  public static double[] yearly(Setting list) {
    int years = list.items().size();
    if (years == 0 || years > MAX_YEARS) {
      throw list.error("has %s entries. Give 1 to %s, one for each year.", years, MAX_YEARS);
    }
    return list.items().stream().mapToDouble(Setting::number).toArray();
  }

  public static double volatility(Setting setting) {
    setting.notNegative();
    return setting.fraction(3);
  }

  /** Returns a risk, unless a simulation would miss its mean for its volatility. */
  public static <R extends Risk> R simulable(R risk, Setting blamed) {
    if (risk.logVariance() > Volatility.MAX_LOG_VARIANCE) {
      throw blamed.error(
          "gives the logarithm a variance of %s after %s years, and no feasible number of paths can value one above %s. Lower the volatility.",
          risk.logVariance(), risk.times().max().orElseThrow(), Volatility.MAX_LOG_VARIANCE);
    }
    return risk;
  }

  private static List<Double> periods(Setting list) {
    Stream<Double> periods = list.oneOrMore().stream().map(period -> period.between(1.001, 1e9));
    return periods.distinct().sorted().toList();
  }
}
