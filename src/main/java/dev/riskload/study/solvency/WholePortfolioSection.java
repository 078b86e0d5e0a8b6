package dev.riskload.study.solvency;

import dev.riskload.input.Words;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.output.report.TerminalText;
import dev.riskload.valuation.Results;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The Solvency II figures of the whole portfolio. */
final class WholePortfolioSection {
  static final String OMISSIONS =
      "Not in this SCR: interest rate, spread and currency risk, which only the stresses show; default of reinsurers and issuers; operational, expense and lapse risk; tax; and any credit for expected profits or returns. The year's premium and catastrophe losses count in full, to ultimate. It is not the standard formula.";

  private WholePortfolioSection() {}

  static String summary(Results results) {
    AmountFormat format = results.format();
    return scenarios(results, "scenario", "risk margin", "own funds", "ratio")
            .terminal(
                "Solvency II, one year: the whole portfolio, net of covers (the SCR is a requirement)",
                format)
        + kinds(results, "risk", "SCR alone", "allocated").terminal("SCR by kind of risk", format)
        + TerminalText.remark(OMISSIONS);
  }

  static void addTo(Section section, Results results) {
    OneYearRisk total = total(results);
    section.add("SCR", Optional.of(total.scr()), "required, over one year, net of covers");
    section.add("Risk margin", Optional.of(total.riskMargin()), "without market risk");
    section.add("Own funds", Optional.ofNullable(total.ownFunds()), "as given");
    section.add(
        "Ratio, %",
        Optional.ofNullable(total.ratio()).map(ratio -> ratio.times(100)),
        "own funds over the SCR");
    List<ScrByKind> kinds = results.rows(ScrByKind.TABLE);
    section.add(
        Chart.bars(
            "SCR by kind of risk",
            "SCR",
            kinds.stream().map(row -> Labels.of(Words.key(row.risk()))).toList(),
            List.of(
                Chart.Series.of("On its own", kinds, ScrByKind::standalone),
                Chart.Series.of("Allocated", kinds, ScrByKind::allocated))));
    section.add(
        kinds(results, "Risk", "On its own", "Allocated")
            .html(
                "SCR by kind of risk",
                "Each is net of its covers. A cover on several kinds stands apart."));
    section.add(
        TableLayout.forReport(ScrShare.TABLE, results.rows(ScrShare.TABLE))
            .show("unit")
            .show("risk")
            .showWithError("scr", "Allocated SCR")
            .html(
                "SCR by member",
                "Euler's shares: by each member's mean result where the total is near its SCR."));
    if (!results.rows(StressedSolvency.TABLE).isEmpty()) {
      section.add(
          scenarios(results, "Scenario", "Risk margin", "Own funds", "Ratio")
              .html(
                  "Solvency under stress",
                  "Own funds move with the best estimates, the prices of assets and the risk margin."));
    }
  }

  private static OneYearRisk total(Results results) {
    return results.find(OneYearRisk.TABLE, OneYearRisk::whole).orElseThrow();
  }

  private static TableLayout<Map.Entry<String, OneYearRisk>> scenarios(
      Results results, String name, String margin, String funds, String ratio) {
    Stream<Map.Entry<String, OneYearRisk>> stressed =
        results.rows(StressedSolvency.TABLE).stream()
            .map(row -> Map.entry(row.scenario(), row.figures()));
    return new TableLayout<>(
            Stream.concat(Stream.of(Map.entry("as valued", total(results))), stressed).toList(),
            name,
            Map.Entry::getKey)
        .totals(row -> false)
        .amountAndError("SCR", row -> row.getValue().scr())
        .amountAndError(margin, row -> row.getValue().riskMargin())
        .amount(funds, row -> row.getValue().ownFunds())
        .percent(ratio, row -> row.getValue().ratio());
  }

  private static TableLayout<ScrByKind> kinds(
      Results results, String name, String alone, String allocated) {
    return new TableLayout<>(results.rows(ScrByKind.TABLE), name, row -> Words.key(row.risk()))
        .amountAndError(alone, ScrByKind::standalone)
        .amountAndError(allocated, ScrByKind::allocated);
  }
}
