package dev.riskload.contract;

import dev.riskload.job.Key;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.model.Risk;
import dev.riskload.model.UnitNames;
import dev.riskload.pricing.DiscountCurve;
import java.util.List;
import java.util.function.Function;

/** What contracts are written on, and where their names and figures go. */
public record Drafting(
    List<Risk> risks, Function<String, DiscountCurve> curveOf, UnitNames names, Notes notes) {
  public static final Key<Setting> UNDERLYING = Key.any("underlying");
  public static final Key<String> PAYOFF = Key.text("payoff");

  /** Whether the weights come from the underlying's rank, or from the contract's own. */
  public static final Key<Boolean> METHOD_ONE = Key.either("method", "I", "II").orElse("I");
}
