package dev.riskload.job;

import dev.riskload.input.Numbers;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A table's rows while they are being read. Each is used until it is left out for a reason, so the
 * {@link #account} adds up to the file whatever a reader does.
 */
public final class Ledger {
  private final String unit;
  private final Setting section;
  private final Table table;
  private final int[] amountColumns;
  private final Numbers numbers;
  private final Notes notes;
  private final List<String> remarks = new ArrayList<>();
  private final IdentityHashMap<Table.Row, Outcome> leftOut = new IdentityHashMap<>();
  private final IdentityHashMap<Table.Row, Map<Integer, Outcome>> cellsLeftOut =
      new IdentityHashMap<>();
  private final IdentityHashMap<Table.Row, String> owners = new IdentityHashMap<>();
  private String purpose = "";

  Ledger(String unit, Setting section, Table table, int[] amountColumns, Notes notes) {
    this.unit = unit;
    this.section = section;
    this.table = table;
    this.amountColumns = amountColumns.clone();
    this.notes = notes;
    numbers = table.numbers(amountColumns);
    table.headings().below().forEach(row -> leftOut.put(row, Outcome.HEADING));
  }

  /** Leaves out what is no data, and then what the section's {@code where} does not select. */
  public Ledger sifted() {
    Noise.leaveOut(this);
    RowFilter.apply(this);
    return this;
  }

  public Table table() {
    return table;
  }

  /** Those that are still in use, in the file's order. */
  public List<Table.Row> rows() {
    return table.rows().stream().filter(row -> !leftOut.containsKey(row)).toList();
  }

  /** The same, but there must be some. */
  public List<Table.Row> someRows() {
    List<Table.Row> rows = rows();
    if (rows.isEmpty()) {
      Stream<Outcome> reasons = table.requireRows().rows().stream().map(leftOut::get).distinct();
      throw table
          .header()
          .error("every row is left out (%s). Add the data.", reasons.map(Outcome::words).toList());
    }
    return rows;
  }

  /** Those that were left out for a reason. */
  public List<Table.Row> rows(Outcome outcome) {
    return table.rows().stream().filter(row -> leftOut.get(row) == outcome).toList();
  }

  /** Returns the rows that it newly leaves out. */
  public List<Table.Row> leaveOut(Outcome outcome, Predicate<Table.Row> test) {
    List<Table.Row> found = rows().stream().filter(test).toList();
    found.forEach(row -> leaveOut(outcome, row));
    return found;
  }

  public void leaveOut(Outcome outcome, Table.Row row) {
    leftOut.put(row, outcome);
  }

  /** One amount of a row. */
  public void leaveOut(Outcome outcome, Table.Row row, int column) {
    cellsLeftOut.computeIfAbsent(row, unused -> new HashMap<>()).put(column, outcome);
  }

  /** Counts a row under one of the units that the section makes. */
  public void assign(Table.Row row, String owner) {
    if (!owner.equals(unit)) {
      owners.put(row, owner);
    }
  }

  /** Tells this reading apart from the unit's main one, which may be of the same file. */
  public void readFor(String what) {
    purpose = " (" + what + ")";
  }

  /** Says how the table was understood. It must not hold the file's path, which varies. */
  public void remark(String remark, Object... values) {
    String text = Words.format(remark, values);
    if (!remarks.contains(text)) {
      remarks.add(text);
    }
  }

  public void warn(Place place, String warning, Object... values) {
    notes.warn("%s: %s", place, Words.format(warning, values));
  }

  /** A date to which the table runs; it may give a later one too, if that is as likely. */
  public void runsTo(LocalDate date) {
    notes.dataRunTo(date);
  }

  String ownerOf(Table.Row row) {
    return owners.getOrDefault(row, unit);
  }

  boolean isReadFor(Set<String> units) {
    return units.contains(unit) || owners.values().stream().anyMatch(units::contains);
  }

  Setting section() {
    return section;
  }

  int[] amountColumns() {
    return amountColumns.clone();
  }

  /** Whatever is not a number counts as 0. */
  double amount(Table.Row row) {
    double sum = 0;
    for (int column : amountColumns) {
      double amount = numbers.parse(row.text(column));
      sum += Double.isFinite(amount) ? amount : 0;
    }
    return sum;
  }

  Account account(String source) {
    Map<String, Map<Outcome, Sum>> sums = new LinkedHashMap<>();
    for (Table.Row row :
        Stream.concat(table.headings().below().stream(), table.rows().stream()).toList()) {
      var own = sums.computeIfAbsent(ownerOf(row), unused -> new EnumMap<>(Outcome.class));
      Function<Outcome, Sum> under =
          outcome -> own.computeIfAbsent(outcome, unused -> new Sum(row.place().line()));
      Outcome whole = leftOut.get(row);
      Map<Integer, Outcome> byCell = cellsLeftOut.getOrDefault(row, Map.of());
      // A row is used if any of its amounts is.
      EnumSet<Outcome> outcomes = EnumSet.noneOf(Outcome.class);
      for (int column : amountColumns) {
        if (!row.text(column).isEmpty()) {
          Outcome outcome = whole != null ? whole : byCell.getOrDefault(column, Outcome.USED);
          double amount = numbers.parse(row.text(column));
          under.apply(outcome).amounts.accept(Double.isFinite(amount) ? amount : 0);
          outcomes.add(outcome);
        }
      }
      Outcome ofNone = amountColumns.length == 0 ? Outcome.USED : Outcome.BLANK;
      under.apply(whole != null ? whole : outcomes.stream().findFirst().orElse(ofNone)).rows++;
    }
    if (sums.isEmpty()) {
      sums.put(unit, Map.of(Outcome.USED, new Sum(0)));
    }
    List<Account.Entry> entries = new ArrayList<>();
    sums.forEach(
        (owner, own) ->
            own.forEach(
                (outcome, sum) -> {
                  double amount = amountColumns.length == 0 ? Double.NaN : sum.amounts.getSum();
                  entries.add(
                      new Account.Entry(
                          owner, outcome, sum.rows, sum.amounts.getCount(), amount, sum.firstLine));
                }));
    return new Account(unit, source + purpose, List.copyOf(remarks), entries);
  }

  private static final class Sum {
    final DoubleSummaryStatistics amounts = new DoubleSummaryStatistics();
    final long firstLine;
    long rows;

    Sum(long firstLine) {
      this.firstLine = firstLine;
    }
  }
}
