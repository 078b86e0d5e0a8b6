package dev.riskload.model;

import dev.riskload.input.Cells;
import dev.riskload.input.Table;
import dev.riskload.input.Totals;
import dev.riskload.job.Key;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * An entry of {@code risks}; or, where its table has {@code by}, the entry that one of its lines
 * would have, with a {@code where} that picks that line.
 *
 * @param source the name of the entry in the job
 * @param tags those that {@code by} makes
 */
public record RiskEntry(String name, String source, Setting section, Map<String, String> tags) {
  /** {@code within} are the keys that lead from the entry to its table's section. */
  static List<RiskEntry> byLine(RiskEntry whole, List<Key<Setting>> within, Tables tables) {
    Setting section = whole.section;
    for (Key<Setting> key : within) {
      if (!section.has(key)) {
        return List.of(whole);
      }
      section = section.get(key);
    }
    if (!section.has(LineColumns.BY)) {
      section.refuse("applies only with `by`. Remove it.", LineColumns.PREFIX);
      return List.of(whole);
    }
    List<RiskEntry> lines = new ArrayList<>();
    for (var line : linesOf(section, tables).entrySet()) {
      Setting own = whole.section;
      for (var tag : new TreeMap<>(line.getValue()).entrySet()) {
        own =
            own.with(
                Stream.concat(
                        within.stream().map(Key::name),
                        Stream.of(Tables.WHERE.name(), tag.getKey()))
                    .toList(),
                tag.getValue());
      }
      lines.add(
          new RiskEntry(section.requireName(line.getKey()), whole.source, own, line.getValue()));
    }
    tables.notes().accountTogether(whole.name, lines.stream().map(RiskEntry::name).toList());
    return lines;
  }

  /**
   * Their tags, by name. Names that differ only in case are one line, as {@code where} takes them.
   */
  private static SortedMap<String, Map<String, String>> linesOf(Setting section, Tables tables) {
    List<String> names = section.get(LineColumns.BY);
    Table table = tables.read(section, names);
    var columns = new LineColumns(table, names, section);
    SortedMap<String, Map<String, String>> lines =
        new TreeMap<>(Comparator.comparing(Cells::folded));
    // Each line accounts for the rows itself, when it reads them.
    for (Table.Row row :
        new Tables(tables.job(), tables.files(), new Notes())
            .ledger("", section, table)
            .sifted()
            .someRows()) {
      if (names.stream().anyMatch(name -> Totals.mayBeTotal(row.text(table.column(name))))) {
        throw row.error(
            "this row seems to sum other lines, which `by` would then count twice. List the real lines in `where`, or give this one an entry of its own.");
      }
      String line = columns.lineOf(row);
      lines.computeIfAbsent(line, columns::tagsOf);
    }
    return lines;
  }
}
