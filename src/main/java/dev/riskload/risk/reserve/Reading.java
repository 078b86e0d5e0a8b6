package dev.riskload.risk.reserve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** Origins and developments read together, and how well the triangle's shape bears that out. */
final class Reading {
  /** So many origins that end on one diagonal do not do so by chance. */
  private static final int CONVINCING = 3;

  private final Origins origins;
  private final Developments developments;
  private final int latest;
  private final int onDiagonal;
  private final int misfits;
  private final int youngestAge;

  private Reading(Origins origins, Developments developments, Outline outline) {
    this.origins = origins;
    this.developments = developments;
    latest = outline.lasts.stream().mapToInt(this::end).max().orElse(0);
    onDiagonal = (int) outline.lasts.stream().filter(cell -> end(cell) == latest).count();
    int oldest = outline.lasts.stream().mapToInt(this::age).max().orElse(0);
    misfits =
        (int)
            outline.lasts.stream().filter(cell -> end(cell) < latest && age(cell) < oldest).count();
    youngestAge = outline.firsts.stream().mapToInt(this::age).min().orElse(1);
  }

  /** Each origin's first amount, and its last that cannot be filler. */
  private record Outline(List<Cell> firsts, List<Cell> lasts) {
    static Outline of(List<Cell> cells, boolean cumulative) {
      Comparator<Label> order =
          Comparator.comparingInt(
                  (Label label) -> label.isYear() ? 12 * label.number() : label.number())
              .thenComparingInt(Label::day);
      Map<Label, NavigableMap<Label, Cell>> rows = new HashMap<>();
      for (Cell cell : cells) {
        if (cell.isNumber()) {
          rows.computeIfAbsent(cell.origin(), unused -> new TreeMap<>(order))
              .merge(
                  cell.development(),
                  cell,
                  (one, other) ->
                      new Cell(
                          one.row(),
                          one.column(),
                          one.origin(),
                          one.development(),
                          one.amount() + other.amount()));
        }
      }
      boolean square = rows.values().stream().map(NavigableMap::lastKey).distinct().count() == 1;
      boolean zeroFilled =
          cumulative
              && rows.values().stream()
                      .filter(
                          row ->
                              !row.lastEntry().getValue().isReal()
                                  && row.values().stream().anyMatch(Cell::isReal))
                      .count()
                  > 1;
      var outline = new Outline(new ArrayList<>(), new ArrayList<>());
      for (NavigableMap<Label, Cell> row : rows.values()) {
        row.values().stream().filter(Cell::isReal).findFirst().ifPresent(outline.firsts::add);
        Cell last = null;
        double before = 0;
        for (Cell cell : row.values()) {
          boolean moves = (zeroFilled || !cumulative) ? cell.isReal() : cell.amount() != before;
          if (moves || !(square || zeroFilled)) {
            last = cell;
          }
          before = cell.amount();
        }
        Optional.ofNullable(last).ifPresent(outline.lasts::add);
      }
      return outline;
    }
  }

  /**
   * The plainest reading, unless the shape speaks against it, or the labels leave a choice that the
   * month of the latest diagonal, {@code expected}, settles.
   *
   * @param spacing that of developments that are calendar periods; or else 0
   */
  static Reading best(
      List<Origins> origins,
      List<Developments> developments,
      List<Cell> cells,
      boolean cumulative,
      int expected,
      int spacing) {
    Outline outline = Outline.of(cells, cumulative);
    List<Reading> all =
        developments.stream()
            .flatMap(rule -> origins.stream().map(each -> new Reading(each, rule, outline)))
            .toList();
    return all.stream()
        .reduce((best, other) -> other.beats(best, expected, spacing) ? other : best)
        .orElseThrow();
  }

  Origins origins() {
    return origins;
  }

  Developments developments() {
    return developments;
  }

  /** The month of the latest amount. */
  int latest() {
    return latest;
  }

  int youngestAge() {
    return youngestAge;
  }

  /** Whether some origins stop short of both the latest diagonal and the last age. */
  boolean isRagged() {
    return misfits > 0;
  }

  int start(Cell cell) {
    return origins.startOf(cell.origin());
  }

  int end(Cell cell) {
    return developments.end(origins, cell);
  }

  int age(Cell cell) {
    return end(cell) - start(cell) + 1;
  }

  private boolean beats(Reading best, int expected, int spacing) {
    if ((youngestAge > 0) != (best.youngestAge > 0)) {
      return youngestAge > 0;
    }
    boolean numbered = origins.basis() == Origins.Basis.NUMBERED;
    boolean onDate = !numbered && latest == expected && best.latest != expected;
    if (developments.counted() != best.developments.counted()
        || origins.months() != best.origins.months()) {
      boolean absolute = numbered && developments.counted() == best.developments.counted();
      return misfits < best.misfits
          && onDiagonal > best.onDiagonal
          && (onDiagonal >= CONVINCING || onDate || absolute);
    }
    // A first age of one step is the likeliest, and failing that one within the origin.
    for (IntPredicate likely :
        List.<IntPredicate>of(age -> age == spacing, age -> age <= origins.months())) {
      if (likely.test(youngestAge) != likely.test(best.youngestAge)) {
        return likely.test(youngestAge);
      }
    }
    return onDate;
  }
}
