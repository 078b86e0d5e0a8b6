package dev.riskload.output.report;

import dev.riskload.input.Words;
import java.util.Locale;
import java.util.Map;

/** The words for the keys of the output tables. */
public final class Labels {
  private static final Map<String, String> SPECIAL =
      Map.of(
          "co_tvar",
          "Co-TVaR",
          "top_down",
          "Top-down",
          "reestimation",
          "Re-estimation",
          "risk_adjusted_discount",
          "Risk-adjusted discount",
          "oep",
          "Occurrence",
          "aep",
          "Aggregate",
          "oep_tvar",
          "Occurrence TVaR",
          "aep_tvar",
          "Aggregate TVaR");

  private Labels() {}

  /** What follows a colon is the user's own name, and is kept as it is. */
  public static String of(String key) {
    int colon = key.indexOf(':');
    if (colon > 0) {
      return of(key.substring(0, colon)) + ": " + key.substring(colon + 1);
    }
    String initial = key.substring(0, 1).toUpperCase(Locale.ROOT);
    return SPECIAL.getOrDefault(key, initial + key.substring(1).replace('_', ' '));
  }

  public static String level(double probability) {
    return Words.number(100 * probability) + "%";
  }
}
