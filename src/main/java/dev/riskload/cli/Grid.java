package dev.riskload.cli;

import dev.riskload.input.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Rows for a terminal, with text aligned left and numbers right. Long output comes in pages. */
final class Grid {
  private static final int PAGE = 1000;

  private final List<String> header;
  private final PrintWriter out;
  private final List<List<String>> page = new ArrayList<>();
  private final boolean[] numeric;

  Grid(List<String> header, PrintWriter out) {
    this.header = header.stream().map(Words::printable).toList();
    this.out = out;
    numeric = new boolean[header.size()];
  }

  void add(List<? extends @Nullable Object> row) throws IOException {
    List<String> cells = new ArrayList<>();
    for (Object value : row) {
      numeric[cells.size()] |= value instanceof Number;
      cells.add(Words.printable(text(value).replace("\n", "; ")));
    }
    page.add(cells);
    if (page.size() == PAGE) {
      flush();
      Export.requireOpen(out);
    }
  }

  static String text(@Nullable Object value) {
    return value instanceof Double number ? Words.number(number) : Objects.toString(value, "");
  }

  void flush() {
    if (page.isEmpty()) {
      return;
    }
    page.add(0, header);
    int[] widths = new int[header.size()];
    page.forEach(row -> Arrays.setAll(widths, at -> Math.max(widths[at], row.get(at).length())));
    for (List<String> row : page) {
      var line = new StringJoiner("  ");
      for (int column = 0; column < widths.length; column++) {
        line.add(Words.padded(row.get(column), widths[column], numeric[column]));
      }
      out.println(line.toString().stripTrailing());
    }
    page.clear();
  }
}
