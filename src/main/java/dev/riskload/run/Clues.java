package dev.riskload.run;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.Meaning;
import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.job.RowDates;
import dev.riskload.model.Indexed;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** What the headings and the cells of an unknown table say about its columns. */
record Clues(Table table) {

  static final String ROW_NUMBER =
      "|x|unnamed 0|row( ?names?)?|index|id|n|no|(scenario|sim|simulation|trial|iteration|path|run|sample|year)( (id|no|number))?";

  /** Whether simulated years are missing or repeat, so that a row is not one whole year. */
  boolean skipsYears() {
    int column = named("period|year( id)?|trial").map(table::column).orElse(-1);
    if (column < 0
        || !table.mostly(column, text -> text.matches("\\d{1,9}"))
        || IntStream.of(RowDates.candidates(table, true)).anyMatch(dated -> dated == column)) {
      return false;
    }
    var years =
        table.rows().stream()
            .map(row -> row.text(column))
            .filter(text -> text.matches("\\d{1,9}"))
            .mapToLong(Long::parseLong)
            .summaryStatistics();
    return years.getMax() - years.getMin() + 1 != years.getCount()
        && !table.columns().anyMatch(other -> Meaning.DEVELOPMENT.isIn(table.name(other)))
        && numberedHeadings() < 2;
  }

  /**
   * Two columns of periods that place each row in a cell of a triangle, whatever their names: the
   * origin, and then the development. Empty if there are none.
   */
  List<Integer> grid() {
    List<Table.Row> rows = table.rows();
    int[] periods =
        table
            .columns()
            .filter(
                column ->
                    table.mostly(column, Cells::hasDigit)
                        && !Meaning.PREMIUM.isIn(table.name(column))
                        && (!soundsLikeLosses(column) || Meaning.YEARS.isIn(table.name(column))))
            .filter(
                column -> 3 * counts(column).size() <= 2 * rows.size() && counts(column).size() > 3)
            .toArray();
    for (int one : periods) {
      for (int other : periods) {
        boolean tapers =
            Stream.of(one, other)
                .allMatch(
                    column ->
                        Set.copyOf(counts(column).values()).size()
                            > Math.min(counts(one).size(), counts(other).size()) / 2);
        if (one < other
            && tapers
            && rows.stream().map(row -> List.of(row.text(one), row.text(other))).distinct().count()
                == rows.size()) {
          // The oldest origin has the most rows; a calendar's oldest period has the fewest.
          IntPredicate isOrigin =
              column ->
                  table.mostly(column, text -> text.length() > 3)
                      && Collections.min(counts(column).entrySet(), Map.Entry.comparingByKey())
                              .getValue()
                          > 1;
          return isOrigin.test(one) || !isOrigin.test(other)
              ? List.of(one, other)
              : List.of(other, one);
        }
      }
    }
    return List.of();
  }

  private Map<String, Long> counts(int column) {
    return table.rows().stream()
        .collect(Collectors.groupingBy(row -> row.text(column), Collectors.counting()));
  }

  /** Rows that are placed in time twice may be a triangle's, under names that are not known. */
  boolean hasTwoPeriods() {
    Predicate<String> isPeriod =
        text ->
            Dates.isDate(text)
                || text.matches(
                    "(?i)(19|20)\\d\\d([-/ ]?([qhm]?\\d\\d?|\\d{4}))?|[qh]\\d\\W?\\d+|\\p{L}{3}\\W\\d+");
    IntStream periods =
        table
            .columns()
            .filter(
                column ->
                    table.mostly(column, isPeriod)
                        && !Meaning.YEARS.isIn(table.name(column))
                        && !soundsLikeLosses(column));
    return table.columns().anyMatch(column -> words(column).matches("dev\\w*( .*)?|lag"))
        || periods
                .filter(
                    column ->
                        !words(column)
                            .matches(".*(report|notif|clos|open|expir|incept|effective|updat).*"))
                .count()
            > 1;
  }

  /** Whether each value is positive and near the one before it, and far nearer than to the rest. */
  boolean drifts(int column) {
    Numbers numbers = table.numbers(column);
    double[] logs =
        table.rows().stream()
            .mapToDouble(row -> StrictMath.log(numbers.parse(row.text(column))))
            .filter(Double::isFinite)
            .toArray();
    double[] moves = Indexed.array(Math.max(0, logs.length - 1), i -> logs[i + 1] - logs[i]);
    boolean bothWays =
        DoubleStream.of(moves).anyMatch(move -> move > 0)
            && DoubleStream.of(moves).anyMatch(move -> move < 0);
    return moves.length >= 10
        && bothWays
        && StatUtils.variance(moves) < Math.min(0.01, 0.75 * StatUtils.variance(logs));
  }

  int[] losses() {
    return table.narrowed(
        amounts().toArray(),
        List.of(
            this::soundsLikeLosses,
            column -> words(column).matches("(total )?loss|total"),
            column -> Meaning.INCURRED.isIn(table.name(column))));
  }

  boolean soundsLikeLosses(int column) {
    return Stream.of(Meaning.AMOUNT, Meaning.PAID, Meaning.INCURRED)
            .anyMatch(meaning -> meaning.isIn(table.name(column)))
        && !words(column).matches("(obs )?values?");
  }

  /** The numeric columns that are not numbers of rows, dates or weights. */
  IntStream amounts() {
    int[] dates = RowDates.candidates(table, true);
    return numeric()
        .filter(
            column ->
                !words(column).matches(ROW_NUMBER)
                    && IntStream.of(dates).noneMatch(date -> date == column)
                    && !isWeight(column)
                    && Stream.of(Meaning.IDENTIFIER, Meaning.PREMIUM)
                        .noneMatch(meaning -> meaning.isIn(table.name(column))));
  }

  boolean isWeight(int column) {
    return Meaning.WEIGHT.isIn(table.name(column)) || table.sumsToOne(column, table.rows());
  }

  IntStream numeric() {
    return table.columns().filter(column -> table.mostly(column, Cells::isNumber));
  }

  /** In the header, or in the row below it if that is where they are. */
  long numberedHeadings() {
    Stream<Table.Row> rows =
        Stream.concat(
            Stream.of(table.header()),
            table.rows().stream()
                .limit(1)
                .filter(row -> row.text(0).isEmpty() || Meaning.DEVELOPMENT.isIn(row.text(0))));
    return rows.mapToLong(row -> row.cells().stream().filter(Cells::hasDigit).count())
        .max()
        .orElse(0);
  }

  boolean hasValue(String name, String value) {
    int column = table.column(name);
    return table.rows().stream()
        .anyMatch(row -> Cells.folded(row.text(column)).equalsIgnoreCase(value));
  }

  boolean has(String words) {
    return named(words).isPresent();
  }

  Optional<String> named(String words) {
    return table
        .columns()
        .filter(
            column ->
                words(column).matches(words)
                    || words(column).matches(words.replace("( .*)?", "").replace(" ", "")))
        .mapToObj(table::name)
        .findFirst();
  }

  String words(int column) {
    return Meaning.words(table.header().text(column));
  }
}
