package dev.riskload.basis;

import dev.riskload.input.Cells;
import dev.riskload.input.Meaning;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads the terms of a curve, such as 10, 6 Mo or 1W, in years. */
final class Terms {
  /** What a term with no unit of its own counts. */
  enum Unit {
    YEARS(1),
    MONTHS(12),
    DAYS(365);

    private final double perYear;

    Unit(double perYear) {
      this.perYear = perYear;
    }

    /** The one that a column's heading names. */
    static Optional<Unit> in(String heading) {
      String words = Meaning.words(heading);
      return Meaning.MONTHS.isIn(heading) || words.matches("(.* )?m")
          ? Optional.of(MONTHS)
          : Meaning.DAYS.isIn(heading) || words.matches("(.* )?(d|day)")
              ? Optional.of(DAYS)
              : Meaning.YEARS.isIn(heading) || words.matches("(.* )?y")
                  ? Optional.of(YEARS)
                  : Optional.empty();
    }
  }

  /** With the prefixes of FRED, the US Treasury and the ECB, and any footnote or percent sign. */
  private static final Pattern TERM =
      Pattern.compile(
          "(?i)(?:dgs|bc_|sr_|py_)?(\\d{1,5}(?:\\.\\d+)?)[-\\h]*(m(?:o|os|onths?|ths?)?|y(?:r|rs|ears?)?|w(?:k|ks|eeks?)?|d(?:ays?)?)?(?:\\h*(?:\\*+|\\(?%\\)?))?");

  private static final Pattern OVERNIGHT = Pattern.compile("(?i)o/?n|overnight");

  private Terms() {}

  static OptionalDouble years(String label, Unit unit) {
    if (OVERNIGHT.matcher(label).matches()) {
      return OptionalDouble.of(1 / Unit.DAYS.perYear);
    }
    Matcher term = TERM.matcher(label.replace(',', '.'));
    if (!term.matches()) {
      return OptionalDouble.empty();
    }
    double perYear =
        term.group(2) == null
            ? unit.perYear
            : switch (Character.toLowerCase(term.group(2).charAt(0))) {
              case 'm' -> Unit.MONTHS.perYear;
              case 'w' -> Unit.DAYS.perYear / 7;
              case 'd' -> Unit.DAYS.perYear;
              default -> 1;
            };
    double years = Double.parseDouble(term.group(1)) / perYear;
    return years < 1e-3 || years >= 1000 ? OptionalDouble.empty() : OptionalDouble.of(years);
  }

  /** Whether bare numbers are too long for years, or are the usual tenors in months. */
  static boolean lookLikeMonths(List<String> labels) {
    double[] terms =
        labels.stream()
            .filter(Cells::isNumber)
            .flatMapToDouble(label -> years(label, Unit.YEARS).stream())
            .toArray();
    return DoubleStream.of(terms).anyMatch(term -> term > 200)
        || (DoubleStream.of(terms).filter(term -> term >= 12).count() > 1
            && DoubleStream.of(terms).allMatch(term -> term <= 12 || term % 6 == 0)
            && DoubleStream.of(terms).anyMatch(term -> term == 12 || term == 24));
  }
}
