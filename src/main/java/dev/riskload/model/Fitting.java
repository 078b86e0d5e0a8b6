package dev.riskload.model;

import dev.riskload.job.Setting;
import dev.riskload.job.Tables;
import dev.riskload.pricing.DiscountCurve;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * What a model works with while it fits one entry of a job, or a few joint ones.
 *
 * @param curve for the risk to be discounted by; nothing else in a fit may depend on it
 * @param exchangeRate that of an entry's currency, by which joint amounts are ranked together
 * @param above gives the risks that stand earlier in the job, in the same currency
 * @param tags takes those that a table gives its risks
 */
public record Fitting(
    Tables tables,
    DiscountCurve curve,
    ToDoubleFunction<Setting> exchangeRate,
    Supplier<List<Risk>> above,
    Map<String, List<History>> histories,
    Map<String, Map<String, String>> tags) {
  public Fitting(
      Tables tables,
      DiscountCurve curve,
      ToDoubleFunction<Setting> exchangeRate,
      Supplier<List<Risk>> above) {
    this(tables, curve, exchangeRate, above, new HashMap<>(), new HashMap<>());
  }

  public LocalDate valuationDate() {
    return tables.job().valuationDate();
  }

  public void record(String unit, String name, double value) {
    tables.notes().record(unit, name, value);
  }

  public void warn(String warning, Object... values) {
    tables.notes().warn(warning, values);
  }

  public void warnOfNoLosses(String unit) {
    warn(
        "%s: its table has no losses up to the valuation date, so it is a loss of 0. If some were expected, check the file.",
        unit);
  }

  /** Offers data from which a risk's correlations can be fitted. */
  public void addHistory(String risk, History history) {
    histories.computeIfAbsent(risk, unused -> new ArrayList<>()).add(history);
  }
}
