package dev.riskload.basis;

import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quantiles;
import dev.riskload.distribution.Replicated;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;

/**
 * How the assets behind the total are set.
 *
 * @param level the level of the VaR or TVaR; co-TVaR uses it under every kind
 * @param amount the assets, where the kind is an amount
 */
public record AssetRule(Kind kind, double level, double amount) {

  private static final double USUAL_LEVEL = 0.995;
  private static final Key<Double> VAR = level("var").orElse(USUAL_LEVEL);
  private static final Key<Double> TVAR = level("tvar");
  private static final Key<Double> ASSETS = Key.positive("assets");
  static final Key<Setting> KEY = Key.section("capital", VAR, TVAR, ASSETS, TopDown.KEYS);

  /** What the assets equal. */
  public enum Kind {
    VAR,
    TVAR,
    AMOUNT
  }

  static AssetRule read(Setting capital) {
    capital.whichOf(VAR, TVAR, ASSETS);
    if (capital.has(ASSETS)) {
      return new AssetRule(Kind.AMOUNT, USUAL_LEVEL, capital.get(ASSETS));
    }
    return capital.has(TVAR)
        ? new AssetRule(Kind.TVAR, capital.get(TVAR), 0)
        : new AssetRule(Kind.VAR, capital.get(VAR), 0);
  }

  private static Key<Double> level(String name) {
    String range = "at least 0.5 and below 1, such as 0.995 or 99.5%";
    return Key.number(name, value -> value >= 0.5 && value < 1, range);
  }

  public Estimate assets(Replicated<Outcomes> loss) {
    return kind == Kind.AMOUNT ? Estimate.exact(amount) : measure(loss);
  }

  /** The risk measure by which units are compared: the rule's own, or VaR for an amount. */
  public Estimate measure(Replicated<Outcomes> loss) {
    return kind == Kind.TVAR ? loss.estimate(o -> o.tailMean(level)) : Quantiles.of(loss, level);
  }

  public String description() {
    return switch (kind) {
      case VAR -> "at VaR " + Words.number(100 * level) + "%";
      case TVAR -> "at TVaR " + Words.number(100 * level) + "%";
      case AMOUNT -> "given as " + Words.number(amount);
    };
  }
}
