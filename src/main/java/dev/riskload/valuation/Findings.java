package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import dev.riskload.input.Words;
import dev.riskload.output.PartedTable;
import dev.riskload.output.ResultTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rows and warnings of one study, while it is finding them. */
public final class Findings {
  final Map<ResultTable<?>, List<Object>> rows = new HashMap<>();
  final List<String> warnings = new ArrayList<>();
  final List<PartedTable<?>> parted = new ArrayList<>();

  public <R> void add(ResultTable<R> table, R row) {
    rows.computeIfAbsent(table, unused -> new ArrayList<>()).add(row);
  }

  public <R> void addAll(ResultTable<R> table, Collection<R> more) {
    more.forEach(row -> add(table, row));
  }

  public void add(PartedTable<?> table) {
    parted.add(table);
  }

  public void parameter(String unit, String name, Estimate value) {
    add(ParameterRow.TABLE, new ParameterRow(unit, name, value));
  }

  public void warn(String warning, Object... values) {
    warnings.add(Words.format(warning, values));
  }
}
