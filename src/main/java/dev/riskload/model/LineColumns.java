package dev.riskload.model;

import dev.riskload.input.Cells;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of {@code by}, whose values make a line, name it, and are its tags. */
public final class LineColumns {
  public static final Key<List<String>> BY = Key.of("by", LineColumns::names);
  public static final Key<String> PREFIX = Key.text("prefix");
  public static final Keys KEYS = Keys.of(BY, PREFIX);

  private final Table table;
  private final List<String> names;
  private final int[] columns;
  private final String prefix;
  private final Map<String, List<String>> values = new HashMap<>();

  /** {@code section} has any {@code prefix}. */
  public LineColumns(Table table, List<String> names, Setting section) {
    this.table = table;
    this.names = names;
    columns = names.stream().mapToInt(table::column).toArray();
    prefix = section.find(PREFIX).orElse("");
  }

  private static List<String> names(Setting by) {
    List<String> names = by.oneOrMore().stream().map(Setting::text).toList();
    if (names.stream().map(Cells::folded).distinct().count() < names.size()) {
      throw by.error("names a column twice. Name each once.");
    }
    return names;
  }

  public String lineOf(Table.Row row) {
    List<String> own = new ArrayList<>();
    for (int column : columns) {
      if (row.text(column).isEmpty()) {
        throw row.error(
            "column %s is blank, so the row belongs to no risk. Fill it in; or add `fill_down: %s` if it belongs with the row above.",
            Words.quote(table.name(column)), Words.printable(table.name(column)));
      }
      own.add(Cells.canonical(row.text(column)));
    }
    String line = prefix + String.join("/", own);
    if (!values.computeIfAbsent(line, unused -> own).equals(own)) {
      throw row.error(
          "this row and an earlier one are of different lines, but both would be named %s. Take the slash out of one of their values.",
          Words.quote(line));
    }
    return line;
  }

  /** For a line that some row has been found to be of. */
  public Map<String, String> tagsOf(String line) {
    List<String> own = Objects.requireNonNull(values.get(line));
    return IntStream.range(0, own.size()).boxed().collect(Collectors.toMap(names::get, own::get));
  }
}
