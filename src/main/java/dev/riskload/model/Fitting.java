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
import java.util.function.ToDoubleBiFunction;

/**
 * What a model works with while it fits one entry of a job, or a few joint ones.
 *
 * @param curve for the risk to be discounted by; nothing else in a fit may depend on it
 * @param rates see {@link #exchangeRate}
 * @param above gives the risks that stand earlier in the job, in the same currency
 * @param tags takes those that a table gives its risks
 */
public record Fitting(
    Tables tables,
    DiscountCurve curve,
    ToDoubleBiFunction<String, Setting> rates,
    Supplier<List<Risk>> above,
    Map<String, List<History>> histories,
    Map<String, Map<String, String>> tags) {
  public Fitting(
      Tables tables,
      DiscountCurve curve,
      ToDoubleBiFunction<String, Setting> rates,
      Supplier<List<Risk>> above) {
    this(tables, curve, rates, above, new HashMap<>(), new HashMap<>());
  }

  public LocalDate valuationDate() {
    return tables.job().valuationDate();
  }

  /** That of a risk whose table has been read. It serves only to rank joint amounts together. */
  public double exchangeRate(String risk, Setting section) {
    return rates.applyAsDouble(risk, section);
  }

  public double[] exchangeRates(Map<String, Setting> members) {
    return members.entrySet().stream()
        .mapToDouble(each -> exchangeRate(each.getKey(), each.getValue()))
        .toArray();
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
