package dev.riskload.risk.reserve;

import dev.riskload.input.InputException;
import dev.riskload.input.Limits;
import dev.riskload.input.Place;
import dev.riskload.job.Setting;
import dev.riskload.model.Indexed;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes one line's triangle from its amounts, grouping their periods if they are finer than it. */
final class TriangleBuilder {
  private final Setting section;
  private final TriangleCalendar calendar;
  private final boolean cumulative;
  private final Place place;

  /** By the first month of the table's own origin, and then by the month of the amount. */
  private final NavigableMap<Integer, NavigableMap<Integer, Double>> amounts;

  private final int yearEnd;
  private final int period;
  private final int step;
  private final int asAt;

  /** The latest month at which a whole step ends. */
  private final int anchor;

  private final boolean grouped;

  /** {@code observed} is the month to which the table runs, which increments need not reach. */
  TriangleBuilder(
      NavigableMap<Integer, NavigableMap<Integer, Double>> amounts,
      int observed,
      TriangleCalendar calendar,
      boolean cumulative,
      Setting section,
      Place place) {
    this.amounts = amounts;
    this.calendar = calendar;
    this.cumulative = cumulative;
    this.section = section;
    this.place = place;
    if (amounts.isEmpty()) {
      throw place.error(
          "the triangle has no amounts%s. Check the file%s.",
          calendar.isDated() ? " on or before the valuation date" : "",
          calendar.isDated() ? ", and that date" : "");
    }
    asAt =
        cumulative
            ? amounts.values().stream().mapToInt(NavigableMap::lastKey).max().orElseThrow()
            : observed;
    int own = calendar.step();
    Optional<Integer> wantedStep =
        section
            .find(TriangleKeys.STEP)
            .map(Period::months)
            .filter(months -> !calendar.countsSteps());
    // Origins that are finer than the valuations reach each at different ages.
    boolean staggered =
        !calendar.countsSteps()
            && Period.spacing(ages().boxed().toList()) < own
            && own > calendar.period();
    period =
        IntStream.of(
                calendar.period(),
                section.find(TriangleKeys.PERIOD).map(Period::months).orElse(0),
                wantedStep.orElse(0),
                staggered ? own : 0)
            .max()
            .orElseThrow();
    step =
        Math.max(
            own,
            wantedStep.orElse(
                period > calendar.period() || calendar.groupsPayments() ? period : 0));
    grouped = period > calendar.period() || step > own;
    yearEnd =
        period == calendar.period()
            ? amounts.firstKey() - 1
            : section
                .find(TriangleKeys.YEAR_END)
                .orElse(calendar.isDated() ? Months.DECEMBER : amounts.firstKey() - 1);
    anchor = own > period ? asAt : asAt - Math.floorMod(asAt - calendar.gridMonth(), own);
  }

  /** Whether the running totals of a month are passed over, lying between the triangle's ages. */
  boolean passesOver(int month) {
    return cumulative
        && step <= period
        && month != asAt
        && (month > anchor || (anchor - month) % step != 0);
  }

  /** {@code sparse} if increments of 0 have no rows, so that the last ages may have none at all. */
  Triangle build(boolean sparse) {
    NavigableMap<Integer, List<Integer>> members = new TreeMap<>();
    amounts
        .keySet()
        .forEach(own -> members.computeIfAbsent(start(own), unused -> new ArrayList<>()).add(own));
    NavigableSet<Integer> ages = new TreeSet<>();
    amounts.forEach(
        (own, row) ->
            row.headMap(anchor, true).keySet().stream()
                .filter(month -> !passesOver(month))
                .forEach(
                    month ->
                        ages.add(
                            (step > period ? month : month + Math.floorMod(anchor - month, step))
                                - start(own)
                                + 1)));
    if (sparse && !ages.isEmpty() && step <= period) {
      ages.add(anchor - members.firstKey() + 1);
    }
    if (ages.size() < 2) {
      throw place.error(
          "the triangle has fewer than two development ages%s, so no factor can be estimated. Give a longer history.",
          calendar.isDated() ? " on or before the valuation date" : "");
    }
    // A line may be valued less often than the others in its table.
    int spacing =
        cumulative && !grouped && anchor == asAt ? Math.max(step, Period.spacing(ages)) : step;
    int steps = (ages.last() - ages.first()) / spacing + 1;
    if ((long) steps * members.size() > Limits.CELLS) {
      throw place.error(
          "the triangle has %s origins and %s ages, which is too many. Group them with `period`.",
          members.size(), steps);
    }
    var shape = new Shape(period, spacing, ages.first(), asAt, asAt - anchor, calendar.isDated());
    int oldestOwnAge = ages().max().orElseThrow();
    List<double[]> cells = new ArrayList<>();
    List<Integer> starts = new ArrayList<>();
    DoubleStream.Builder stubs = DoubleStream.builder();
    members.forEach(
        (start, own) -> {
          IntToDoubleFunction paidBy =
              month -> own.stream().mapToDouble(each -> paidBy(each, month, oldestOwnAge)).sum();
          double[] row =
              Indexed.array(
                  steps,
                  at -> {
                    int month = start + shape.firstAge() + at * spacing - 1;
                    return month > anchor ? Double.NaN : paidBy.applyAsDouble(month);
                  });
          double stub = anchor == asAt ? Double.NaN : paidBy.applyAsDouble(asAt);
          requireNoGaps(shape, start, row, stub);
          if (!Double.isNaN(stub) || DoubleStream.of(row).anyMatch(Double::isFinite)) {
            starts.add(start);
            cells.add(row);
            stubs.add(stub);
          }
        });
    if (cells.isEmpty()) {
      throw place.error(
          "no origin has amounts for a whole %s. Remove `period`, or give a longer history.",
          Period.name(period));
    }
    return new Triangle(
        shape,
        starts.stream().mapToInt(start -> start).toArray(),
        cells.toArray(double[][]::new),
        stubs.build().toArray(),
        place);
  }

  int start(int own) {
    return Months.startOfPeriod(own, period, yearEnd);
  }

  private IntStream ages() {
    return amounts.entrySet().stream()
        .flatMapToInt(
            row -> row.getValue().keySet().stream().mapToInt(month -> month - row.getKey() + 1));
  }

  /** What one of the table's own origins had paid by a month; NaN if that is not known. */
  private double paidBy(int own, int month, int oldestAge) {
    NavigableMap<Integer, Double> row = Objects.requireNonNull(amounts.get(own));
    if (!cumulative) {
      return row.headMap(month, true).values().stream().reduce(0.0, Double::sum);
    }
    if (grouped
        && (month < own || (month > row.lastKey() && row.lastKey() - own + 1 == oldestAge))) {
      return month < own ? 0 : row.lastEntry().getValue();
    }
    return row.getOrDefault(month, Double.NaN);
  }

  private void requireNoGaps(Shape shape, int start, double[] row, double stub) {
    for (int at = 1; at <= row.length; at++) {
      int age = shape.firstAge() + at * shape.step();
      boolean due = at < row.length && start + age - 1 <= anchor;
      boolean stubDue = at < row.length && !due && shape.stubMonths() > 0 && Double.isNaN(stub);
      if (!Double.isNaN(row[at - 1]) && (stubDue || (due && Double.isNaN(row[at])))) {
        boolean mayBeIncrements = !section.has(TriangleKeys.CUMULATIVE);
        InputException gap =
            place.error(
                "origin %s has no amount at age %d months, though the triangle runs to %s. Add the amount, even if nothing was paid%s.",
                shape.label(start),
                due ? age : asAt - start + 1,
                shape.dated() ? Months.lastDay(asAt) : "a later diagonal",
                mayBeIncrements ? "; or, if these are increments, add `cumulative: false`" : "");
        throw mayBeIncrements && oftenFall(amounts.values())
            ? gap.suggesting(TriangleKeys.CUMULATIVE.name(), "false")
            : gap;
      }
    }
  }

  /** Whether some rows of amounts are more like increments than running totals. */
  static boolean oftenFall(Collection<NavigableMap<Integer, Double>> rows) {
    long balance = 0;
    for (NavigableMap<Integer, Double> row : rows) {
      List<Double> values = List.copyOf(row.values());
      // Running totals seldom fall, so one step in four is many.
      balance +=
          IntStream.range(1, values.size())
              .mapToLong(at -> values.get(at) < values.get(at - 1) ? 3 : -1)
              .sum();
    }
    return balance > 0;
  }
}
