package dev.riskload.risk.reserve;

import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import java.util.List;

/**
 * What a reserve's section says of the model of its spread.
 *
 * @param fallsBack whether a line that the dynamic model cannot fit takes Mack's
 */
record Uncertainty(boolean dynamic, boolean fallsBack, double systemic) {
  static final Key<Boolean> BY_MACK = Key.either("uncertainty", "mack", "dynamic");

  private static final Key<String> FALLBACK = Key.choice("fallback", List.of("mack"), word -> word);
  private static final Key<Double> SYSTEMIC = Key.of("systemic_volatility", Uncertainty::systemic);

  static final Keys KEYS = Keys.of(BY_MACK, FALLBACK, SYSTEMIC);

  /** The dynamic model's keys may stand beside Mack's, since a back-test has both. */
  static Uncertainty read(Setting section) {
    return new Uncertainty(
        !section.find(BY_MACK).orElse(true),
        section.find(FALLBACK).isPresent(),
        section.find(SYSTEMIC).orElse(DynamicModel.USUAL_SYSTEMIC));
  }

  private static double systemic(Setting given) {
    given.fraction(1);
    return given.between(0, 1);
  }
}
