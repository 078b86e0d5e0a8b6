package dev.riskload.valuation.fairvalue;

import dev.riskload.basis.AssetRule;
import dev.riskload.book.Book;
import dev.riskload.output.report.Amount;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Rounding;
import dev.riskload.output.report.Section;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import java.util.List;
import java.util.Optional;

/** The figures that stand for the job: the total's, or else the first few units' fair values. */
final class HeadlineSection {
  private HeadlineSection() {}

  static Section of(AssetRule rule, Results results) {
    Section section = Section.of("headline", "Headline figures", "");
    List<String> units = results.transforms().stream().map(FairValue::unit).toList();
    if (!units.contains(Book.TOTAL)) {
      for (String unit : Groups.leading(units)) {
        section.add(unit, Optional.of(results.transform(unit).fairValue()), "fair value");
      }
      return section;
    }
    FairValue total = results.transform(Book.TOTAL);
    Amount best = Amount.of(total.bestEstimate());
    Amount load = Amount.of(total.riskLoad());
    Amount fair = Amount.of(total.fairValue());
    Rounding rounding = Rounding.of(List.of(best, load, fair));
    String share =
        best.value() > 0
            ? Rounding.percent(Amount.of(total.riskLoad().dividedBy(total.bestEstimate())))
                + " of the best estimate"
            : "";
    String confidence = "confidence level " + Rounding.percent(Amount.of(total.confidenceLevel()));
    section
        .cards()
        .add(Section.Card.of("Best estimate", best, rounding, "of the total, discounted"));
    section.cards().add(Section.Card.of("Risk load", load, rounding, share));
    section.cards().add(Section.Card.of("Fair value", fair, rounding, confidence));
    section.add("Assets", results.measure(Book.TOTAL, "assets"), rule.description());
    section.add("Capital", results.measure(Book.TOTAL, "capital"), "assets − fair value + default");
    List<DistributionPoint> points =
        results.rows(DistributionPoint.TABLE, point -> point.unit().equals(Book.TOTAL));
    DistributionCharts.ofTotal(total, points, results.measure(Book.TOTAL, "assets"))
        .forEach(section::add);
    return section;
  }
}
