package dev.riskload.basis;

import dev.riskload.input.Numbers;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a correlation matrix whose rows and columns are labelled with the names of risks. */
public final class CorrelationTable {
  /** One cell of the matrix; the risks are positions in the list of names. */
  public record Entry(int first, int second, double value, Place place) {}

  private CorrelationTable() {}

  /** The cells that are not blank, among the named risks. Other rows and columns are ignored. */
  public static List<Entry> entries(Table table, List<String> names) {
    int[] columns = names.stream().mapToInt(name -> table.find(name).orElse(-1)).toArray();
    int[] present = Arrays.stream(columns).filter(column -> column >= 0).toArray();
    if (present.length == 0) {
      throw table
          .header()
          .place()
          .error("no column is named after a risk. Label the rows and columns with: %s.", names);
    }
    int labels = labelColumn(table, names);
    Numbers numbers = table.numbers(present);
    List<Entry> entries = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      for (int first = 0; first < names.size(); first++) {
        if (!Table.sameName(row.text(labels), names.get(first))) {
          continue;
        }
        for (int second = 0; second < names.size(); second++) {
          if (columns[second] >= 0 && !row.text(columns[second]).isEmpty()) {
            entries.add(new Entry(first, second, numbers.read(row, columns[second]), row.place()));
          }
        }
      }
    }
    return entries;
  }

  private static int labelColumn(Table table, List<String> names) {
    return IntStream.range(0, table.header().cells().size())
        .filter(
            column ->
                table.rows().stream()
                    .anyMatch(
                        row ->
                            names.stream()
                                .anyMatch(name -> Table.sameName(row.text(column), name))))
        .findFirst()
        .orElseThrow(
            () ->
                table
                    .rows()
                    .get(0)
                    .place()
                    .error("the rows are not labelled. Put each risk's name in the first column."));
  }
}
