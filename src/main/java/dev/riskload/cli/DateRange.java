package dev.riskload.cli;

import dev.riskload.input.Place;
import dev.riskload.input.Words;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The valuation dates of a back-fill. */
final class DateRange {
  private static final int MAX_DATES = 10_000;
  private static final List<String> STEPS = List.of("day", "month", "quarter", "year");

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "Back-fills a range of valuation dates, starting with this one.")
  @Nullable LocalDate from;

  @Option(names = "--to", paramLabel = "DATE", description = "The end of that range, included.")
  @Nullable LocalDate to;

  @Option(
      names = "--every",
      paramLabel = "STEP",
      description = "The step of that range: day, month, quarter or year.")
  @Nullable String every;

  boolean isGiven() {
    return from != null || to != null || every != null;
  }

  /** Oldest first. */
  List<LocalDate> dates() {
    if (from == null || to == null || every == null) {
      throw Place.of(from == null ? "--from" : to == null ? "--to" : "--every")
          .error(
              "this is missing. A back-fill needs all three, as in --from 2026-03-31 --to 2026-09-30 --every quarter.");
    }
    if (!STEPS.contains(every)) {
      throw Place.of("--every")
          .error("%s is not a step. %s", Words.quote(every), Words.suggest(every, STEPS));
    }
    requireInOrder(from, to);
    List<LocalDate> dates = new ArrayList<>();
    for (LocalDate date = from; !date.isAfter(to); date = after(from, every, dates.size())) {
      if (dates.size() == MAX_DATES) {
        throw Place.of("--to").error("the range has more than %s dates. Shorten it.", MAX_DATES);
      }
      dates.add(date);
    }
    return dates;
  }

  static void requireInOrder(LocalDate from, LocalDate to) {
    if (to.isBefore(from)) {
      throw Place.of("--to").error("%s is before --from %s. Exchange them.", to, from);
    }
  }

  /** Counted from the first date, so that a short month does not shift the later ones. */
  private static LocalDate after(LocalDate first, String step, long count) {
    if (step.equals("day")) {
      return first.plusDays(count);
    }
    int months = step.equals("month") ? 1 : step.equals("quarter") ? 3 : 12;
    LocalDate date = first.plusMonths(months * count);
    boolean monthEnds = first.getDayOfMonth() == first.lengthOfMonth();
    return monthEnds ? YearMonth.from(date).atEndOfMonth() : date;
  }
}
