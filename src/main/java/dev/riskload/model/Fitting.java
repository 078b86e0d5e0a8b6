package dev.riskload.model;

import dev.riskload.job.Tables;
import dev.riskload.pricing.DiscountCurve;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What a model works with while it fits one entry of a job, or a few joint ones. */
public final class Fitting {
  private final Tables tables;
  private final DiscountCurve curve;
  private final Supplier<List<Risk>> above;
  private final Map<String, List<History>> histories = new HashMap<>();

  public Fitting(Tables tables, DiscountCurve curve, Supplier<List<Risk>> above) {
    this.tables = tables;
    this.curve = curve;
    this.above = above;
  }

  public Tables tables() {
    return tables;
  }

  public LocalDate valuationDate() {
    return tables.job().valuationDate();
  }

  /** For the risk to be discounted by. Nothing else in a fit may depend on it. */
  public DiscountCurve curve() {
    return curve;
  }

  /** The risks that stand earlier in the job. */
  public List<Risk> risksAbove() {
    return above.get();
  }

  public void record(String unit, String name, double value) {
    tables.notes().record(unit, name, value);
  }

  public void warn(String warning, Object... values) {
    tables.notes().warn(warning, values);
  }

  /** Offers data from which a risk's correlations can be fitted. */
  public void addHistory(String risk, History history) {
    histories.computeIfAbsent(risk, unused -> new ArrayList<>()).add(history);
  }

  public Map<String, List<History>> histories() {
    return Map.copyOf(histories);
  }
}
