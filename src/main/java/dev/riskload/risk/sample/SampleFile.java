package dev.riskload.risk.sample;

import dev.riskload.input.Meaning;
import dev.riskload.input.Numbers;
import dev.riskload.input.Table;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Ledger;
import dev.riskload.job.RowDates;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.model.RiskKeys;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of a file that a sample is taken from, once nothing in it contradicts that use. */
final class SampleFile {
  static final Key<Setting> PROBABILITY = Key.any("probability");
  static final Key<Setting> WEIGHT = Key.any("weight");

  private static final Pattern CLAIM = Pattern.compile("claim ?(id|no|nr|number|ref\\w*)?");
  static final Pattern SCENARIO =
      Pattern.compile("(scenario|sim|simulation|trial|iteration) ?(id|no|number)?");

  private final Setting section;
  private final Ledger ledger;
  private final Table table;

  /**
   * The rows of each outcome: one, unless {@code sum_over} adds up those of a claim or a scenario.
   */
  private final List<List<Table.Row>> items;

  /** {@code isListing} for claims, each of which has happened; a sample may be of the future. */
  SampleFile(String unit, Setting section, Fitting fitting, boolean isListing) {
    this.section = section;
    table = fitting.tables().read(section, List.of(section.get(Tables.COLUMN)));
    int column = table.column(section.get(Tables.COLUMN));
    ledger = fitting.tables().ledger(unit, section, table, column).sifted();
    var checks = new SampleChecks(section, ledger);
    if (section.has(Tables.DATE) || !(section.has(PROBABILITY) || checks.hasScenarios())) {
      fitting.tables().dates(ledger).leaveOutLater(!isListing);
    }

    if (section.has(RiskKeys.MODEL)) {
      checks.requireOutcomes(column);
    }
    IntStream weights =
        massKey(section).stream().mapToInt(key -> table.column(section.at(key).text()));
    IntStream known = IntStream.concat(weights, IntStream.of(RowDates.candidates(table, true)));
    new Sums(ledger, isListing ? ledger.rows() : ledger.someRows(), known).requireOnePopulation();
    items = items(column, isListing);
    if (section.whichOf(PROBABILITY, WEIGHT).isEmpty()) {
      table
          .columns()
          .filter(other -> other != column)
          .forEach(other -> checks.requireNoWeights(other, isListing));
    }
  }

  /** The key that gives the rows their masses, unless they are equally likely. */
  static Optional<Key<?>> massKey(Setting section) {
    return section.whichOf(PROBABILITY, WEIGHT).filter(key -> !section.at(key).is("none"));
  }

  Ledger ledger() {
    return ledger;
  }

  /** Each outcome's first row. */
  List<Table.Row> rows() {
    return items.stream().map(item -> item.get(0)).toList();
  }

  /** Each outcome's amount. */
  double[] amounts(String name) {
    ToDoubleFunction<Table.Row> reader = reader(name, false);
    return items.stream()
        .mapToDouble(item -> item.stream().mapToDouble(reader).reduce(Double::sum).orElseThrow())
        .toArray();
  }

  /** A number that describes each outcome, such as its weight or its year. */
  double[] read(String name, boolean isMass) {
    return rows().stream().mapToDouble(reader(name, isMass)).toArray();
  }

  private ToDoubleFunction<Table.Row> reader(String name, boolean isMass) {
    int column = table.column(name);
    Numbers numbers = table.numbers(column);
    ToDoubleFunction<Table.Row> reader =
        isMass ? table.fractions(column) : row -> numbers.read(row, column);
    return row -> {
      double value = reader.applyAsDouble(row);
      if ((isMass && value < 0) || Math.abs(value) > 1e100) {
        throw row.error(
            "column %s has %s, which is out of range. Correct it.", Words.quote(name), value);
      }
      return value;
    };
  }

  /** A claim or a scenario with several rows is not several of them. */
  private List<List<Table.Row>> items(int amount, boolean isListing) {
    List<Table.Row> rows = ledger.rows();
    List<List<Table.Row>> single = rows.stream().map(List::of).toList();
    Pattern names = isListing || !section.has(RiskKeys.MODEL) ? CLAIM : SCENARIO;
    int id =
        table
            .columns()
            .filter(
                column ->
                    column != amount && names.matcher(Meaning.words(table.name(column))).matches())
            .findFirst()
            .orElse(-1);
    if (id < 0 || rows.stream().anyMatch(row -> row.text(id).isEmpty())) {
      return single;
    }
    var groups =
        rows.stream()
            .collect(
                Collectors.groupingBy(row -> row.text(id), LinkedHashMap::new, Collectors.toList()))
            .values();
    List<Table.Row> repeated =
        groups.stream().filter(group -> group.size() > 1).findFirst().orElse(null);
    // A few labels over many rows are kinds of scenario, and do not number them.
    if (repeated == null
        || (groups.size() < 10 && rows.size() > Math.max(4, groups.size()) * groups.size())) {
      return single;
    }
    Optional<String> split = new Sums(ledger, rows, IntStream.of(id)).splitBy(row -> row.text(id));
    if (split.isEmpty() && section.has(Sums.SUM_OVER)) {
      return List.copyOf(groups);
    }
    String doubt =
        Words.format(
            "%s %s has several rows%s, and each would count as one of its own. %s",
            Words.printable(table.name(id)),
            Words.quote(repeated.get(0).text(id)),
            split.filter(by -> !by.isEmpty()).map(by -> ", which differ in " + by).orElse(""),
            split.equals(Optional.of(""))
                ? "Remove the repeats, or add `weight: none` if that is meant."
                : "Add them up by naming what they differ in with `sum_over`, or choose with `where`; or add `weight: none` if that is meant.");
    if (section.whichOf(PROBABILITY, WEIGHT).isEmpty()) {
      // A listing's mean is the same either way, but not a scenario's.
      if (names.equals(SCENARIO)) {
        throw repeated.get(1).error("%s", doubt);
      }
      ledger.warn(repeated.get(1).place(), "%s", doubt);
    }
    return single;
  }
}
