package dev.riskload.valuation;

import dev.riskload.contract.Combination;
import dev.riskload.contract.Contract;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Replicated;
import dev.riskload.job.Job;

/** What each cover does for its buyer: gross against net, and the capital saved. */
final class CoverValuation {
  private CoverValuation() {}

  static void describe(Job job, Units units, Pricer pricer, Results results) {
    for (Contract contract : job.book().contracts()) {
      if (!(contract instanceof Combination parts)) {
        continue;
      }
      Loading loading = pricer.loadings(parts.name()).get(0);
      if (parts.kind().equals(Combination.NET)) {
        String cover = parts.subtracted().get(0);
        Replicated<Outcomes> gross =
            units.outcomes(job.book().rankingView(parts.gross().presentValue()));
        Estimate grossBest =
            units.get(parts.name()).bestEstimate().plus(units.get(cover).bestEstimate());
        Cost before = Cost.of(gross, grossBest, loading, job.assetRule());
        Cost after =
            Cost.of(
                units.own(parts.name()),
                units.get(parts.name()).bestEstimate(),
                loading,
                job.assetRule());
        results
            .parameters()
            .add(new Figure(cover, "gross_fair_value", grossBest.plus(before.riskLoad())));
        results.parameters().add(new Figure(cover, "gross_capital", before.capital()));
        results.parameters().add(new Figure(cover, "net_capital", after.capital()));
        results
            .parameters()
            .add(new Figure(cover, "capital_saved", before.capital().minus(after.capital())));
      }
      // Reinstatement premiums are in proportion to the up-front one, P, so P + them = recoveries.
      results
          .parameter(parts.name(), "premium")
          .ifPresent(
              premium -> {
                Estimate perPremium =
                    results
                        .transform(parts.subtracted().get(0))
                        .fairValue()
                        .dividedBy(premium)
                        .plus(Estimate.exact(1));
                results
                    .parameters()
                    .add(
                        new Figure(
                            parts.name(),
                            "fair_premium",
                            results
                                .transform(parts.added().get(0))
                                .fairValue()
                                .dividedBy(perPremium)));
              });
    }
  }
}
