package dev.riskload.risk.reserve;

import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** Leaves out the parts of a triangle that lump earlier origins together, and says so. */
record PriorOrigins(Ledger ledger) {
  void leaveOutRows(int labelColumn) {
    ledger.leaveOut(Outcome.PRIOR, row -> LabelReader.isPrior(row.text(labelColumn))).stream()
        .findFirst()
        .ifPresent(row -> warn(row.place(), "the origin " + Words.quote(row.text(labelColumn))));
  }

  /**
   * "2019 & prior" is one origin if it starts as the others do, and is otherwise removed from
   * {@code cells}. Returns whether such an origin is kept.
   */
  boolean settleMixed(List<Cell> cells, Function<Cell, String> originText) {
    Map<String, Boolean> mixed = new HashMap<>();
    Predicate<Cell> isMixed =
        cell -> mixed.computeIfAbsent(originText.apply(cell), LabelReader::includesPrior);
    Cell any = cells.stream().filter(isMixed).findFirst().orElse(null);
    if (any == null) {
      return false;
    }
    Map<Label, NavigableMap<Integer, Double>> amounts = new HashMap<>();
    cells.stream()
        .filter(Cell::isReal)
        .forEach(
            cell ->
                amounts
                    .computeIfAbsent(cell.origin(), unused -> new TreeMap<>())
                    .merge(cell.development().number(), cell.amount(), Double::sum));
    var own = amounts.remove(any.origin());
    var firsts =
        amounts.values().stream()
            .mapToDouble(row -> row.firstEntry().getValue())
            .summaryStatistics();
    boolean alike =
        own != null
            && amounts.values().stream().allMatch(row -> row.firstKey() >= own.firstKey())
            && own.firstEntry().getValue() <= 1.5 * firsts.getMax()
            && own.firstEntry().getValue() >= firsts.getMin() / 2.5;
    if (alike) {
      ledger.remark(
          "The first origin is said to include earlier ones, but is of the others' size, and is taken as one.");
      return true;
    }
    cells.stream()
        .filter(isMixed)
        .forEach(cell -> ledger.leaveOut(Outcome.PRIOR, cell.row(), cell.column()));
    cells.removeIf(isMixed);
    warn(any.row().place(), "the first origin, with those before it,");
    return false;
  }

  void warn(Place place, String what) {
    ledger.warn(
        place,
        "%s mixes periods of different ages, so it is left out, and the reserve has nothing for it.",
        what);
  }
}
