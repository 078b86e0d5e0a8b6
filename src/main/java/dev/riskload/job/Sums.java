package dev.riskload.job;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.InputException;
import dev.riskload.input.Meaning;
import dev.riskload.input.Table;
import dev.riskload.input.Totals;
import dev.riskload.input.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sees that no rows are added or pooled across a column without the run naming it. */
public final class Sums {
  public static final Key<Setting> SUM_OVER = Key.any("sum_over");

  private static final int MOST_KINDS = 30;
  private static final int VALUES_SHOWN = 6;

  private final Ledger ledger;
  private final Table table;
  private final List<Table.Row> rows;
  private final Set<Integer> meant = new TreeSet<>();
  private final List<Integer> others;
  private final Map<Integer, Map<String, Long>> counts = new HashMap<>();

  /** {@code known} are the columns that the reader uses, besides those of the amounts. */
  public Sums(Ledger ledger, List<Table.Row> rows, IntStream known) {
    this.ledger = ledger;
    this.rows = rows;
    table = ledger.table();
    Setting section = ledger.section();
    section.entriesOf(Tables.WHERE).keySet().forEach(name -> meant.add(table.column(name)));
    meant.addAll(summedOver(section, table));
    Set<Integer> used =
        IntStream.concat(known, IntStream.of(ledger.amountColumns()))
            .boxed()
            .collect(Collectors.toSet());
    others = table.columns().boxed().filter(column -> !used.contains(column)).toList();
  }

  /** The columns that a section's {@code sum_over} names. */
  public static List<Integer> summedOver(Setting section, Table table) {
    return section.find(SUM_OVER).stream()
        .flatMap(names -> names.oneOrMore().stream())
        .map(name -> table.column(name.text()))
        .toList();
  }

  /** For two rows where there should be one: the label that they differ in, and what to do. */
  public static Optional<String> toChoose(Table table, Table.Row row, Table.Row earlier) {
    return table
        .columns()
        .filter(
            column ->
                !row.text(column).equals(earlier.text(column))
                    && !table.mostly(column, Cells::isNumber))
        .boxed()
        .findFirst()
        .map(
            column ->
                Words.format(
                    ", where column %s has %s and not %s. Choose one, as with `where: {%s: %s}`.",
                    Words.quote(table.name(column)),
                    Words.quote(earlier.text(column)),
                    Words.quote(row.text(column)),
                    Words.printable(table.name(column)),
                    Words.printable(earlier.text(column))));
  }

  /**
   * For rows that each stand for one cell, and are added where they share it. Returns a row that no
   * column tells from an earlier one, if there is any.
   */
  public Optional<Table.Row> requireNamed(Function<Table.Row, Object> cell) {
    List<List<Table.Row>> shared = sharing(cell);
    List<Integer> labels = unmeant(shared);
    labels.removeIf(this::holdsAmounts);
    labels.sort(Comparator.comparingInt(column -> values(column).size()));
    // The fewest columns that tell the rows apart: a name is not needed beside its code.
    List<Integer> needed = new ArrayList<>(labels);
    List<Table.Row> left = repeats(shared, labels);
    List<Integer> dispensable = new ArrayList<>(labels);
    Collections.reverse(dispensable);
    dispensable.sort(Comparator.comparing(this::isCode));
    for (Integer column : dispensable) {
      needed.remove(column);
      if (needed.isEmpty() || repeats(shared, needed).size() > left.size()) {
        needed.add(column);
      }
    }
    warnOf(needed);
    return left.stream().findFirst();
  }

  /** For a listing, whose rows are there to be added, whichever claim they belong to. */
  public void requireKindsNamed(Function<Table.Row, Object> cell) {
    List<Integer> varying = unmeant(sharing(cell));
    warnOf(varying.stream().filter(this::holdsKinds).toList());
    remarkOn(
        "Added over",
        varying.stream().filter(column -> !holdsKinds(column) && !holdsAmounts(column)).toList());
  }

  /**
   * For rows that should each be a whole claim or scenario. Returns the columns by which those of
   * one differ, with their values, unless the job mentions them; or nothing, for mere repeats.
   */
  public Optional<String> splitBy(Function<Table.Row, Object> item) {
    List<List<Table.Row>> shared = sharing(item);
    List<Integer> columns = unmeant(shared);
    columns.removeIf(this::holdsAmounts);
    return split(shared, List.of()).isEmpty()
        ? Optional.empty()
        : Optional.of(
            columns.stream().limit(2).map(this::described).collect(Collectors.joining(" and ")));
  }

  /** For rows that stay apart, as claims or events do, but are taken as one population. */
  public void requireOnePopulation() {
    List<Integer> kinds =
        others.stream()
            .filter(column -> hasFewValues(column) && values(column).size() > 1)
            .toList();
    for (int column : kinds) {
      Set<String> values = values(column);
      boolean versions = Versions.byValues(values);
      if ((versions && (isPaired(column) || (!meant.contains(column) && repeatsAnItem(column))))
          || (!meant.contains(column)
              && Versions.byName(table, column, values, /* shareCells= */ false))) {
        throw versions(column);
      }
      if (!meant.contains(column) && (versions || Meaning.CURRENCY.isIn(table.heading(column)))) {
        warnOf(List.of(column));
      }
    }
    remarkOn("Taken together over", kinds.stream().filter(this::holdsKinds).toList());
  }

  /** The groups of rows that share a cell, once their versions are refused. */
  private List<List<Table.Row>> sharing(Function<Table.Row, Object> cell) {
    List<List<Table.Row>> shared =
        rows.stream()
            .collect(Collectors.groupingBy(cell, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(group -> group.size() > 1)
            .toList();
    List<Integer> varying = others.stream().filter(column -> varies(shared, column)).toList();
    for (int column : varying) {
      Set<String> values = values(column);
      boolean versions = Versions.byValues(values);
      // A claim's status may well be "paid" or "reported".
      boolean status = Meaning.words(table.heading(column)).contains("status");
      if ((versions && isPaired(column))
          || (!meant.contains(column)
              && ((versions && !status)
                  || Versions.byName(table, column, values, /* shareCells= */ true)
                  || values.stream().anyMatch(Totals::mayBeTotal)))) {
        throw versions(column);
      }
    }
    remarkOn("Added over", varying.stream().filter(meant::contains).toList());
    return shared;
  }

  /** The columns that still vary within a cell, once those that the job mentions are fixed. */
  private List<Integer> unmeant(List<List<Table.Row>> shared) {
    List<List<Table.Row>> alike = split(shared, List.of());
    return others.stream()
        .filter(column -> varies(alike, column))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private List<Table.Row> repeats(List<List<Table.Row>> shared, List<Integer> columns) {
    return split(shared, columns).stream().flatMap(group -> group.stream().skip(1)).toList();
  }

  private List<List<Table.Row>> split(List<List<Table.Row>> groups, List<Integer> columns) {
    List<Integer> all = Stream.concat(meant.stream(), columns.stream()).toList();
    if (all.isEmpty()) {
      return groups;
    }
    List<List<Table.Row>> parts = new ArrayList<>();
    for (List<Table.Row> group : groups) {
      Function<Table.Row, Object> key = row -> all.stream().map(row::text).toList();
      var byKey =
          group.stream()
              .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
      byKey.values().stream().filter(part -> part.size() > 1).forEach(parts::add);
    }
    return parts;
  }

  private static boolean varies(List<List<Table.Row>> groups, int column) {
    return groups.stream()
        .anyMatch(
            group ->
                group.stream()
                    .anyMatch(row -> !row.text(column).equals(group.get(0).text(column))));
  }

  /** Whether each value has as many rows, and one includes another, as incurred does paid. */
  private boolean isPaired(int column) {
    String words = values(column).stream().map(Meaning::words).collect(Collectors.joining(" "));
    boolean overlap = words.matches("(?=.*paid).*(incurred|reported).*|(?=.*gross).*\\bnet\\b.*");
    return overlap && Set.copyOf(counts(column).values()).size() == 1;
  }

  /** Whether one claim or event has a row for more than one of the column's values. */
  private boolean repeatsAnItem(int column) {
    Stream<Integer> ids =
        table.columns().boxed().filter(id -> id != column && isCode(id) && values(id).size() > 1);
    return ids.anyMatch(
        id ->
            varies(
                List.copyOf(
                    rows.stream().collect(Collectors.groupingBy(row -> row.text(id))).values()),
                column));
  }

  private boolean isCode(int column) {
    return Meaning.IDENTIFIER.isIn(table.header().text(column))
        || Meaning.words(table.header().text(column)).endsWith("code");
  }

  private boolean holdsAmounts(int column) {
    Set<String> values = values(column);
    if (isCode(column)
        || !values.stream()
            .limit(200)
            .allMatch(value -> Cells.isNumber(value) || Cells.isMissing(value))) {
      return false;
    }
    String heading = table.heading(column);
    return values.size() > Math.max(2, rows.size() / 2)
        || values.stream().anyMatch(value -> value.contains(".") || value.contains(","))
        || Stream.of(Meaning.PAID, Meaning.INCURRED, Meaning.PREMIUM, Meaning.AMOUNT)
            .anyMatch(meaning -> meaning.isIn(heading));
  }

  /** A few values that many rows share, such as lines or perils. */
  private boolean holdsKinds(int column) {
    int values = values(column).size();
    String name = Meaning.words(table.header().text(column));
    return values <= Math.min(MOST_KINDS, Math.max(2, rows.size() / 2))
        && !holdsAmounts(column)
        && !name.matches("(claim|policy|loss|file|event)( ?(id|no|nr|number|ref\\w*))?")
        && !table.mostly(column, Dates::isDate);
  }

  private InputException versions(int column) {
    String name = table.name(column);
    Optional<String> likeliest = Versions.likeliest(table, column, values(column));
    InputException refusal =
        table
            .header()
            .error(
                "column %s tells versions of one amount apart, so its rows cannot be added. Choose one, as with `where: {%s: %s}`%s.",
                described(column),
                Words.printable(name),
                Words.printable(likeliest.orElse(values(column).iterator().next())),
                isPaired(column)
                        || Versions.byName(table, column, values(column), /* shareCells= */ false)
                    ? ""
                    : "; or, if they are parts of a whole, name the column in `sum_over`");
    return likeliest
        .map(value -> refusal.suggesting(Tables.WHERE.name(), name, value))
        .orElse(refusal);
  }

  private void warnOf(List<Integer> columns) {
    if (!columns.isEmpty()) {
      ledger.warn(
          table.header().place(),
          "rows are added across %s, which the job does not mention. Choose among them with `where`, or add `sum_over: [%s]` if that is meant.",
          columns.stream().map(this::described).collect(Collectors.joining(" and ")),
          columns.stream().map(table::name).map(Words::printable).toList());
      remarkOn("Added over", columns);
    }
  }

  private void remarkOn(String verb, List<Integer> columns) {
    if (!columns.isEmpty()) {
      ledger.remark(
          "%s %s.",
          verb, columns.stream().map(this::described).collect(Collectors.joining(" and ")));
    }
  }

  private String described(int column) {
    Set<String> values = values(column);
    List<String> shown =
        values.stream()
            .limit(VALUES_SHOWN)
            .map(value -> value.isEmpty() ? "blank" : Words.quote(value))
            .toList();
    String more =
        values.size() > VALUES_SHOWN ? " and " + (values.size() - VALUES_SHOWN) + " more" : "";
    return Words.format("%s (%s%s)", Words.quote(table.name(column)), shown, more);
  }

  /** Stops early, so that a wide table of amounts is not counted for each of its risks. */
  private boolean hasFewValues(int column) {
    Stream<String> values = rows.stream().map(row -> Cells.canonical(row.text(column))).distinct();
    return values.limit(MOST_KINDS + 1).count() <= MOST_KINDS;
  }

  private Set<String> values(int column) {
    return counts(column).keySet();
  }

  private Map<String, Long> counts(int column) {
    Function<Table.Row, String> value = row -> Cells.canonical(row.text(column));
    return counts.computeIfAbsent(
        column,
        unused ->
            rows.stream()
                .collect(Collectors.groupingBy(value, LinkedHashMap::new, Collectors.counting())));
  }
}
