package dev.riskload.report;

import dev.riskload.book.Book;
import dev.riskload.job.Job;
import dev.riskload.valuation.DistributionPoint;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The figures that stand for the job: the total's, or else the first few units' fair values. */
final class HeadlineSection {
  private HeadlineSection() {}

  static Section of(Job job, Results results) {
    Section section = Section.of("headline", "Headline figures", "");
    Map<String, List<FairValue>> units = Rows.grouped(Rows.transforms(results), FairValue::unit);
    if (!units.containsKey(Book.TOTAL)) {
      for (String unit : Rows.leading(units.keySet())) {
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
            ? Rounding.percent(total.riskLoad().dividedBy(total.bestEstimate()))
                + " of the best estimate"
            : "";
    String confidence = "confidence level " + Rounding.percent(total.confidenceLevel());
    section
        .cards()
        .add(Section.Card.of("Best estimate", best, rounding, "of the total, discounted"));
    section.cards().add(Section.Card.of("Risk load", load, rounding, share));
    section.cards().add(Section.Card.of("Fair value", fair, rounding, confidence));
    section.add(
        "Assets", results.measure(Book.TOTAL, "assets"), JobDescription.assets(job.assetRule()));
    section.add("Capital", results.measure(Book.TOTAL, "capital"), "assets − fair value + default");
    List<DistributionPoint> points =
        results.distribution().stream().filter(point -> point.unit().equals(Book.TOTAL)).toList();
    DistributionCharts.ofTotal(total, points, results.measure(Book.TOTAL, "assets"))
        .forEach(section::add);
    return section;
  }
}
