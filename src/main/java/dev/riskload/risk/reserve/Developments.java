package dev.riskload.risk.reserve;

import dev.riskload.input.Meaning;
import dev.riskload.job.Setting;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * One way to read a triangle's development labels as the months at whose ends its amounts stood.
 *
 * @param counted the length of a step that the labels count: 0 for the origins' own, and -1 if they
 *     are not counts of steps
 */
record Developments(Rule rule, Form form, int counted) {
  /** Gives the last month of a cell. */
  interface Rule {
    int end(Origins origins, Label origin, Label development);
  }

  /** What the labels are. */
  enum Form {
    /** 1, 2, 3. */
    STEPS,
    /** 12, 24, 36. */
    AGES,
    /** Years, quarters or months, which count once they are over. */
    PERIODS,
    /** The days of the valuations. */
    DATES,
    /** The days of single payments. */
    PAYMENTS
  }

  /** The readings that the cells' labels allow, the plainest first. */
  static List<Developments> readings(List<Cell> cells, String words, Setting section) {
    List<Label> labels =
        cells.stream()
            .map(Cell::development)
            .distinct()
            .sorted(Comparator.comparingInt(Label::number).thenComparingInt(Label::day))
            .toList();
    DevelopmentUnit unit = section.find(TriangleKeys.UNIT).orElse(null);
    boolean counts = labels.get(0).kind() == Label.Kind.COUNT;
    if (counts && (unit == DevelopmentUnit.YEAR || (unit == null && areOwnNumbers(cells)))) {
      Rule own =
          (origins, origin, label) ->
              origins.startOf(origin)
                  + (label.number() - origin.number() + 1) * origins.months()
                  - 1;
      return List.of(new Developments(own, Form.STEPS, 0));
    }
    boolean fits =
        unit == null
            || (counts
                ? unit.compareTo(DevelopmentUnit.YEAR) < 0
                : unit.compareTo(DevelopmentUnit.YEAR) >= 0);
    if (!fits) {
      throw section.error(
          TriangleKeys.UNIT,
          "does not fit the developments, which are %s. Correct it, or remove it.",
          counts ? "plain numbers" : "years or dates");
    }
    if (!counts) {
      section.refuse(
          "applies only to developments that are counted. Remove it.", TriangleKeys.FIRST_AGE);
    }
    return counts ? counts(cells, labels, words, section, unit) : calendar(labels, section, unit);
  }

  /**
   * The months between the calendar periods that label some cells; 0 if that is not what they are.
   */
  static int spacing(Collection<Label> labels) {
    if (labels.stream().anyMatch(Label::isYear)) {
      return 12;
    }
    return labels.stream().anyMatch(label -> label.kind() == Label.Kind.COUNT)
            || arePayments(labels)
        ? 0
        : Diagonals.step(
            labels.stream().map(Label::number).collect(Collectors.toCollection(TreeSet::new)), 2);
  }

  int end(Origins origins, Cell cell) {
    return rule.end(origins, cell.origin(), cell.development());
  }

  /** Where each origin's development starts at its own number, it counts periods and not lags. */
  private static boolean areOwnNumbers(List<Cell> cells) {
    List<Cell> real = cells.stream().filter(Cell::isReal).toList();
    return real.stream()
            .allMatch(
                cell ->
                    cell.origin().kind() == Label.Kind.COUNT
                        && cell.development().number() >= cell.origin().number())
        && real.stream()
                .filter(cell -> cell.development().number() == cell.origin().number())
                .map(Cell::origin)
                .distinct()
                .count()
            > 1;
  }

  private static List<Developments> counts(
      List<Cell> cells,
      List<Label> labels,
      String words,
      Setting section,
      @Nullable DevelopmentUnit unit) {
    int first = labels.get(0).number();
    int apart =
        labels.stream().mapToInt(label -> label.number() - first).reduce(0, ArithmeticUtils::gcd);
    int said =
        labels.stream()
            .mapToInt(Label::months)
            .filter(months -> months > 0)
            .findFirst()
            .orElse(Period.in(words).map(Period::months).orElse(0));
    Optional<Integer> firstAge = section.find(TriangleKeys.FIRST_AGE);
    // A column of zeros at age 0 is no first period.
    Label newest =
        Collections.max(cells, Comparator.comparingInt(cell -> cell.origin().number())).origin();
    boolean emptyZero =
        cells.stream().noneMatch(cell -> cell.development().number() == 0 && cell.isReal())
            && cells.stream().anyMatch(cell -> cell.origin().equals(newest) && cell.isReal());
    boolean inMonths =
        unit == null
            ? apart % 3 == 0 && (apart > 0 || first % 3 == 0)
            : unit == DevelopmentUnit.MONTHS && (apart > 1 || first > 1);
    if (inMonths) {
      // 0, 12, 24 and 1, 13, 25 may name the starts of periods, and 11, 23, 35 whole months gone
      // by.
      IntStream shifts =
          firstAge.isPresent()
              ? IntStream.of(firstAge.get() - first)
              : first == 0
                  ? (emptyZero ? IntStream.of(0, apart) : IntStream.of(apart))
                  : first == 1 || first == apart - 1
                      ? IntStream.of(0, apart - first)
                      : IntStream.of(0);
      return shifts
          .mapToObj(
              shift ->
                  new Developments(
                      (origins, origin, label) ->
                          origins.startOf(origin) + label.number() + shift - 1,
                      Form.AGES,
                      -1))
          .toList();
    }
    Optional<Integer> stated =
        unit == DevelopmentUnit.MONTHS
            ? Optional.of(1)
            : unit == DevelopmentUnit.QUARTERS
                ? Optional.of(3)
                : section
                    .find(TriangleKeys.STEP)
                    .map(Period::months)
                    .or(() -> Optional.ofNullable(unit).map(lags -> 0));
    boolean fromZero =
        unit == DevelopmentUnit.LAG_FROM_ZERO
            || (unit != DevelopmentUnit.LAG
                && ((first == 0 && !emptyZero) || Meaning.words(words).contains("later")));
    IntStream steps =
        stated.map(IntStream::of).orElseGet(() -> IntStream.of(said, 0, 12, 6, 3, 1).distinct());
    return steps
        .mapToObj(
            step ->
                new Developments(
                    (origins, origin, label) -> {
                      int months = step == 0 ? origins.months() : step;
                      return origins.startOf(origin)
                          + firstAge.orElse(months)
                          + (label.number() - (firstAge.isPresent() ? first : fromZero ? 0 : 1))
                              * months
                          - 1;
                    },
                    Form.STEPS,
                    step))
        .toList();
  }

  private static List<Developments> calendar(
      List<Label> labels, Setting section, @Nullable DevelopmentUnit unit) {
    if (arePayments(labels)) {
      return List.of(
          new Developments((origins, origin, label) -> label.number(), Form.PAYMENTS, -1));
    }
    Label first = labels.get(0);
    if (first.isYear() || labels.stream().anyMatch(Label::isYear)) {
      int yearEnd = section.find(TriangleKeys.YEAR_END).orElse(Months.DECEMBER);
      // Fiscal years may be named by their start here too.
      return IntStream.of(0, 12)
          .mapToObj(
              shift ->
                  new Developments(
                      (origins, origin, label) -> {
                        int end =
                            origins.months() == 12
                                ? Math.floorMod(origins.startOf(origin) - 1, 12)
                                : yearEnd;
                        return label.isYear()
                            ? 12 * label.number() + end + (end == Months.DECEMBER ? 0 : shift)
                            : label.number() + label.months() - 1;
                      },
                      Form.PERIODS,
                      -1))
          .toList();
    }
    if (unit == DevelopmentUnit.QUARTER) {
      return List.of(
          new Developments(
              (origins, origin, label) ->
                  Months.startOfPeriod(label.number(), 3, Months.DECEMBER) + 2,
              Form.PERIODS,
              -1));
    }
    if (first.kind() == Label.Kind.DATE && !first.isFirstDay()) {
      return List.of(new Developments((origins, origin, label) -> label.number(), Form.DATES, -1));
    }
    // A first day or month may start its period, end it, or be the morning after it.
    int whole = spacing(labels) - 1;
    IntStream shifts =
        !first.isMonth() || unit != null
            ? IntStream.of(0)
            : first.number() % 3 == 0 ? IntStream.of(whole, 0, -1) : IntStream.of(0, whole, -1);
    return shifts
        .distinct()
        .filter(shift -> shift >= 0 || first.isFirstDay())
        .mapToObj(
            shift ->
                new Developments(
                    (origins, origin, label) -> label.number() + label.months() - 1 + shift,
                    Form.PERIODS,
                    -1))
        .toList();
  }

  /** The latest valuation may be of any day, as that of an extract is. */
  static boolean arePayments(Collection<Label> labels) {
    Label latest =
        Collections.max(
            labels, Comparator.comparingInt(Label::number).thenComparingInt(Label::day));
    return Label.areScattered(labels.stream().filter(label -> !label.equals(latest)).toList());
  }
}
