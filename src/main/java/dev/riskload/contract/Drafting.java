package dev.riskload.contract;

import dev.riskload.job.Key;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.model.Currencies;
import dev.riskload.model.Risk;
import dev.riskload.model.UnitNames;
import java.util.List;
import java.util.Map;

/**
 * What contracts are written on, and where their names and figures go.
 *
 * @param ofCovers takes the currency of each cover, and of its parts and its net
 */
public record Drafting(
    List<Risk> risks,
    Currencies currencies,
    Map<String, String> ofCovers,
    UnitNames names,
    Notes notes) {
  public static final Key<Setting> UNDERLYING = Key.any("underlying");
  public static final Key<String> PAYOFF = Key.text("payoff");

  /** Whether the weights come from the underlying's rank, or from the contract's own. */
  public static final Key<Boolean> METHOD_ONE = Key.either("method", "I", "II").orElse("I");

  /** That of a risk, or of a cover that has been read. */
  public String currencyOf(String unit) {
    return ofCovers.getOrDefault(unit, currencies.of(unit));
  }
}
