package dev.riskload.job;

import dev.riskload.distribution.Law;
import dev.riskload.distribution.Lognormal;
import dev.riskload.input.Dates;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Fits a compound risk's frequency and severity to its {@code claims} listing. */
final class ClaimsReader {
  private ClaimsReader() {}

  /** Returns the severity, and fills in whatever the risk's {@code frequency} leaves out. */
  static Law fit(String name, Setting risk, Reading reading) {
    Setting section = risk.get("claims");
    section.allow(
        Reading.tableKeysAnd(
            "column", "where", "date", "years", "fit", "tail", "deductible", "limit"));
    var sample = new SampleColumn(name, section, reading);
    Table table = reading.table(section, List.of(section.get("column").text()));
    List<Table.Row> rows = RowFilter.apply(section, table);
    Setting frequency = risk.sectionOrEmpty("frequency");
    if (section.oneOf("date", "years").equals("years")) {
      frequency.getOrDefault("mean", String.valueOf(rows.size() / section.get("years").positive()));
    } else {
      double[] counts = yearlyCounts(section, table, rows);
      reading.record(name, "years", counts.length);
      frequency.getOrDefault("mean", String.valueOf(StatUtils.mean(counts)));
      if (frequency
              .find("distribution")
              .filter(family -> family.is("negative_binomial"))
              .isPresent()
          && frequency.whichOf("variance", "contagion").isEmpty()) {
        frequency.getOrDefault("contagion", String.valueOf(contagion(counts, frequency)));
      }
    }
    if (section
        .getOrDefault("fit", "empirical")
        .choice(List.of("empirical", "lognormal"))
        .equals("empirical")) {
      return sample.law();
    }
    section.refuse("applies only with `fit: empirical`. Remove it.", "tail");
    double[] logs = Arrays.stream(sample.rawValues()).map(StrictMath::log).toArray();
    double sigma = Math.sqrt(StatUtils.populationVariance(logs));
    if (!(sigma > 1e-8 && sigma <= 7)) {
      throw section
          .get("fit")
          .error(
              "is lognormal, which needs claims that differ and are all above 0. Use `fit: empirical`.");
    }
    reading.record(name, "severity_mu", StatUtils.mean(logs));
    reading.record(name, "severity_sigma", sigma);
    return LawReader.limited(new Lognormal(StatUtils.mean(logs), sigma), section);
  }

  private static double contagion(double[] counts, Setting frequency) {
    double mean = StatUtils.mean(counts);
    double variance = StatUtils.variance(counts);
    if (!(variance > mean)) {
      throw frequency.error(
          "is negative binomial, but the yearly counts have a variance of "
              + Words.number(variance)
              + ", no more than their mean. Use poisson.");
    }
    return (variance - mean) / (mean * mean);
  }

  /** For every calendar year from the first claim's to the last one's. */
  private static double[] yearlyCounts(Setting section, Table table, List<Table.Row> rows) {
    int column = table.column(section.get("date").text());
    var dates =
        new Dates(rows.stream().map(row -> row.text(column)).toList(), Reading.dateOrder(section));
    SortedMap<Integer, Integer> counts = new TreeMap<>();
    for (Table.Row row : rows) {
      String label = RowFilter.canonical(row.text(column));
      counts.merge(
          label.matches("\\d{4}")
              ? Integer.parseInt(label)
              : dates.read(label, row.place()).getYear(),
          1,
          Integer::sum);
    }
    return IntStream.rangeClosed(counts.firstKey(), counts.lastKey())
        .mapToDouble(year -> counts.getOrDefault(year, 0))
        .toArray();
  }
}
