package dev.riskload.study.reserves;

import dev.riskload.basis.Basis;
import dev.riskload.distribution.Estimate;
import dev.riskload.job.Keys;
import dev.riskload.model.Payments;
import dev.riskload.model.Risk;
import dev.riskload.model.Runoff;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Section;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Each triangle's reserve by origin, and the payments by period of every risk that has a pattern or
 * fixed payments.
 */
public record Reserves(Basis basis) implements Study {
  public static final Kind KIND = new Kind(Keys.of(), loaded -> new Reserves(loaded.basis()));

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(OriginRow.TABLE, CashFlow.TABLE);
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    for (Runoff reserve : basis.book().projectedReserves()) {
      Estimate load = earlier.transform(reserve.name()).riskLoad();
      found.addAll(
          OriginRow.TABLE, OriginRow.of(reserve, reserve.projection().orElseThrow(), load));
    }
    for (Risk risk : basis.book().risks()) {
      Estimate expected = earlier.transform(risk.name()).expected();
      DiscountCurve curve = basis.currencies().curveOf(risk.name());
      risk.fixedPayments()
          .forEach(
              (time, amount) ->
                  found.add(
                      CashFlow.TABLE,
                      new CashFlow(risk.name(), time, Estimate.exact(amount), curve.factor(time))));
      Payments payments = risk.cashFlows(expected.value()).orElse(null);
      for (int period = 0; payments != null && period < payments.periods(); period++) {
        double amount = payments.inPeriod(period);
        Estimate payment =
            expected.map(
                each -> expected.value() == 0 ? amount : amount * (each / expected.value()));
        double time = payments.time(period);
        found.add(CashFlow.TABLE, new CashFlow(risk.name(), time, payment, curve.factor(time)));
      }
    }
  }

  @Override
  public String details() {
    return basis.book().projectedReserves().stream()
        .map(ReservesSection::terminal)
        .collect(Collectors.joining());
  }

  @Override
  public List<Section> sections(Results results) {
    return List.of(ReservesSection.of(basis.book().projectedReserves(), results));
  }
}
