package dev.riskload.report;

import dev.riskload.book.Book;
import dev.riskload.job.Job;
import dev.riskload.valuation.Results;

/** The terminal's tables for what a job asks for besides its valuation. */
final class StudySummary {
  private final Job job;
  private final Results results;
  private final Amounts amounts;

  StudySummary(Job job, Results results, Amounts amounts) {
    this.job = job;
    this.results = results;
    this.amounts = amounts;
  }

  String text() {
    return riskAdjustments() + solvency() + stresses() + change();
  }

  private String riskAdjustments() {
    var table = new TextTable("unit", "basis", "risk adjustment", "s.e.", "confidence");
    if (job.studies().ifrs17().isPresent()) {
      results
          .riskAdjustments()
          .forEach(
              row ->
                  table.add(
                      row.unit(),
                      row.basis(),
                      amounts.of(row.amount()),
                      amounts.errorOf(row.amount()),
                      Amounts.percent(row.confidenceLevel())));
    }
    return table.titled("IFRS 17");
  }

  private String solvency() {
    var table =
        new TextTable("unit", "best estimate", "one-year sd", "SCR", "s.e.", "risk margin", "s.e.");
    results
        .reserveRisks()
        .forEach(
            row ->
                table.add(
                    row.unit(),
                    amounts.of(row.bestEstimate()),
                    amounts.of(row.oneYearDeviation()),
                    amounts.of(row.scr()),
                    amounts.errorOf(row.scr()),
                    amounts.of(row.riskMargin()),
                    amounts.errorOf(row.riskMargin())));
    return table.titled("Solvency II reserve risk");
  }

  private String stresses() {
    var table =
        new TextTable(
            "stress", "unit", "fair value", "change", "s.e.", "change in capital", "s.e.");
    results.stresses().stream()
        .filter(row -> isHeadline(row.unit()))
        .forEach(
            row ->
                table.add(
                    row.scenario(),
                    row.unit(),
                    amounts.of(row.fairValue()),
                    amounts.of(row.fairValueChange()),
                    amounts.errorOf(row.fairValueChange()),
                    amounts.of(row.capitalChange()),
                    amounts.errorOf(row.capitalChange())));
    return table.titled("Stresses");
  }

  private String change() {
    var table =
        new TextTable("step", "unit", "best estimate", "fair value", "s.e.", "capital", "s.e.");
    results.change().stream()
        .filter(row -> isHeadline(row.unit()))
        .forEach(
            row ->
                table.add(
                    row.step(),
                    row.unit(),
                    amounts.of(row.bestEstimate()),
                    amounts.of(row.fairValue()),
                    amounts.errorOf(row.fairValue()),
                    amounts.of(row.capital()),
                    amounts.errorOf(row.capital())));
    return results.change().isEmpty()
        ? ""
        : table.titled("Change since " + results.change().get(0).since());
  }

  /** The total; or every unit, where there is none. */
  private boolean isHeadline(String unit) {
    return unit.equals(Book.TOTAL) || job.book().positions().isEmpty();
  }
}
