package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.Meaning;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the columns of a table in long form by their headings, where the job does not name them.
 */
record LongColumns(Setting section, Table table) {
  int origin() {
    return find(
        TriangleKeys.ORIGIN,
        column ->
            says(column, Meaning.ORIGIN)
                && table.mostly(column, Cells::hasDigit)
                && !says(column, Meaning.DEVELOPMENT),
        List.of(
            words("origin|accident\\w*|ay|loss|dol"),
            column -> table.mostly(column, Dates::isDate)));
  }

  int development() {
    return find(
        TriangleKeys.DEVELOPMENT,
        this::isDevelopment,
        List.of(
            words("payments?|paid|transaction"),
            words("dev\\w*"),
            words("lag"),
            words("calendar"),
            column -> table.mostly(column, Dates::isDate)));
  }

  int value(int origin, int development) {
    IntPredicate amounts =
        column ->
            column != origin
                && column != development
                && !isDevelopment(column)
                && !says(column, Meaning.ORIGIN)
                && !says(column, Meaning.IDENTIFIER)
                && !says(column, Meaning.PREMIUM)
                && !words("counts?").test(column)
                && table.mostly(column, Cells::isNumber);
    return find(
        TriangleKeys.VALUE,
        amounts,
        List.of(
            column -> says(column, Meaning.PAID),
            column -> says(column, Meaning.AMOUNT) || says(column, Meaning.INCURRED),
            column -> !says(column, Meaning.INCURRED),
            column -> says(column, Meaning.CUMULATIVE)));
  }

  boolean hasDevelopment() {
    return table.columns().anyMatch(this::isDevelopment);
  }

  private boolean isDevelopment(int column) {
    return says(column, Meaning.DEVELOPMENT) && table.mostly(column, Cells::hasDigit);
  }

  /** Each preference narrows the choice, unless it would leave nothing. */
  private int find(Key<String> key, IntPredicate possible, List<IntPredicate> preferences) {
    if (section.has(key)) {
      return table.column(section.get(key));
    }
    int[] found = table.narrowed(table.columns().filter(possible).toArray(), preferences);
    if (found.length != 1) {
      IntStream shown = found.length == 0 ? table.columns() : IntStream.of(found);
      throw section.error(
          "has no `%s`, and the headings do not settle it. Name one of: %s.",
          key.name(), shown.mapToObj(table::name).map(Words::quote).toList());
    }
    return table.column(section.get(key.orElse(table.name(found[0]))));
  }

  private boolean says(int column, Meaning meaning) {
    return meaning.isIn(table.name(column));
  }

  private IntPredicate words(String words) {
    return column -> Meaning.words(table.name(column)).matches("(.* )?(" + words + ")( .*)?");
  }
}
