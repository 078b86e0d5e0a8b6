package dev.riskload.risk.reserve;

import dev.riskload.input.InputException;
import dev.riskload.input.Meaning;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.model.Indexed;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks whether a triangle and its fit make sense, and names the likely cause where they do not. */
final class TriangleChecks {
  /** No origin pays so many times what every other one does. */
  private static final double OUTLIER = 100;

  private static final int FEW = 3;
  private static final Pattern WITH_RESERVES =
      Pattern.compile("(?i)paid[ _]*(\\+|&|and|plus)[ _]*(o/?s|case|outstanding|reserve)");

  private final Triangle triangle;
  private final Setting section;
  private final Consumer<String> warnings;

  TriangleChecks(Triangle triangle, Setting section, Consumer<String> warnings) {
    this.triangle = triangle;
    this.section = section;
    this.warnings = warnings;
  }

  /** What is written over the amounts, or failing that around them, must not deny they are paid. */
  static void examineWords(TriangleTable table, Setting section, boolean cumulative) {
    Ledger ledger = table.ledger();
    Place header = ledger.table().header().place();
    Stream<String> selected =
        Stream.concat(
            section.find(TriangleKeys.BLOCK).stream(),
            section.entriesOf(Tables.WHERE).values().stream()
                .flatMap(values -> values.oneOrMore().stream())
                .map(Setting::text));
    String file = section.at(Tables.FILE).text().replaceFirst(".*/", "");
    // "Incurred year" is what health insurers call an origin.
    Stream.of(
            Stream.of(table.amountWords()),
            selected,
            ledger.rows(Outcome.NOTE).stream()
                .limit(1)
                .filter(row -> row.place().line() < ledger.someRows().get(0).place().line())
                .map(row -> String.join(" ", row.cells()).strip()),
            Stream.of(ledger.table().title(), file))
        .flatMap(texts -> texts)
        .filter(
            text ->
                Meaning.PAID.isIn(text)
                    || Meaning.INCURRED.isIn(
                        Meaning.words(text)
                            .replaceAll("(incurred|reported) (date|year|quarter|month)", "")))
        .findFirst()
        .filter(text -> !Meaning.PAID.isIn(text) || WITH_RESERVES.matcher(text).find())
        .ifPresent(
            text ->
                ledger.warn(
                    header,
                    "by %s, these amounts are incurred and not paid. They are projected as if paid, so the reserve is only what is not yet reported, and lacks the case reserves. Use a paid triangle, and give this one beside it as `incurred`.",
                    Words.quote(text)));
    if (!table.isWide()
        && Meaning.PREMIUM.isIn(table.amountWords())
        && !Meaning.PAID.isIn(table.amountWords())) {
      ledger.warn(
          header,
          "column %s does not sound like paid losses, but is projected as such. Check `value`.",
          Words.quote(table.amountWords()));
    }
    if (!cumulative
        && Meaning.CUMULATIVE.isIn(table.amountWords())
        && !Meaning.INCREMENTAL.isIn(table.amountWords())) {
      ledger.warn(
          header,
          "the heading %s speaks of running totals, but the amounts are added up as increments. Check `cumulative`.",
          Words.quote(table.amountWords()));
    }
  }

  /**
   * Where a file starts later than its oldest origins do, their absent increments are not zeros.
   */
  static void requireFirstIncrements(Triangle triangle, int firstMonth) {
    long early =
        IntStream.range(0, triangle.origins())
            .filter(origin -> triangle.month(origin, 0) < firstMonth)
            .count();
    int[] others =
        IntStream.range((int) early, triangle.origins())
            .filter(origin -> triangle.has(origin, 0))
            .toArray();
    boolean paysAtOnce =
        others.length >= 2
            && IntStream.of(others).filter(origin -> triangle.cell(origin, 0) != 0).count()
                >= 0.8 * others.length;
    if (early > 1 && paysAtOnce) {
      int start = triangle.start(others[0]);
      throw triangle.error(
          "the origins before %s lack their first increments, as if the file began later than they did, so what they have paid is unknown. Add those, even as zeros, or leave the origins out with `first_origin: %s`.",
          triangle.label(others[0]),
          triangle.shape().dated() ? Months.name(start) : triangle.label(others[0]));
    }
  }

  static InputException likeIncrements(Place place, String trend) {
    return place
        .error(
            "the amounts %s with age, as increments do. Add `cumulative: false`, or `cumulative: true` if that is meant.",
            trend)
        .suggesting(TriangleKeys.CUMULATIVE.name(), "false");
  }

  /** Before any fit. {@code amounts} is what the table calls them. */
  void examineCells(boolean cumulative, boolean sparse, String amounts) {
    if (cumulative && !section.has(TriangleKeys.CUMULATIVE) && falls()) {
      throw likeIncrements(
          triangle.place(),
          links((from, to) -> to < from) > links((from, to) -> to > from)
              ? "mostly fall"
              : "rise and then fall");
    }
    if (cumulative
        && links((from, to) -> from != 0) >= FEW
        && links((from, to) -> to - from != 0) == 0) {
      if (Meaning.PREMIUM.isIn(amounts)) {
        throw triangle.error(
            "column %s does not change with age, so it is no triangle of losses. Name the paid amounts as `value`.",
            Words.quote(amounts));
      }
      warnings.accept(
          "no amount changes with age, as with a premium or an exposure, so the reserve is 0. Check that these are the paid amounts.");
    }
    if (!cumulative && triangle.steps() > FEW && incrementsNeverFall()) {
      warnings.accept(
          "no increment is smaller than the one before it, as with running totals. If they are those, set `cumulative: true`.");
    }
    warnOfQuietDiagonal();
    warnOfOutlier();
    for (int origin = 1; origin < triangle.origins() && !sparse; origin++) {
      if (triangle.start(origin) - triangle.start(origin - 1) > triangle.shape().period()) {
        warnings.accept(
            Words.format(
                "the triangle has no origins between %s and %s.",
                triangle.label(origin - 1), triangle.label(origin)));
      }
    }
  }

  void examineReserve(double reserve, boolean cumulative) {
    if (reserve < 0) {
      warnings.accept(
          "the reserve is negative, because the amounts fall with age. "
              + (cumulative
                  ? "If they are increments, add `cumulative: false`; if they are incurred, use a paid triangle."
                  : "If payments are written as negative, change their sign."));
    }
  }

  /** Mostly; or by a fifth or more from their peak, in all the origins that are old enough. */
  private boolean falls() {
    if (links((from, to) -> to < from) - links((from, to) -> to > from) > triangle.origins()) {
      return true;
    }
    int old = 0;
    int fallen = 0;
    for (int origin = 0; origin < triangle.origins(); origin++) {
      int row = origin;
      int latest = triangle.latestStep(origin);
      double peak =
          IntStream.rangeClosed(0, latest)
              .filter(step -> triangle.has(row, step))
              .mapToDouble(step -> triangle.cell(row, step))
              .max()
              .orElse(0);
      if (peak > 0 && 4 * (latest + 1) > 3 * triangle.steps()) {
        old++;
        fallen += triangle.cell(origin, latest) < 0.8 * peak ? 1 : 0;
      }
    }
    return fallen > 1
        && fallen == old
        && 5 * links((from, to) -> to < from) > links((from, to) -> true);
  }

  private boolean incrementsNeverFall() {
    for (int origin = 0; origin < triangle.origins(); origin++) {
      for (int step = 1; step <= triangle.latestStep(origin); step++) {
        double before =
            triangle.cell(origin, step - 1) - (step > 1 ? triangle.cell(origin, step - 2) : 0);
        if (triangle.cell(origin, step) - triangle.cell(origin, step - 1) < 0.98 * before) {
          return false;
        }
      }
    }
    return triangle.paidToDate() > 0;
  }

  private void warnOfQuietDiagonal() {
    SortedMap<Integer, Integer> moving = new TreeMap<>();
    for (int origin = 0; origin < triangle.origins(); origin++) {
      for (int step = 0; step < triangle.steps(); step++) {
        double before = step == 0 ? 0 : triangle.cell(origin, step - 1);
        if (triangle.has(origin, step)) {
          moving.merge(
              triangle.month(origin, step),
              triangle.cell(origin, step) != before ? 1 : 0,
              Integer::sum);
        }
      }
    }
    int before = 0;
    for (var diagonal : moving.entrySet()) {
      if (diagonal.getValue() == 0 && before >= FEW) {
        warnings.accept(
            Words.format(
                "%s has no payments, though the one before it has %s. It counts as a period in which nothing was paid; if it is filler, %s.",
                triangle.shape().diagonal(diagonal.getKey()),
                before,
                triangle.shape().dated()
                    ? "give the last real diagonal's date as `as_at`"
                    : "leave it blank"));
        return;
      }
      before = diagonal.getValue();
    }
  }

  private void warnOfOutlier() {
    for (int step = 0; step < triangle.steps(); step++) {
      int column = step;
      int[] origins =
          Indexed.sorted(
              IntStream.range(0, triangle.origins())
                  .filter(origin -> triangle.cell(origin, column) > 0),
              Comparator.comparingDouble(origin -> -triangle.cell(origin, column)));
      if (origins.length > FEW
          && triangle.cell(origins[0], step) > OUTLIER * triangle.cell(origins[1], step)) {
        warnings.accept(
            Words.format(
                "origin %s has %s at age %s months, over %s times as much as any other. Check its units.",
                triangle.label(origins[0]),
                triangle.cell(origins[0], step),
                triangle.age(step),
                OUTLIER));
        return;
      }
    }
  }

  /** How many steps from one cell to the next pass a test. */
  private long links(BiPredicate<Double, Double> test) {
    return IntStream.range(0, triangle.origins())
        .mapToLong(
            origin ->
                IntStream.range(1, triangle.steps())
                    .filter(
                        step ->
                            triangle.has(origin, step - 1)
                                && triangle.has(origin, step)
                                && test.test(
                                    triangle.cell(origin, step - 1), triangle.cell(origin, step)))
                    .count())
        .sum();
  }
}
