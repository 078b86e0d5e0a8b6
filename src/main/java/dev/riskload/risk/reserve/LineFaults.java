package dev.riskload.risk.reserve;

import dev.riskload.input.InputException;
import dev.riskload.input.Table;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import dev.riskload.model.LineColumns;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** With {@code by}, a bad row spoils only its own line, so that the others can still be valued. */
final class LineFaults {
  private final Ledger ledger;
  private final Function<Table.Row, String> lineOf;
  private final Function<String, Map<String, String>> tagsOf;
  private final boolean separate;
  private final SortedMap<String, InputException> faults = new TreeMap<>();

  LineFaults(String name, Setting section, Ledger ledger) {
    this.ledger = ledger;
    separate = section.has(TriangleKeys.BY);
    if (!separate) {
      section.refuse(
          "applies only with `by`. Remove it.", TriangleKeys.PREFIX, TriangleKeys.SKIP_REFUSED);
      lineOf = row -> name;
      tagsOf = line -> Map.of();
      return;
    }
    var columns = new LineColumns(ledger.table(), section.get(TriangleKeys.BY), section);
    lineOf = columns::lineOf;
    tagsOf = columns::tagsOf;
  }

  /** The name of a row's risk. */
  String lineOf(Table.Row row) {
    return lineOf.apply(row);
  }

  Map<String, String> tagsOf(String line) {
    return tagsOf.apply(line);
  }

  /** Takes a step for one row, and holds any refusal against its line. */
  void attempt(Table.Row row, Runnable step) {
    try {
      step.run();
    } catch (InputException fault) {
      if (!separate) {
        throw fault;
      }
      faults.putIfAbsent(lineOf(row), fault);
    }
  }

  /** The cells of the lines that have no fault so far. */
  List<Cell> sound(List<Cell> cells) {
    return faults.isEmpty() ? cells : cells.stream().filter(cell -> isSound(cell.row())).toList();
  }

  boolean isSound(Table.Row row) {
    return !faults.containsKey(lineOf(row));
  }

  void requireSound(String line) {
    if (faults.containsKey(line)) {
      throw faults.get(line);
    }
  }

  /** Accounts for all the rows of some lines that are not valued. */
  void refuse(Set<String> lines) {
    ledger.leaveOut(Outcome.REFUSED, row -> lines.contains(lineOf(row)));
  }
}
