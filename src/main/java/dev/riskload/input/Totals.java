package dev.riskload.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the rows that add up other rows, by their labels and by their arithmetic. */
public final class Totals {
  /** Why a row is taken for a total. */
  public enum Evidence {
    LABEL_AND_SUM,
    LABEL,
    SUM
  }

  private static final String WORD =
      "(?:(?:grand |sub-? ?)?tota(?:ls?|le|al)|sum|summe|gesamt(?:ergebnis)?|ergebnis)";
  private static final Pattern PLAIN = Pattern.compile("(?i)\\h*(grand |sub-?)?totals?:?\\h*");
  private static final Pattern OF_GROUP =
      Pattern.compile("(?i)(.+?)[-: ]+" + WORD + ":?|" + WORD + "(?: for| of)?[-: ]+(.+)");
  private static final Pattern POSSIBLE =
      Pattern.compile(
          "(?i)\\(?(?:" + WORD + "|all(?! risk| other)(?: \\w+){0,2}|combined|overall)[:)]?");

  /** A row that calls itself a total is believed to add up if it is off by no more than this. */
  private static final double ROUNDING = 5e-3;

  private static final double EXACT = 1e-6;
  private static final int LONGEST_LABEL = 200;

  /** With fewer different amounts than this, the last may be their sum by chance. */
  private static final int CONVINCING = 5;

  private final Table table;
  private final List<Table.Row> rows;
  private final int[] labelColumns;
  private final double[] amounts;
  private final SortedMap<Integer, Evidence> found = new TreeMap<>();
  private final Map<String, Boolean> labelsSeen = new HashMap<>();
  private Table.@Nullable Row doubtful;

  public Totals(
      Table table, List<Table.Row> rows, int[] amountColumns, ToDoubleFunction<Table.Row> amount) {
    this.table = table;
    this.rows = rows;
    Set<Integer> summed = IntStream.of(amountColumns).boxed().collect(Collectors.toSet());
    labelColumns = table.columns().filter(column -> !summed.contains(column)).toArray();
    amounts = rows.stream().mapToDouble(amount).toArray();
    IntStream.range(0, rows.size())
        .filter(row -> isPlainTotal(rows.get(row).cells()))
        .forEach(row -> found.put(row, Evidence.LABEL));
    if (found.size() == rows.size()) {
      // "Total" on every row names the whole portfolio.
      found.clear();
      return;
    }
    BitSet worded = new BitSet();
    BitSet gapped = new BitSet();
    survey(worded, gapped);
    worded.stream().forEach(this::findByLabel);
    Set<Integer> labelled = Set.copyOf(found.keySet());
    gapped.stream().forEach(this::findByBlanks);
    Set<Integer> confirmed =
        addsUpAsAWhole(labelled) ? labelled : runningSums(labelled, /* labelled= */ true);
    labelled.stream()
        .filter(row -> confirmed.contains(row) || amounts[row] == 0)
        .forEach(row -> found.put(row, Evidence.LABEL_AND_SUM));
    if (found.isEmpty() && amountColumns.length == 1) {
      examineLastRow();
    }
  }

  /** In the order of the file. */
  public List<Map.Entry<Table.Row, Evidence>> found() {
    return found.entrySet().stream()
        .map(each -> Map.entry(rows.get(each.getKey()), each.getValue()))
        .toList();
  }

  /** A last row that is the sum of so few others that it may be data. */
  public Optional<Table.Row> doubtful() {
    return Optional.ofNullable(doubtful);
  }

  /** Whether a label may stand for all the others in its column. */
  public static boolean mayBeTotal(String label) {
    return !label.isEmpty()
        && !Character.isDigit(label.charAt(0))
        && POSSIBLE.matcher(label).matches();
  }

  /** Whether a row's first entry calls it a total. */
  static boolean isPlainTotal(List<String> cells) {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return cell.charAt(0) > '9' && PLAIN.matcher(cell).matches();
      }
    }
    return false;
  }

  /** Marks the columns worth a closer look, by rows, which is much the faster order. */
  private void survey(BitSet worded, BitSet gapped) {
    for (Table.Row row : rows) {
      for (int column : labelColumns) {
        String label = row.text(column);
        if (label.isEmpty()) {
          gapped.set(column);
        } else if (speaksOfATotal(label)) {
          worded.set(column);
        }
      }
    }
  }

  /** "fire Total" is one if the column has "fire". "Total loss" is one only if it adds up. */
  private void findByLabel(int column) {
    Map<String, Set<Integer>> byLabel = new LinkedHashMap<>();

    for (int row = 0; row < rows.size(); row++) {
      String label = rows.get(row).text(column);
      if (speaksOfATotal(label)) {
        byLabel.computeIfAbsent(label, unused -> new TreeSet<>()).add(row);
      }
    }
    Set<String> values = new HashSet<>();
    Set<Integer> possible = new TreeSet<>();
    byLabel.forEach(
        (label, labelled) -> {
          Matcher group = OF_GROUP.matcher(label);
          if (mayBeTotal(label)) {
            boolean addsUp =
                addsUpAsAWhole(labelled)
                    || runningSums(labelled, /* labelled= */ false).size() == labelled.size();
            labelled.stream()
                .filter(row -> addsUp)
                .forEach(row -> found.put(row, Evidence.LABEL_AND_SUM));
          } else if (group.matches()) {
            String name = group.group(group.group(1) != null ? 1 : 2);
            if (values.isEmpty()) {
              rows.forEach(row -> values.add(Cells.folded(row.text(column))));
            }
            if (values.contains(Cells.folded(name))) {
              labelled.forEach(row -> found.put(row, Evidence.LABEL));
            } else {
              possible.addAll(labelled);
            }
          }
        });
    runningSums(possible, /* labelled= */ false)
        .forEach(row -> found.put(row, Evidence.LABEL_AND_SUM));
    if (addsUpAsAWhole(possible)) {
      possible.forEach(row -> found.put(row, Evidence.LABEL_AND_SUM));
    }
  }

  /** The word stands first or last, which spares numbers and dates the patterns. */
  private boolean speaksOfATotal(String label) {
    return label.length() > 2
        && label.length() <= LONGEST_LABEL
        && (label.charAt(0) > '9' || !Character.isDigit(label.charAt(label.length() - 1)))
        && labelsSeen.computeIfAbsent(
            label, unused -> mayBeTotal(label) || OF_GROUP.matcher(label).matches());
  }

  /** Sums with no label, if they are the only rows that leave a column blank. */
  private void findByBlanks(int column) {
    Set<Integer> blank =
        IntStream.range(0, rows.size())
            .filter(
                row ->
                    rows.get(row).text(column).isEmpty()
                        && amounts[row] != 0
                        && !found.containsKey(row))
            .boxed()
            .collect(Collectors.toSet());
    if (2 * blank.size() < rows.size()
        && runningSums(blank, /* labelled= */ false).size() == blank.size()) {
      blank.forEach(row -> found.put(row, Evidence.SUM));
    }
  }

  /** In a table with no labels, such as one column of amounts. */
  private void examineLastRow() {
    int last = rows.size() - 1;
    long different =
        Arrays.stream(amounts, 0, Math.max(0, last))
            .filter(amount -> amount > 0)
            .distinct()
            .count();
    if (different < 3 || !addsUp(last, row -> amounts[row])) {
      return;
    }
    for (int column : labelColumns) {
      Numbers numbers = table.numbers(column);
      if (!rows.get(last).text(column).isEmpty()
          && !addsUp(last, row -> numbers.parse(rows.get(row).text(column)))) {
        return;
      }
    }
    // A series that doubles does this at every step.
    if (different >= CONVINCING && !addsUp(last - 1, row -> amounts[row])) {
      found.put(last, Evidence.SUM);
    } else {
      doubtful = rows.get(last);
    }
  }

  private static boolean addsUp(int row, IntToDoubleFunction amount) {
    return isClose(amount.applyAsDouble(row), IntStream.range(0, row).mapToDouble(amount).sum(), 0);
  }

  private boolean addsUpAsAWhole(Set<Integer> some) {
    return !some.isEmpty()
        && isClose(
            some.stream().mapToDouble(row -> amounts[row]).sum(),
            data().filter(row -> !some.contains(row)).mapToDouble(row -> amounts[row]).sum(),
            rows.size());
  }

  /** Those candidates that sum the rows between them and another total, or an end of the table. */
  private Set<Integer> runningSums(Set<Integer> candidates, boolean labelled) {
    record Mark(int row, int rowsBefore, double sumBefore) {}
    List<Mark> marks = new ArrayList<>(List.of(new Mark(-1, 0, 0)));
    int count = 0;
    double sum = 0;
    for (int row = 0; row < rows.size() && !candidates.isEmpty(); row++) {
      if (candidates.contains(row) || found.containsKey(row)) {
        marks.add(new Mark(row, count, sum));
      } else {
        count++;
        sum += amounts[row];
      }
    }
    marks.add(new Mark(-1, count, sum));
    Set<Integer> confirmed = new HashSet<>();
    for (int at = 1; at < marks.size() - 1; at++) {
      Mark own = marks.get(at);
      // Only a row that says it is a total is believed at a higher level, or above its rows.
      int reach = labelled ? 50 : 1;
      IntStream near =
          IntStream.rangeClosed(
              Math.max(0, at - reach), labelled ? Math.min(marks.size() - 1, at + reach) : at);
      IntStream others =
          IntStream.concat(near, labelled ? IntStream.of(0, marks.size() - 1) : IntStream.of(0));
      if (candidates.contains(own.row)
          && others
              .mapToObj(marks::get)
              .anyMatch(
                  other ->
                      Math.abs(own.rowsBefore - other.rowsBefore) >= (labelled ? 1 : 2)
                          && isClose(
                              amounts[own.row],
                              (own.sumBefore - other.sumBefore)
                                  * Math.signum((double) own.rowsBefore - other.rowsBefore),
                              labelled
                                  ? Integer.MAX_VALUE
                                  : Math.abs(own.rowsBefore - other.rowsBefore)))) {
        confirmed.add(own.row);
      }
    }
    return confirmed;
  }

  private IntStream data() {
    return IntStream.range(0, rows.size()).filter(row -> !found.containsKey(row));
  }

  /** Allows for the rounding of so many terms, to whole numbers or to cents. */
  private static boolean isClose(double total, double sum, int terms) {
    double rounding = Math.sqrt(terms) / 2 * (total == Math.rint(total) ? 1 : 0.01);
    double size = Math.abs(total);
    return total != 0
        && Math.abs(total - sum) <= Math.max(EXACT * size, Math.min(ROUNDING * size, rounding));
  }
}
