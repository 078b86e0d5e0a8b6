package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Some books as a reserving team might save them: in a random calendar, layout and spelling. */
final class RandomExport {
  private enum Layout {
    WIDE,
    TRANSPOSED,
    LONG,
    LISTING
  }

  final int period;
  final int step;
  final Books books;

  /** The last month that the valuation should use. */
  final int lastUsed;

  final LocalDate valuationDate;
  final String text;

  /** What any job has to say of the file. */
  final List<String> keys = new ArrayList<>();

  /** What a refusal may ask for. */
  final Map<String, String> answers = new LinkedHashMap<>();

  private final Random random;
  private final boolean cumulative;
  private final boolean byCalendar;
  private final IntFunction<String> originLabel;
  private final IntFunction<String> ageLabel;
  private final IntFunction<String> monthLabel;
  private final String filler;
  private final Layout layout;
  private final boolean fiscal;
  private boolean numbered;

  RandomExport(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    layout =
        pick(Layout.WIDE, Layout.WIDE, Layout.TRANSPOSED, Layout.LONG, Layout.LONG, Layout.LISTING);
    period = pick(12, 12, 12, 6, 3, 1);
    step =
        layout == Layout.LISTING || random.nextInt(3) > 0
            ? period
            : pick(
                IntStream.of(1, 3, 6, 12)
                    .filter(months -> months <= period)
                    .boxed()
                    .toArray(Integer[]::new));
    fiscal = period == 12 && random.nextInt(3) == 0;
    int months =
        period * (period == 12 ? 6 + random.nextInt(3) : 8 + random.nextInt(12))
            - step * random.nextInt(period / step);
    books = Books.of(YearMonth.of(1996 + random.nextInt(20), fiscal ? pick(4, 7, 10) : 1), months);
    cumulative = layout != Layout.LISTING && random.nextBoolean();
    originLabel = originLabels();
    byCalendar = !numbered && random.nextInt(3) == 0;
    ageLabel = ageLabels();
    monthLabel = monthLabels();
    filler = pick("", "", "0", "NA", "-", "#N/A", cumulative ? "carried" : "0");
    int shift = numbered ? 0 : pick(0, 0, 0, 0, -1, 1);
    lastUsed = months - 1 + Math.min(0, shift) * period;
    LocalDate end = month(months - 1 + shift * period).atEndOfMonth();
    valuationDate = random.nextInt(4) == 0 ? businessDay(end) : end;
    text = layout == Layout.LISTING ? listing() : table();
    if (!cumulative) {
      answers.put("cumulative", "false");
      if (random.nextBoolean()) {
        keys.add("cumulative: false");
      }
    }
    if (fiscal) {
      String yearEnd = format("MM-dd", month(-1).atEndOfMonth());
      answers.put("year_end", yearEnd);
      // Single accidents cannot show it, nor can plain years but on their last day.
      if (layout == Layout.LISTING
          || ((shift != 0 || step < 12) && originLabel.apply(0).matches("(AY )?\\d{4}"))) {
        keys.add("year_end: " + yearEnd);
      }
    }
    if (layout == Layout.LISTING) {
      keys.add(
          "period: " + Map.of(12, "year", 6, "half_year", 3, "quarter", 1, "month").get(period));
    }
    if (numbered) {
      keys.removeIf(key -> key.startsWith("year_end"));
    }
    answers.put("date_order", "day_first");
  }

  private IntFunction<String> originLabels() {
    IntFunction<LocalDate> first = start -> month(start).atDay(1);
    IntFunction<LocalDate> last = start -> month(start + period - 1).atEndOfMonth();
    List<IntFunction<String>> forms =
        new ArrayList<>(List.of(dates(first), dates(last), start -> month(start).toString()));
    if (period == 12) {
      forms.add(start -> format("yyyy", last.apply(start)));
      forms.add(start -> format("'AY 'yyyy", last.apply(start)));
    }
    if (fiscal) {
      forms.add(start -> format("'FY'yyyy", last.apply(start)));
      forms.add(start -> format("yyyy/", first.apply(start)) + format("yy", last.apply(start)));
      forms.add(start -> format("yyyy-", first.apply(start)) + format("yyyy", last.apply(start)));
    }
    if (period < 12) {
      forms.add(periods(period, start -> start));
      forms.add(periods(period, start -> start));
    }
    numbered = layout != Layout.LISTING && random.nextInt(12) == 0;
    return numbered
        ? start -> String.valueOf(start / period + 1)
        : forms.get(random.nextInt(forms.size()));
  }

  private IntFunction<String> ageLabels() {
    String form = pick("%d", "%d", "Dev %d", "V%d", "lag_%d");
    return switch (random.nextInt(5)) {
      case 0 -> age -> form.formatted(age / step);
      case 1 -> age -> form.formatted(age / step - 1);
      case 2 -> age -> age + pickFixed(form, "m", " months");
      case 3 -> age -> String.valueOf(age - step);
      default -> String::valueOf;
    };
  }

  private static String pickFixed(String by, String one, String other) {
    return by.length() % 2 == 0 ? one : other;
  }

  private IntFunction<String> monthLabels() {
    IntFunction<LocalDate> last = month -> month(month).atEndOfMonth();
    // The halves of a fiscal year need not be the calendar's.
    return switch (fiscal && step == 6 ? 1 + random.nextInt(3) : random.nextInt(4)) {
      case 0 ->
          step == 12
              ? month -> format("yyyy", last.apply(month))
              : periods(step, month -> month - step + 1);
      case 1 -> dates(month -> businessDay(last.apply(month)));
      case 2 -> month -> month(month).toString();
      default -> dates(last);
    };
  }

  private IntFunction<String> periods(int length, IntUnaryOperator start) {
    String pattern =
        length == 1
            ? pick("MMM-yy", "MMM yyyy", "yyyyMM", "MM/yyyy", "yyyy'M'MM")
            : length == 3
                ? pick("yyyy'Q'Q", "'Q'Q yyyy", "yyyy-'Q'Q", "Q'Q'yy")
                : pick("yyyy'H@'", "'H@' yyyy");
    return at ->
        format(pattern, month(start.applyAsInt(at)).atDay(1))
            .replace("@", month(start.applyAsInt(at)).getMonthValue() > 6 ? "2" : "1");
  }

  private IntFunction<String> dates(IntFunction<LocalDate> date) {
    String pattern =
        pick(
            "yyyy-MM-dd",
            "yyyy-MM-dd",
            "dd/MM/yyyy",
            "dd/MM/yy",
            "d MMM yyyy",
            "dd-MMM-yy",
            "yyyyMMdd",
            "");
    return at ->
        pattern.isEmpty()
            ? String.valueOf(date.apply(at).toEpochDay() + 25569)
            : format(pattern, date.apply(at));
  }

  private String table() {
    List<Integer> starts =
        IntStream.iterate(0, start -> start < books.months(), start -> start + period)
            .boxed()
            .toList();
    List<Integer> ends =
        IntStream.iterate(step - 1, month -> month < books.months(), month -> month + step)
            .boxed()
            .toList();
    List<String> headings =
        ends.stream()
            .map(end -> byCalendar ? monthLabel.apply(end) : ageLabel.apply(end + 1))
            .toList();
    BiFunction<Integer, Integer, String> cell =
        (start, column) -> cell(start, ends.get(column) + (byCalendar ? 0 : start));
    List<String> rows = new ArrayList<>();
    if (layout == Layout.LONG) {
      keys.addAll(List.of("origin: origin", "development: dev", "value: amount"));
      for (int start : starts) {
        IntStream.range(0, ends.size())
            .filter(column -> !cell.apply(start, column).isEmpty())
            .forEach(
                column ->
                    rows.add(
                        String.join(
                            ",",
                            originLabel.apply(start),
                            headings.get(column),
                            cell.apply(start, column))));
      }
      Collections.shuffle(rows, random);
      return titled("origin,dev,amount", rows);
    }
    if (layout == Layout.TRANSPOSED) {
      keys.add("origin: Development");
      IntStream.range(0, ends.size())
          .forEach(
              column ->
                  rows.add(
                      joined(
                          headings.get(column),
                          starts.stream().map(start -> cell.apply(start, column)))));
      return titled(joined("Development", starts.stream().map(originLabel::apply)), rows);
    }
    keys.add("origin: origin");
    starts.forEach(
        start ->
            rows.add(
                joined(
                    originLabel.apply(start),
                    IntStream.range(0, ends.size())
                        .mapToObj(column -> cell.apply(start, column)))));
    if (random.nextInt(4) == 0) {
      Collections.reverse(rows);
    }
    long prior = random.nextInt(6) == 0 ? 77 : 0;
    if (prior > 0) {
      rows.add(0, joined("Prior", ends.stream().map(end -> "77")));
    }
    if (random.nextInt(4) == 0) {
      rows.add(
          joined(
              "Total",
              IntStream.range(0, ends.size())
                  .mapToObj(
                      column ->
                          String.valueOf(
                              prior
                                  + starts.stream()
                                      .map(start -> cell.apply(start, column))
                                      .filter(Cells::isNumber)
                                      .mapToLong(Long::parseLong)
                                      .sum()))));
    }
    return titled(joined("origin", headings.stream()), rows);
  }

  private String cell(int start, int month) {
    if (month < start || (month >= books.months() && !filler.equals("carried"))) {
      return filler.equals("carried") ? "0" : filler;
    }
    double paid = books.cumulative(start, period, Math.min(month, books.months() - 1));
    return String.valueOf(
        (long)
            (cumulative || month < step
                ? paid
                : paid - books.cumulative(start, period, month - step)));
  }

  private String listing() {
    keys.addAll(List.of("origin: accident_date", "development: payment_date", "value: amount"));
    IntFunction<String> date = dates(day -> month(day / 28).atDay(day % 28 + 1));
    List<String> rows = new ArrayList<>();
    for (int accident = 0; accident < books.months(); accident++) {
      int day = random.nextInt(10);
      for (int month = accident; month < books.months(); month++) {
        rows.add(
            "C%d,%s,%s,%d"
                .formatted(
                    accident,
                    date.apply(28 * accident + day),
                    date.apply(28 * month + day + random.nextInt(16)),
                    (long) books.paid()[accident][month]));
      }
    }
    Collections.shuffle(rows, random);
    return titled("claim,accident_date,payment_date,amount", rows);
  }

  private String titled(String header, List<String> rows) {
    return pick("", "", "Motor\n\n")
        + header
        + "\n"
        + String.join("\n", rows)
        + pick("\n", "\n", "\n\nSource: the ledger\n");
  }

  private static String joined(String first, Stream<String> others) {
    return Stream.concat(Stream.of(first), others).collect(Collectors.joining(","));
  }

  private YearMonth month(int month) {
    return books.first().plusMonths(month);
  }

  private static LocalDate businessDay(LocalDate date) {
    return date.minusDays(Math.max(0, date.getDayOfWeek().getValue() - 5));
  }

  private static String format(String pattern, LocalDate date) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(date);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
