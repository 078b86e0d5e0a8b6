package dev.riskload.report;

import dev.riskload.book.Book;
import dev.riskload.job.Job;
import dev.riskload.valuation.DistributionPoint;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Results;
import java.util.List;
import java.util.Map;

/** The figures that stand for the job: the total's, or else the first few units' fair values. */
final class HeadlineSection {
  private HeadlineSection() {}

  static Section of(Job job, Results results) {
    Section section = Section.of("headline", "Headline figures", "");
    Map<String, List<FairValue>> units = Rows.grouped(Rows.transforms(results), FairValue::unit);
    if (!units.containsKey(Book.TOTAL)) {
      for (String unit : Rows.leading(units.keySet())) {
        Amount value = Amount.of(results.transform(unit).fairValue());
        section.cards().add(card(unit, value, Rounding.of(List.of(value)), "fair value"));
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
    section.cards().add(card("Best estimate", best, rounding, "of the total, discounted"));
    section.cards().add(card("Risk load", load, rounding, share));
    section.cards().add(card("Fair value", fair, rounding, confidence));
    addMeasure(section, results, "assets", JobDescription.assets(job.assetRule()));
    addMeasure(section, results, "capital", "assets − fair value + default");
    List<DistributionPoint> points =
        results.distribution().stream().filter(point -> point.unit().equals(Book.TOTAL)).toList();
    DistributionCharts.cumulative("The total's distribution", total, points)
        .ifPresent(section::add);
    DistributionCharts.tail("The total's tail", points, results.measure(Book.TOTAL, "assets"))
        .ifPresent(section::add);
    return section;
  }

  private static void addMeasure(Section section, Results results, String measure, String note) {
    results
        .measure(Book.TOTAL, measure)
        .map(Amount::of)
        .filter(Amount::isDefined)
        .ifPresent(
            amount ->
                section
                    .cards()
                    .add(card(Labels.of(measure), amount, Rounding.of(List.of(amount)), note)));
  }

  private static Section.Card card(String label, Amount amount, Rounding rounding, String note) {
    String error =
        amount.standardError() == 0 ? "no simulation error" : "± " + rounding.error(amount);
    return new Section.Card(label, rounding.value(amount), error, note);
  }
}
