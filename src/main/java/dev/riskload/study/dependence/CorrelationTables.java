package dev.riskload.study.dependence;

import dev.riskload.model.Correlation;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.HtmlTable;
import dev.riskload.output.report.TableLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Correlations as a matrix, or as the strongest pairs where a matrix would not fit on a page. */
public final class CorrelationTables {
  private static final int LARGEST_MATRIX = 14;
  private static final int MOST_PAIRS = 20;

  private CorrelationTables() {}

  private record Pair(String first, String second, double correlation) {}

  public static List<HtmlTable> assumed(Correlation correlation) {
    List<String> names = correlation.names();
    if (correlation.groups().size() == names.size()) {
      return List.of();
    }
    List<Pair> pairs = new ArrayList<>();
    for (int row = 0; row < names.size(); row++) {
      for (int column = 0; column < row; column++) {
        pairs.add(new Pair(names.get(row), names.get(column), correlation.get(row, column)));
      }
    }
    return table("Correlations assumed between risks", names, pairs);
  }

  public static List<HtmlTable> found(List<UnitCorrelation> rows) {
    List<Pair> pairs = new ArrayList<>();
    for (UnitCorrelation row : rows) {
      // Each pair comes in both orders.
      if (row.unit().compareTo(row.other()) < 0 && Double.isFinite(row.normalScore().value())) {
        pairs.add(new Pair(row.unit(), row.other(), row.normalScore().value()));
      }
    }
    Set<String> names = Groups.grouped(rows, UnitCorrelation::unit).keySet();
    return table(
        "Resulting correlations of present values, by normal score", List.copyOf(names), pairs);
  }

  private static List<HtmlTable> table(String caption, List<String> names, List<Pair> pairs) {
    if (pairs.isEmpty()) {
      return List.of();
    }
    return names.size() <= LARGEST_MATRIX
        ? matrix(caption, names, pairs)
        : strongest(caption, pairs);
  }

  /** The lower triangle. Columns are numbered, since names would be too wide. */
  private static List<HtmlTable> matrix(String caption, List<String> names, List<Pair> pairs) {
    Map<List<String>, String> cells = new HashMap<>();
    for (Pair pair : pairs) {
      int first = names.indexOf(pair.first());
      int second = names.indexOf(pair.second());
      cells.put(
          List.of(names.get(Math.max(first, second)), names.get(Math.min(first, second))),
          AmountFormat.fixed(pair.correlation(), 2));
    }
    var table = new TableLayout<>(names, "Unit", name -> (names.indexOf(name) + 1) + ". " + name);
    for (String column : names) {
      table.number(
          String.valueOf(names.indexOf(column) + 1),
          row -> row.equals(column) ? "1.00" : cells.getOrDefault(List.of(row, column), ""));
    }
    return table.html(caption, "");
  }

  private static List<HtmlTable> strongest(String caption, List<Pair> pairs) {
    var bySize = Comparator.comparingDouble((Pair pair) -> Math.abs(pair.correlation()));
    List<Pair> shown = pairs.stream().sorted(bySize.reversed()).limit(MOST_PAIRS).toList();
    DoubleSummaryStatistics all = pairs.stream().mapToDouble(Pair::correlation).summaryStatistics();
    return new TableLayout<>(shown, "Unit", Pair::first)
        .totals(pair -> false)
        .text("With", Pair::second)
        .number("Correlation", pair -> AmountFormat.fixed(pair.correlation(), 2))
        .html(
            caption,
            String.format(
                Locale.ROOT,
                "The strongest %d of %,d pairs, which range from %s to %s with a mean of %s.",
                shown.size(),
                all.getCount(),
                AmountFormat.fixed(all.getMin(), 2),
                AmountFormat.fixed(all.getMax(), 2),
                AmountFormat.fixed(all.getAverage(), 2)));
  }
}
