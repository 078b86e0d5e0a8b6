package dev.riskload.risk.claims;

import dev.riskload.distribution.Law;
import dev.riskload.distribution.Lognormal;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.RowDates;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.risk.parametric.LawReader;
import dev.riskload.risk.sample.SampleColumn;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Fits a compound risk's frequency and severity to its {@code claims} listing. */
final class ClaimsReader {
  private static final Key<Double> YEARS = Key.positive("years");
  private static final Key<Boolean> EMPIRICAL =
      Key.either("fit", "empirical", "lognormal").orElse("empirical");
  private static final Keys LISTING = Keys.of(Tables.KEYS, Tables.COLUMN, SampleColumn.ROWS);
  static final Keys KEYS = Keys.of(LISTING, YEARS, EMPIRICAL, SampleColumn.TAIL, LawReader.LIMITS);

  private final String name;
  private final Setting section;
  private final Fitting fitting;
  private final SampleColumn sample;

  /** Null if the job gives the years. */
  private final @Nullable ListingSpan span;

  private final double years;

  ClaimsReader(String name, Setting section, Fitting fitting) {
    this.name = name;
    this.section = section;
    this.fitting = fitting;
    sample = SampleColumn.ofListing(name, section, fitting);
    if (section.has(YEARS) || RowDates.areDenied(section) || !section.chooses(Tables.DATE, YEARS)) {
      span = null;
      years = section.get(YEARS);
    } else {
      span = new ListingSpan(sample, fitting);
      years = span.years();
      fitting.record(name, "years", years);
    }
  }

  boolean hasNoLosses() {
    return Arrays.stream(sample.rawValues()).allMatch(claim -> claim == 0);
  }

  boolean isDated() {
    return span != null;
  }

  double yearlyMean() {
    return Arrays.stream(sample.counts()).sum() / years;
  }

  double contagion(Setting frequency) {
    double mean = yearlyMean();
    double variance = StatUtils.variance(Objects.requireNonNull(span).wholeYearCounts());
    if (!(variance > mean)) {
      throw frequency.error(
          "is negative binomial, but the yearly counts have a variance of %s, no more than their mean. Use poisson.",
          variance);
    }
    return (variance - mean) / (mean * mean);
  }

  Law severity() {
    if (section.get(EMPIRICAL)) {
      return sample.law();
    }
    section.refuse("applies only with `fit: empirical`. Remove it.", SampleColumn.TAIL);
    if (Arrays.stream(sample.counts()).distinct().count() > 1) {
      throw section.error(
          EMPIRICAL, "is lognormal, which takes no `weight`. Use `fit: empirical`.");
    }
    double[] logs = Arrays.stream(sample.rawValues()).map(StrictMath::log).toArray();
    double sigma = Math.sqrt(StatUtils.populationVariance(logs));
    if (!(sigma > 1e-8 && sigma <= 7)) {
      throw section.error(
          EMPIRICAL,
          "is lognormal, which needs claims that differ and are all above 0. Use `fit: empirical`.");
    }
    fitting.record(name, "severity_mu", StatUtils.mean(logs));
    fitting.record(name, "severity_sigma", sigma);
    return LawReader.limited(new Lognormal(StatUtils.mean(logs), sigma), section);
  }
}
