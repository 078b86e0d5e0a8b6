package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.Meaning;
import dev.riskload.input.NamedPeriod;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the labels of a triangle's origins, or those of its developments. */
final class LabelReader {
  private static final int FIRST_CALENDAR_YEAR = 1000;

  private static final Pattern DECORATION =
      Pattern.compile(
          "(?i)^(?:(?:accident|underwriting|policy|origin|calendar|report) ?(?:year|yr)?|ay|uy|uwy?|py|cy|yoa|ytd|as (?:at|of)|<=|≤|up to)[-_.: ]*(?=\\d|\\p{Alpha}{3}[- ]\\d|[fqh]y?\\d)"
              + "|\\h+(?:-|–|to)\\h+\\d+[-/. ]\\w+[-/. ]\\d+$|(?<=\\d)\\h*(?:(?:&|and|\\+)\\h*(?:prior|earlier|before|older)(?: years)?|\\*+|\\(?ytd\\)?|[au]y)$");
  private static final Pattern PRIOR =
      Pattern.compile(
          "(?i)(?:all )?(?:prior|earlier|older|previous|before|pre|<(?!=))(?:[- ]*(?:to|than|years?|ays?|periods?|fy|\\d++))*+");
  private static final Pattern SPLIT =
      Pattern.compile("(?i)(?:fy\\h?)?(\\d{4}|\\d\\d)\\h?[-/–]\\h?(\\d{4}|\\d\\d)");
  private static final Pattern NUMBERED_PART =
      Pattern.compile("^((?:19|20)\\d\\d)[-/._ ]?0?([1-9]\\d?)$");
  private static final Pattern AND_PRIOR =
      Pattern.compile(
          "(?i).*\\d.*\\b(prior|earlier|before|older)\\b.*|(<=|≤|up to).*|.*\\d\\h*[&+].*");
  private static final Pattern FISCAL =
      Pattern.compile("(?i)fye?\\h?['’]?(\\d{4}|\\d\\d)(?:[-_ ]?([qh])([1-4]))?");
  private static final Pattern FISCAL_PART_FIRST =
      Pattern.compile("(?i)([qh][1-4])[-_ ]?(fy\\h?\\d+)");
  private static final Pattern COUNT =
      Pattern.compile(
          "(?!-)(\\D{0,30})(?:\\d{1,3}\\h?(?:-|–|to)\\h?)?(\\d{1,4})(?:[.,]0{1,2})?(\\D{0,30})");
  private static final Pattern USUAL_WORD =
      Pattern.compile(
          "dev\\w*|lag|age|delay|period|col|column|field|var|years?|yrs?|quarters?|qtrs?|months?|mths?|mos?|half|[dac][yqm]|uy|[yqmhvxdptn]|cal\\w*|later|after|and|over|st|nd|rd|th|at|end|of");

  /** The first column of a table whose others are "Year 1" or "One year later". */
  private static final Pattern OWN_PERIOD =
      Pattern.compile(
          "current( year| period)?|same (year|period)|initial( year)?|(at )?(the )?end of .*|(accident|underwriting) year end|ay|origin year|inception|[nty]");

  private static final List<String> NUMBER_WORDS =
      List.of(
          "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen"
              .split(" ", -1));

  private final Dates dates;
  private final @Nullable Integer yearEnd;
  private final boolean splitYears;

  /** How many parts of a year labels such as 202302 count: 4, 2, or else 0 for months. */
  private final int parts;

  /** {@code texts} are those of a whole column, since 2011-12 may be a month or a year. */
  LabelReader(
      Collection<String> texts,
      Collection<String> otherDates,
      Dates.Style style,
      @Nullable Integer yearEnd) {
    List<String> bare =
        texts.stream()
            .map(LabelReader::bare)
            .filter(text -> Cells.hasDigit(text) && !isPrior(text))
            .toList();
    List<String> all = Stream.concat(bare.stream(), otherDates.stream()).toList();
    dates =
        new Dates(
            all,
            style.order() != null
                ? style
                : Dates.orderOfFirstDays(all).map(style::in).orElse(style));
    this.yearEnd = yearEnd;
    splitYears =
        bare.stream()
            .filter(text -> SPLIT.matcher(text).matches())
            .allMatch(LabelReader::isSplitYear);
    parts = parts(bare);
  }

  /** Whether it stands for all the origins before the first. */
  static boolean isPrior(String text) {
    return !text.isEmpty() && !Character.isDigit(text.charAt(0)) && PRIOR.matcher(text).matches();
  }

  /** Whether it says that an origin includes those before it, as "2019 & prior" does. */
  static boolean includesPrior(String text) {
    return AND_PRIOR.matcher(text).matches();
  }

  static boolean isOwnPeriod(String text) {
    return OWN_PERIOD.matcher(Meaning.words(text)).matches();
  }

  /** The words around a count, less those that are usual there: "paid" in "Paid_12m". */
  static String unusualWords(String text) {
    return Stream.of(Meaning.words(bare(text)).split(" ", -1))
        .filter(
            word ->
                !Cells.hasDigit(word)
                    && !NUMBER_WORDS.contains(word)
                    && !USUAL_WORD.matcher(word).matches()
                    && !word.equals("to"))
        .collect(Collectors.joining(" "));
  }

  Optional<Label> read(String text, Place place) {
    String label =
        FISCAL_PART_FIRST
            .matcher(bare(text))
            .replaceFirst("$2 $1")
            .replaceFirst("(?i)^(\\d{4}) ?fy$", "FY$1");
    Matcher split = SPLIT.matcher(label);
    if (splitYears && split.matches()) {
      return Optional.of(Label.year(Label.Kind.SPLIT_YEAR, dates.year(split.group(1), place) + 1));
    }
    Matcher fiscal = FISCAL.matcher(label);
    if (fiscal.matches()) {
      return Optional.of(fiscal(fiscal, place));
    }
    label =
        parts == 0
            ? label
            : NUMBERED_PART.matcher(label).replaceFirst(parts == 4 ? "$1Q$2" : "$1H$2");
    Optional<LocalDate> date = dates.parse(label, place);
    if (date.isPresent()) {
      return Optional.of(
          new Label(Label.Kind.DATE, Months.of(date.get()), 1, date.get().getDayOfMonth()));
    }
    Optional<NamedPeriod> period = NamedPeriod.parse(label, dates, place);
    return period.isPresent()
        ? Optional.of(
            new Label(Label.Kind.PERIOD, Months.of(period.get().first()), period.get().months(), 0))
        : count(label);
  }

  private Label fiscal(Matcher label, Place place) {
    int year = dates.year(label.group(1), place);
    if (label.group(2) == null) {
      return Label.year(Label.Kind.FISCAL_YEAR, year);
    }
    if (yearEnd == null) {
      throw place.error(
          "%s is a part of a fiscal year. Say when that year ends, as with `year_end: 06-30`.",
          Words.quote(label.group()));
    }
    int months = label.group(2).equalsIgnoreCase("q") ? 3 : 6;
    return new Label(
        Label.Kind.PERIOD,
        12 * year + yearEnd - 11 + months * (Integer.parseInt(label.group(3)) - 1),
        months,
        0);
  }

  private static Optional<Label> count(String label) {
    List<String> words = List.of(Meaning.words(label).split(" ", -1));
    Matcher count = COUNT.matcher(label);
    int number =
        count.matches()
            ? Integer.parseInt(count.group(2))
            : words.size() > 1 ? NUMBER_WORDS.indexOf(words.get(0)) : -1;
    if (number < 0) {
      return Optional.empty();
    }
    if (number >= FIRST_CALENDAR_YEAR) {
      return Optional.of(Label.year(Label.Kind.YEAR, number));
    }
    int letter =
        words.contains("m") || words.contains("dm")
            ? 1
            : words.contains("q") ? 3 : words.contains("h") ? 6 : words.contains("y") ? 12 : 0;
    return Optional.of(Label.count(number, Period.in(label).map(Period::months).orElse(letter)));
  }

  /** Months do not start again after the fourth, or after the second. */
  private static int parts(List<String> texts) {
    List<Matcher> labels =
        texts.stream().map(NUMBERED_PART::matcher).filter(Matcher::matches).toList();
    Set<String> numbers = labels.stream().map(label -> label.group(2)).collect(Collectors.toSet());
    boolean fiveDigits = texts.stream().anyMatch(text -> text.matches("\\d{5}"));
    if (labels.stream().map(label -> label.group(1)).distinct().count() < 2 && !fiveDigits) {
      return 0;
    }
    boolean all =
        texts.stream()
            .filter(text -> text.matches("\\d{5}"))
            .allMatch(NUMBERED_PART.asMatchPredicate());
    return !all
        ? 0
        : numbers.equals(Set.of("1", "2", "3", "4")) ? 4 : numbers.equals(Set.of("1", "2")) ? 2 : 0;
  }

  private static boolean isSplitYear(String text) {
    Matcher split = SPLIT.matcher(text);
    return split.matches()
        && (Integer.parseInt(split.group(1)) + 1) % 100 == Integer.parseInt(split.group(2)) % 100;
  }

  private static String bare(String text) {
    // A format that was meant for amounts may have reached the labels too.
    String plain =
        text.matches("[12][,.\\h][09]\\d\\d")
            ? text.replaceAll("\\D", "")
            : text.matches("\\d(\\.\\d+)?[eE]\\+0?\\d")
                ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                : text;
    return DECORATION.matcher(Cells.canonical(plain)).replaceAll("");
  }
}
