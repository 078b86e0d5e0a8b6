package dev.riskload.valuation;

import dev.riskload.basis.Basis;
import dev.riskload.book.Holdings;
import dev.riskload.distribution.Estimate;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A basis with its units' means, which is small enough to keep when its distributions are gone.
 *
 * @param netLiability the total at its best estimate, but with traded assets at their prices
 */
public record Snapshot(Basis basis, Map<String, Unit> units, Estimate netLiability) {
  public static Snapshot of(Valuation valuation) {
    Map<String, Unit> units = new HashMap<>();
    valuation.book().units().forEach(name -> units.put(name, valuation.units().get(name)));
    Holdings all = valuation.book().holdings();
    return new Snapshot(
        valuation.basis(),
        units,
        valuation
            .units()
            .sum(all.priced())
            .bestEstimate()
            .plus(valuation.calibration().ownValue(all.traded())));
  }

  public Unit unit(String name) {
    return Objects.requireNonNull(units.get(name), name);
  }
}
