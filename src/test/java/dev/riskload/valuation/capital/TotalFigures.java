package dev.riskload.valuation.capital;

import dev.riskload.output.Column;
import dev.riskload.output.ResultTable;
import dev.riskload.run.Job;
import dev.riskload.testing.Jobs;
import dev.riskload.valuation.Results;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Every figure that a run reports of its total and its segments, by table, row and column. */
final class TotalFigures {
  /** {@code isMoney} tells an amount from a probability, a ratio or a time. */
  record Figure(double value, double error, boolean isMoney) {}

  private static final Set<String> NOT_MONEY = Set.of("weight", "discount_factor", "exchange_rate");

  private TotalFigures() {}

  static SortedMap<String, Figure> of(Job job) {
    Results results = Jobs.value(job);
    SortedMap<String, Figure> figures = new TreeMap<>();
    // A distribution is read at points of its own, and a correlation is with a member.
    job.studies().stream()
        .flatMap(study -> study.tables().stream())
        .filter(table -> !List.of("distribution", "correlation").contains(table.name()))
        .forEach(table -> add(table, results, figures));
    return figures;
  }

  private static <R> void add(ResultTable<R> table, Results results, Map<String, Figure> figures) {
    for (R row : results.rows(table)) {
      String label =
          table.columns().stream()
              .filter(
                  column -> column.role() == Column.Role.LABEL && column.value().apply(row) != null)
              .map(column -> column.name() + "=" + column.value().apply(row))
              .collect(Collectors.joining(" ", table.name() + " ", " "));
      if (label.contains(" unit=") && !label.contains(" unit=total ")) {
        continue;
      }
      for (Column<R> column : table.columns()) {
        if (column.role() != Column.Role.LABEL
            && column.role() != Column.Role.ERROR
            && column.value().apply(row) instanceof Double value) {
          double error =
              column.error() == null ? 0 : (double) table.column(column.error()).value().apply(row);
          figures.put(
              label + column.name(),
              new Figure(
                  value,
                  error,
                  column.role() == Column.Role.AMOUNT && !NOT_MONEY.contains(column.name())));
        }
      }
    }
  }
}
