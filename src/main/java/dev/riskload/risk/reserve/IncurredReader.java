package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Numbers;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the incurred triangle beside a paid one: another column, or another part of a table. */
final class IncurredReader {
  /** The first of these that places the paid amounts is what a plain name replaces. */
  private static final List<Key<String>> PLACING =
      List.of(TriangleKeys.VALUE, TriangleKeys.COLUMNS, TriangleKeys.BLOCK, Tables.SHEET);

  private final Setting given;

  /** The paid triangle's, with what differs. */
  private final Setting section;

  /** Null if the amounts are on the paid triangle's own rows. */
  private final @Nullable TriangleLines lines;

  IncurredReader(String unit, Setting paid, TriangleLines paidLines, Tables tables) {
    given = paid.get(TriangleKeys.INCURRED);
    boolean besidePaid =
        !paidLines.table().isWide()
            && (!given.isSection()
                || (given.has(TriangleKeys.VALUE)
                    && Keys.of(TriangleKeys.VALUE, TriangleKeys.TAIL, TriangleKeys.TAIL_ERROR)
                        .names()
                        .containsAll(given.entries().keySet())));
    section =
        paid.changedBy(
            given.isSection()
                ? given
                : given.under(besidePaid ? TriangleKeys.VALUE : placing(paid)));
    if (besidePaid) {
      lines = null;
      paidLines
          .table()
          .ledger()
          .remark(
              "The incurred amounts are column %s%s.",
              Words.quote(section.get(TriangleKeys.VALUE)),
              paid.find(TriangleKeys.BULK).map(name -> " less " + Words.quote(name)).orElse(""));
    } else {
      paid.refuse(
          "needs `incurred` to be a column beside the paid one. Take it off in the file.",
          TriangleKeys.BULK);
      lines = new TriangleLines(unit, section, tables);
      lines.table().ledger().readFor("incurred");
    }
  }

  Setting section() {
    return section;
  }

  Triangle triangle(Line line) {
    Triangle paid = line.triangle();
    Place place = Place.of(given.place() + ": the incurred amounts of " + line.name());
    if (lines != null && !lines.names().contains(line.name())) {
      throw place.error("their table has no rows for this line. Add them.");
    }
    Triangle incurred =
        lines == null
            ? line.lines()
                .beside(
                    line.name(),
                    place,
                    line.lines().table().ledger().table().column(section.get(TriangleKeys.VALUE)),
                    amounts(line.lines()))
            : lines.triangle(
                line.name(), place, warning -> line.warn("in the incurred triangle, %s", warning));
    if (!describe(incurred).equals(describe(paid))
        || IntStream.range(0, paid.origins())
            .anyMatch(origin -> incurred.start(origin) != paid.start(origin))) {
      throw place.error(
          "they have %s, but the paid ones have %s. Give both the same origins and latest diagonal, with 0 where nothing is paid.",
          describe(incurred), describe(paid));
    }
    List<String> below =
        IntStream.range(0, paid.origins())
            .filter(origin -> incurred.paid(origin) < 0.99 * paid.paid(origin))
            .mapToObj(paid::label)
            .toList();
    if (2 * below.size() > paid.origins()) {
      line.warn(
          "the incurred amounts are below the paid ones for %s. Give paid plus case reserves, as `cumulative` says, and in the same units.",
          below);
    }
    if (incurred.paidToDate() == paid.paidToDate() && paid.paidToDate() != 0) {
      line.warn(
          "the incurred amounts equal the paid ones, so there are no case reserves. Check `incurred`.");
    }
    return incurred;
  }

  private Key<String> placing(Setting paid) {
    return PLACING.stream()
        .filter(paid::has)
        .findFirst()
        .orElseThrow(
            () ->
                given.error(
                    "names a column, but the table is wide. Say where the incurred triangle is, as {sheet: Incurred}, {file: incurred.csv} or {range: A14:K24}."));
  }

  private ToDoubleFunction<Table.Row> amounts(TriangleLines paid) {
    ToDoubleFunction<Table.Row> whole = column(paid, section.get(TriangleKeys.VALUE));
    ToDoubleFunction<Table.Row> bulk =
        section.find(TriangleKeys.BULK).map(name -> column(paid, name)).orElse(row -> 0);
    return row -> whole.applyAsDouble(row) - bulk.applyAsDouble(row);
  }

  private static ToDoubleFunction<Table.Row> column(TriangleLines paid, String name) {
    Table table = paid.table().ledger().table();
    int column = table.column(name);
    Numbers numbers = table.numbers(column);
    return row ->
        Cells.isDash(row.text(column)) || (row.text(column).isEmpty() && !paid.isCumulative())
            ? 0
            : numbers.read(row, column);
  }

  private static String describe(Triangle triangle) {
    return Words.format(
        "%s from %s, the newest %s old",
        Words.count(triangle.origins(), "origin"),
        triangle.span(),
        Words.count(triangle.ageNow(triangle.origins() - 1), "month"));
  }
}
