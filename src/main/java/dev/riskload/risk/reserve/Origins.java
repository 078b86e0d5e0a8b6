package dev.riskload.risk.reserve;

import dev.riskload.job.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One way to read a triangle's origin labels as periods.
 *
 * @param months the length of each
 * @param start gives a label's first month
 */
record Origins(int months, ToIntFunction<Label> start, Basis basis) {
  /** How far the labels bear this reading out. */
  enum Basis {
    PLAIN,
    /** They are numbers, with no place in the calendar. */
    NUMBERED,
    /** They are fiscal years, whose end the job does not give. */
    GUESSED_YEAR_END,
    /** They are taken for the years in which fiscal years start. */
    NAMED_BY_START
  }

  private static final int JUNE = 5;

  /** Mack's error needs so many origins, so a listing is grouped finely enough to have them. */
  private static final int FEWEST_GROUPS = 4;

  /**
   * The readings that some labels of one kind allow, the plainest first.
   *
   * @param step by which to group single accidents; 0 for the longest that leaves enough origins
   */
  static List<Origins> readings(Set<Label> labels, String words, Setting section, int step) {
    Label any = labels.iterator().next();
    Optional<Integer> period = section.find(TriangleKeys.PERIOD).map(Period::months);
    Optional<Integer> yearEnd = section.find(TriangleKeys.YEAR_END);
    if (any.kind() == Label.Kind.COUNT) {
      Optional<Integer> known =
          period
              .or(() -> Period.in(words).map(Period::months))
              .or(() -> Optional.of(any.months()).filter(months -> months > 0));
      Stream<Integer> lengths =
          known.map(Stream::of).orElseGet(() -> Stream.of(Period.values()).map(Period::months));
      return lengths
          .map(months -> new Origins(months, label -> label.number() * months, Basis.NUMBERED))
          .toList();
    }
    if (period.orElse(12) < any.months()) {
      throw section.error(
          TriangleKeys.PERIOD,
          "is shorter than the origins, each of which is a %s. Correct it, or remove it.",
          Period.name(any.months()));
    }
    if (any.isYear()) {
      return years(any.kind(), yearEnd);
    }
    if (!any.isMonth()) {
      return List.of(new Origins(any.months(), Label::number, Basis.PLAIN));
    }
    List<Integer> firsts = labels.stream().map(Label::number).toList();
    if (Label.areScattered(labels)) {
      int end = yearEnd.orElse(Months.DECEMBER);
      IntPredicate enough =
          months ->
              firsts.stream()
                      .map(month -> Months.startOfPeriod(month, months, end))
                      .distinct()
                      .count()
                  >= FEWEST_GROUPS;
      return List.of(
          containing(
              period.orElse(
                  step > 0 ? step : IntStream.of(12, 3).filter(enough).findFirst().orElse(1)),
              end));
    }
    int months = Math.min(period.orElse(12), Period.spacing(firsts));
    return yearEnd.isPresent() ? List.of(containing(months, yearEnd.get())) : anchored(any, months);
  }

  private static List<Origins> years(Label.Kind kind, Optional<Integer> stated) {
    boolean guessed = stated.isEmpty() && kind != Label.Kind.YEAR;
    int[] ends =
        !guessed
            ? new int[] {stated.orElse(Months.DECEMBER)}
            : IntStream.concat(
                    IntStream.of(JUNE), IntStream.range(0, kind == Label.Kind.SPLIT_YEAR ? 11 : 12))
                .distinct()
                .toArray();
    List<Origins> readings = new ArrayList<>();
    IntStream.of(ends)
        .forEach(
            end ->
                readings.add(
                    new Origins(
                        12,
                        label -> 12 * label.number() + end - 11,
                        guessed ? Basis.GUESSED_YEAR_END : Basis.PLAIN)));
    // Few years that end after June are named by their start.
    IntStream.of(ends)
        .filter(end -> kind != Label.Kind.SPLIT_YEAR && end <= JUNE)
        .forEach(
            end ->
                readings.add(
                    new Origins(12, label -> 12 * label.number() + end + 1, Basis.NAMED_BY_START)));
    return readings;
  }

  /** A month or a date may be the first of its period, the last, or merely within it. */
  private static List<Origins> anchored(Label any, int months) {
    var first = new Origins(months, Label::number, Basis.PLAIN);
    var last = new Origins(months, label -> label.number() - months + 1, Basis.PLAIN);
    Origins within = containing(months, Months.DECEMBER);
    int place = any.number() % months;
    if (place == 0 || place == months - 1) {
      Origins other = place == 0 ? last : first;
      return (place == 0 ? any.isFirstDay() : any.isLastDay())
          ? List.of(within)
          : List.of(within, other);
    }
    if (months == 3 || (any.kind() == Label.Kind.DATE && any.day() > 6 && !any.isLastDay())) {
      return List.of(within, any.isLastDay() ? last : first);
    }
    return any.kind() == Label.Kind.DATE
        ? List.of(any.isLastDay() ? last : first)
        : any.number() % 3 == 2 ? List.of(last, first) : List.of(first, last);
  }

  private static Origins containing(int months, int yearEnd) {
    return new Origins(
        months, label -> Months.startOfPeriod(label.number(), months, yearEnd), Basis.PLAIN);
  }

  int startOf(Label label) {
    return start.applyAsInt(label);
  }
}
