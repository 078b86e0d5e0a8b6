package dev.riskload.study.change;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.input.Words;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The movement of reserves from triangles, by cause and by origin. */
final class DevelopmentSection {
  private static final int MOST_BY_ORIGIN = 12;

  private DevelopmentSection() {}

  static Section of(Results results) {
    List<DevelopmentStep> steps = results.rows(DevelopmentStep.TABLE);
    Section section =
        Section.of(
            "development",
            "Development of reserves",
            "These steps add up to the payments and the volume in each reserve's change of best estimate. Paying more than was expected lowers the reserve under actual against expected; whatever it adds to the ultimate is a re-estimation. All are at face value, but for discounting.");
    List<List<DevelopmentStep>> units =
        List.copyOf(Groups.grouped(steps, DevelopmentStep::unit).values());
    if (units.size() > 1) {
      section.add(
          table(units, "Unit", rows -> results.label(rows.get(0).unit()))
              .roundedByRow()
              .html("Development, by unit", ""));
    }
    for (int at :
        Chart.largest(
            units.size(),
            MOST_BY_ORIGIN,
            each ->
                results.currencies().rateOf(units.get(each).get(0).unit())
                    * units.get(each).stream().mapToDouble(row -> Math.abs(row.amount())).sum())) {
      List<DevelopmentStep> all = units.get(at);
      List<List<DevelopmentStep>> origins =
          new ArrayList<>(Groups.grouped(all, DevelopmentStep::origin).values());
      origins.add(all);
      section.add(
          table(origins, "Origin", rows -> rows.equals(all) ? Book.TOTAL : rows.get(0).origin())
              .html("Development: " + results.label(all.get(0).unit()), ""));
    }
    return section;
  }

  static String summary(Results results) {
    List<DevelopmentStep> steps = results.rows(DevelopmentStep.TABLE);
    List<List<DevelopmentStep>> units =
        List.copyOf(Groups.grouped(steps, DevelopmentStep::unit).values());
    return table(units, "unit", rows -> results.label(rows.get(0).unit()))
        .convertedBy(rows -> results.currencies().rateOf(rows.get(0).unit()))
        .abridged("Development of reserves", results.format());
  }

  private static TableLayout<List<DevelopmentStep>> table(
      List<List<DevelopmentStep>> groups,
      String heading,
      Function<List<DevelopmentStep>, String> name) {
    var table = new TableLayout<>(groups, heading, name);
    for (DevelopmentStep.Cause cause : DevelopmentStep.Cause.values()) {
      String label = Labels.of(Words.key(cause));
      table.amount(
          heading.equals("unit") ? label.toLowerCase(Locale.ROOT) : label,
          rows -> {
            var own =
                rows.stream()
                    .filter(row -> row.cause() == cause)
                    .mapToDouble(DevelopmentStep::amount)
                    .summaryStatistics();
            return own.getCount() == 0 ? null : Estimate.exact(own.getSum());
          });
    }
    return table;
  }
}
