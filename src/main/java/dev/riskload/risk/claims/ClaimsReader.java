package dev.riskload.risk.claims;

import dev.riskload.distribution.Law;
import dev.riskload.distribution.Lognormal;
import dev.riskload.input.Dates;
import dev.riskload.input.Table;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.RowFilter;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.risk.parametric.LawReader;
import dev.riskload.risk.sample.SampleColumn;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Fits a compound risk's frequency and severity to its {@code claims} listing. */
final class ClaimsReader {
  private static final Key<Double> YEARS = Key.positive("years");
  private static final Key<Boolean> EMPIRICAL =
      Key.either("fit", "empirical", "lognormal").orElse("empirical");
  private static final Keys LISTING =
      Keys.of(Tables.KEYS, Tables.COLUMN, Tables.WHERE, Tables.DATE);
  static final Keys KEYS = Keys.of(LISTING, YEARS, EMPIRICAL, SampleColumn.TAIL, LawReader.LIMITS);

  private final String name;
  private final Setting section;
  private final Fitting fitting;
  private final SampleColumn sample;

  /** By calendar year; or, with no dates, only their mean. */
  private final double[] counts;

  ClaimsReader(String name, Setting section, Fitting fitting) {
    this.name = name;
    this.section = section;
    this.fitting = fitting;
    sample = new SampleColumn(name, section, fitting);
    Table table = fitting.tables().read(section, List.of(section.get(Tables.COLUMN)));
    List<Table.Row> rows = RowFilter.apply(section, table);
    if (section.chooses(Tables.DATE, YEARS)) {
      counts = yearlyCounts(section, table, rows);
      fitting.record(name, "years", counts.length);
    } else {
      counts = new double[] {rows.size() / section.get(YEARS)};
    }
  }

  boolean isDated() {
    return section.has(Tables.DATE);
  }

  double yearlyMean() {
    return StatUtils.mean(counts);
  }

  double contagion(Setting frequency) {
    double mean = yearlyMean();
    double variance = StatUtils.variance(counts);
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

  /** For every calendar year from the first claim's to the last one's. */
  private static double[] yearlyCounts(Setting section, Table table, List<Table.Row> rows) {
    int column = table.column(section.get(Tables.DATE));
    var dates =
        new Dates(rows.stream().map(row -> row.text(column)).toList(), Tables.dateOrder(section));
    SortedMap<Integer, Integer> counts = new TreeMap<>();
    for (Table.Row row : rows) {
      String label = RowFilter.canonical(row.text(column));
      boolean bare = label.matches("\\d{4}");
      int year = bare ? Integer.parseInt(label) : dates.read(label, row.place()).getYear();
      counts.merge(year, 1, Integer::sum);
    }
    return IntStream.rangeClosed(counts.firstKey(), counts.lastKey())
        .mapToDouble(year -> counts.getOrDefault(year, 0))
        .toArray();
  }
}
