package dev.riskload.risk.reserve;

import dev.riskload.input.Meaning;
import dev.riskload.input.Words;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;

/** The length of an origin, or of a step of development. */
enum Period {
  YEAR(12, Meaning.YEARS),
  HALF_YEAR(6, Meaning.HALF_YEARS),
  QUARTER(3, Meaning.QUARTERS),
  MONTH(1, Meaning.MONTHS);

  private final int months;
  private final Meaning meaning;

  Period(int months, Meaning meaning) {
    this.months = months;
    this.meaning = meaning;
  }

  int months() {
    return months;
  }

  /** The shortest that a heading names: "half-year" also has "year" in it. */
  static Optional<Period> in(String heading) {
    return Stream.of(values())
        .filter(period -> period.meaning.isIn(heading))
        .reduce((longer, shorter) -> shorter);
  }

  /** The longest by which some months are all apart. */
  static int spacing(Collection<Integer> months) {
    int first = months.stream().findFirst().orElse(0);
    return Stream.of(values())
        .mapToInt(Period::months)
        .filter(step -> months.stream().allMatch(month -> (month - first) % step == 0))
        .findFirst()
        .orElseThrow();
  }

  /** As in "by half-year". */
  static String name(int months) {
    return Stream.of(values())
        .filter(period -> period.months == months)
        .map(period -> Words.key(period).replace('_', '-'))
        .findFirst()
        .orElse(months + " months");
  }
}
