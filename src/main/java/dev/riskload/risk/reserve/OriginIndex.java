package dev.riskload.risk.reserve;

import dev.riskload.input.Cells;
import dev.riskload.input.Dates;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds a triangle's origins by labels that a job or another table gives them. */
final class OriginIndex {
  /** The months that a label stands for. A single day has a length of 0. */
  record Span(int start, int months) {}

  private final Triangle triangle;
  private final TriangleCalendar calendar;
  private final Label own;
  private final LabelReader reader;
  private final int yearEnd;
  private final boolean takesPrior;

  /** {@code labels} are all that will be asked for. */
  OriginIndex(Line line, Collection<String> labels, Dates.Style style) {
    triangle = line.triangle();
    calendar = line.lines().timeline(line.name()).calendar();
    own = line.lines().anyOrigin(line.name());
    takesPrior = line.lines().table().firstIncludesPrior();
    Optional<Integer> stated = line.section().find(TriangleKeys.YEAR_END);
    reader = new LabelReader(labels, List.of(), style, stated.orElse(null));
    yearEnd =
        triangle.shape().period() == 12
            ? Math.floorMod(triangle.start(0) - 1, 12)
            : stated.orElse(Months.DECEMBER);
  }

  Span span(String text, Place place) {
    for (int origin = 0; origin < triangle.origins(); origin++) {
      if (Cells.folded(text).equals(Cells.folded(triangle.label(origin)))) {
        return new Span(triangle.start(origin), triangle.shape().period());
      }
    }
    Label label =
        LabelReader.includesPrior(text) && !(takesPrior && isFirst(text, place))
            ? null
            : reader.read(text, place).orElse(null);
    if (label == null || (label.kind() == Label.Kind.COUNT) == triangle.shape().dated()) {
      throw place.error(
          "%s is not an origin like the triangle's, which run from %s. Write it as they are; or, for earlier ones, give a risk of their own.",
          Words.quote(text), triangle.span());
    }
    return span(label);
  }

  /** The origins that a span lies within, or covers. */
  int[] origins(Span span) {
    return IntStream.range(0, triangle.origins())
        .filter(
            origin ->
                triangle.start(origin) < span.start + Math.max(1, span.months)
                    && span.start < triangle.start(origin) + triangle.shape().period())
        .toArray();
  }

  private boolean isFirst(String text, Place place) {
    return reader
        .read(text, place)
        .filter(label -> span(label).start == triangle.start(0))
        .isPresent();
  }

  private Span span(Label label) {
    if (label.kind() == Label.Kind.DATE) {
      return new Span(label.number(), 0);
    }
    if (label.kind() == own.kind()
        && (label.months() == own.months() || label.kind() == Label.Kind.COUNT)) {
      return new Span(calendar.reading().origins().startOf(label), calendar.period());
    }
    return label.isYear()
        ? new Span(12 * label.number() + yearEnd - 11, 12)
        : new Span(label.number(), label.months());
  }
}
