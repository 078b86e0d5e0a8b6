package dev.riskload.study.reinsurance;

import dev.riskload.basis.Basis;
import dev.riskload.book.View;
import dev.riskload.contract.Contract;
import dev.riskload.distribution.Estimate;
import dev.riskload.job.Keys;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.valuation.Cost;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.PriceOfRisk;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Units;
import dev.riskload.valuation.Valuation;
import java.util.List;

/** What each cover does for its buyer: gross against net, and the capital saved. */
public record Reinsurance(Basis basis) implements Study {
  public static final Kind KIND = new Kind(Keys.of(), loaded -> new Reinsurance(loaded.basis()));

  /** Its figures are among the parameters. */
  @Override
  public List<ResultTable<?>> tables() {
    return List.of();
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    for (Contract contract : basis.book().contracts()) {
      Contract.Parts parts = contract.parts().orElse(null);
      Estimate premium = earlier.parameter(contract.name(), "premium").orElse(null);
      if (parts != null && parts.isNet()) {
        grossToNet(contract.name(), parts, valuation, found);
      } else if (parts != null && premium != null) {
        // Reinstatement premiums are in proportion to the up-front one, P, so P + them =
        // recoveries.
        Estimate reinstatements = earlier.transform(parts.subtracted().get(0)).fairValue();
        Estimate recoveries = earlier.transform(parts.added().get(0)).fairValue();
        Estimate perPremium = reinstatements.dividedBy(premium).plus(Estimate.exact(1));
        found.parameter(contract.name(), "fair_premium", recoveries.dividedBy(perPremium));
      }
    }
  }

  private void grossToNet(String net, Contract.Parts parts, Valuation valuation, Findings found) {
    Units units = valuation.units();
    String cover = parts.subtracted().get(0);
    PriceOfRisk price = valuation.priceOfRisk(net);
    Estimate grossBest = units.get(net).bestEstimate().plus(units.get(cover).bestEstimate());
    View gross = basis.book().rankingView(parts.gross());
    Cost before = Cost.of(units.outcomes(gross), grossBest, price, basis.assetRule());
    Cost after = Cost.of(units.own(net), units.get(net).bestEstimate(), price, basis.assetRule());
    found.parameter(cover, "gross_fair_value", grossBest.plus(before.riskLoad()));
    found.parameter(cover, "gross_capital", before.capital());
    found.parameter(cover, "net_capital", after.capital());
    found.parameter(cover, "capital_saved", before.capital().minus(after.capital()));
  }

  @Override
  public String summary(Results results) {
    String title =
        "Covers (fair values by the transform; capital for the subject on its own, to ultimate)";
    return covers(results, "cover")
        .amount("gross", results.parameter("gross_fair_value"))
        .amountAndError("ceded", cover -> results.transform(cover).fairValue())
        .amount("net", cover -> results.transform(cover + "." + Contract.NET).fairValue())
        .amountAndError("capital saved", results.parameter("capital_saved"))
        .abridged(title, results.format());
  }

  @Override
  public List<Section> sections(Results results) {
    var values =
        covers(results, "Cover")
            .amountAndError("Gross", results.parameter("gross_fair_value"))
            .amountAndError("Ceded", cover -> results.transform(cover).fairValue())
            .amountAndError(
                "Net", cover -> results.transform(cover + "." + Contract.NET).fairValue())
            .html("Fair value, gross to net", "");
    var capital =
        covers(results, "Cover")
            .amountAndError("Gross", results.parameter("gross_capital"))
            .amountAndError("Net", results.parameter("net_capital"))
            .amountAndError("Saved", results.parameter("capital_saved"))
            .html("Capital, gross to net", "");
    String introduction =
        "Each cover is set against its own subject, not the total. Capital is what is required to ultimate.";
    return List.of(Section.of("covers", "Covers", introduction).add(values).add(capital));
  }

  private static TableLayout<String> covers(Results results, String heading) {
    return new TableLayout<>(results.unitsWith("capital_saved"), heading, results::label)
        .convertedBy(results.currencies()::rateOf)
        .roundedByRow();
  }
}
