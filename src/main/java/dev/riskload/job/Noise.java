package dev.riskload.job;

import dev.riskload.input.Cells;
import dev.riskload.input.InputException;
import dev.riskload.input.Meaning;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Totals;
import dev.riskload.input.UnitsRow;
import dev.riskload.input.Words;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of any table that are not data: more of its header, notes, totals, another table. */
public final class Noise {
  static final Key<Boolean> KEEP_TOTALS = Key.flag("keep_totals");

  private static final Pattern STATISTIC =
      Pattern.compile(
          "((weighted|simple|volume weighted|total|sub total) )*(average|avg|mean|median|count|std ?dev\\w*|st ?dev|sd|standard deviation|variance|aal|t? ?va ?r( [\\d %]+)?|min(imum)?|max(imum)?|[lc]dfs?|link ratios?|age to age)");

  private Noise() {}

  static void leaveOut(Ledger ledger) {
    Table table = ledger.table();
    int amount = IntStream.of(ledger.amountColumns()).findFirst().orElse(1);
    List<Table.Row> starts =
        ledger.rows().stream()
            .filter(
                row ->
                    row.text(amount).equalsIgnoreCase(table.header().text(amount))
                        && repeatsHeader(row, ledger))
            .toList();
    if (!starts.isEmpty()) {
      throw stacked(table, starts, "the header is repeated here");
    }
    describeHeadings(ledger);
    List<Table.Row> rows = ledger.rows();
    for (int last = rows.size() - 1;
        last >= 0 && table.columns().count() > 1 && isNote(rows.get(last), ledger);
        last--) {
      ledger.leaveOut(Outcome.NOTE, rows.get(last));
    }
    if (!ledger.section().find(KEEP_TOTALS).orElse(false)) {
      leaveOutStatistics(ledger);
      leaveOutTotals(ledger);
    }
  }

  /** The refusal of tables that stand one above another. {@code starts} begin all but the first. */
  public static InputException stacked(Table table, List<Table.Row> starts, String evidence) {
    List<Long> lines =
        Stream.concat(Stream.of(table.header()), starts.stream())
            .map(row -> row.place().line())
            .toList();
    List<Table.Row> all = Stream.concat(Stream.of(table.header()), table.rows().stream()).toList();
    Map<String, String> titles = new LinkedHashMap<>();
    String title =
        table.headings().titles().stream().map(Noise::words).collect(Collectors.joining(" "));
    for (int i = 0; i < lines.size(); i++) {
      long from = lines.get(i);
      long to = i + 1 < lines.size() ? lines.get(i + 1) : Long.MAX_VALUE;
      List<Table.Row> own =
          all.stream()
              .filter(row -> row.place().line() >= from && row.place().line() < to)
              .toList();
      int end = own.size();
      while (end > 1 && own.get(end - 1).cells().stream().noneMatch(Cells::isNumber)) {
        end--;
      }
      int right = own.stream().flatMapToInt(Table.Row::filled).max().orElse(0);
      titles.put(table.range(own.get(0), own.get(end - 1), 0, right).toString(), title);
      title = own.stream().skip(end).map(Noise::words).collect(Collectors.joining(" "));
    }
    return several(starts.get(0).place(), evidence, titles);
  }

  /** The refusal of several tables, given each one's range and its title, which may be empty. */
  public static InputException several(Place place, String evidence, Map<String, String> titles) {
    List<String> choices = new ArrayList<>();
    titles.forEach(
        (range, title) ->
            choices.add(title.isEmpty() ? range : range + " for " + Words.quote(title)));
    return place
        .error(
            "%s, so the file holds more than one table. Choose one with `range`: %s.",
            evidence, choices)
        .suggestingPaid("range", titles);
  }

  private static String words(Table.Row row) {
    return row.filled().mapToObj(row::text).collect(Collectors.joining(" "));
  }

  private static boolean repeatsHeader(Table.Row row, Ledger ledger) {
    Table.Row header = ledger.table().header();
    IntPredicate same = column -> row.text(column).equalsIgnoreCase(header.text(column));
    IntPredicate named = column -> !row.text(column).isEmpty() && !Cells.isNumber(row.text(column));
    return IntStream.of(ledger.amountColumns()).filter(same).anyMatch(named)
        || (header.filled().allMatch(same)
            && row.filled().allMatch(same)
            && (header.filled().count() > 2 || header.filled().anyMatch(named)));
  }

  private static void describeHeadings(Ledger ledger) {
    for (Table.Row row : ledger.table().headings().below()) {
      for (int column : ledger.amountColumns()) {
        if (UnitsRow.isOne(row)
            && !row.text(column).isEmpty()
            && ledger.amountColumns().length == 1) {
          ledger.remark("The amounts are in %s.", Words.quote(row.text(column)));
        }
      }
    }
    List<Table.Row> below = ledger.table().headings().below();
    // pandas ends its header with the name of the index, alone.
    boolean closed =
        !below.isEmpty() && below.get(below.size() - 1).filled().allMatch(column -> column == 0);
    below.stream()
        .filter(
            row ->
                !closed
                    && !UnitsRow.isOne(row)
                    && !row.text(0).isEmpty()
                    && !namesAColumn(ledger, row))
        .findFirst()
        .ifPresent(
            row ->
                ledger.warn(
                    row.place(),
                    "this row has no numbers, so it is taken as a part of the header. Correct it if it is data."));
  }

  /** Whether the job names some column by two rows' words. */
  private static boolean namesAColumn(Ledger ledger, Table.Row heading) {
    Table table = ledger.table();
    return heading
        .filled()
        .anyMatch(
            column ->
                ledger.section().entries().values().stream()
                    .anyMatch(value -> value.is(table.heading(column))));
  }

  /** Words alone in a row, such as a source or a footnote. */
  private static boolean isNote(Table.Row row, Ledger ledger) {
    int[] filled = row.filled().toArray();
    String text = row.text(filled[0]);
    boolean isAmount = IntStream.of(ledger.amountColumns()).anyMatch(column -> column == filled[0]);
    return filled.length == 1 && !isAmount && text.matches("(?s)(?=.*\\p{L}{3}).*(:|\\h\\S+\\h).*");
  }

  /** An average, a count and the like, at the foot of a table. */
  private static void leaveOutStatistics(Ledger ledger) {
    List<Table.Row> rows = ledger.rows();
    Function<Table.Row, String> label = row -> row.text(row.filled().findFirst().orElse(0));
    Predicate<Table.Row> isStatistic =
        row -> STATISTIC.matcher(Meaning.words(label.apply(row))).matches();
    int first = rows.size();
    while (first > 0
        && (isStatistic.test(rows.get(first - 1))
            || Totals.mayBeTotal(label.apply(rows.get(first - 1))))) {
      first--;
    }
    List<Table.Row> found = rows.subList(first, rows.size()).stream().filter(isStatistic).toList();
    if (first < 2 || found.isEmpty() || rows.subList(0, first).stream().anyMatch(isStatistic)) {
      return;
    }
    found.forEach(row -> ledger.leaveOut(Outcome.TOTAL, row));
    // Among rows that are named in words, it may be one more of them.
    if (!Cells.hasDigit(label.apply(rows.get(first - 1)))) {
      ledger.warn(
          found.get(0).place(),
          "the row %s is taken for a summary of those above, and is left out. If it is data, add `keep_totals: true`.",
          Words.quote(label.apply(found.get(0))));
    }
  }

  private static void leaveOutTotals(Ledger ledger) {
    var totals = new Totals(ledger.table(), ledger.rows(), ledger.amountColumns(), ledger::amount);
    Predicate<Table.Row> askedFor = RowFilter.asksForTotal(ledger);
    Set<Totals.Evidence> told = EnumSet.of(Totals.Evidence.LABEL_AND_SUM);
    for (var total : totals.found()) {
      Table.Row row = total.getKey();
      if (!askedFor.test(row)) {
        ledger.leaveOut(Outcome.TOTAL, row);
        if (told.add(total.getValue())) {
          String cause =
              total.getValue() == Totals.Evidence.SUM
                  ? "has no label, but is the sum of the rows above it"
                  : "is called a total, though the rows around it do not add up to it";
          ledger.warn(
              row.place(),
              "this row %s. It is left out, as is any like it; if they are data, add `keep_totals: true`.",
              cause);
        }
      }
    }
    totals
        .doubtful()
        .ifPresent(
            row ->
                ledger.warn(
                    row.place(),
                    "this row is the sum of those above it, and is read as data. If it is a total, remove it; if not, add `keep_totals: true`."));
  }
}
