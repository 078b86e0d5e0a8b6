package dev.riskload.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Factors by which to make more or less of some risks. */
public final class Volumes {
  private final ToDoubleFunction<String> factors;
  private final Map<String, Object> byDriver = new HashMap<>();

  private Volumes(ToDoubleFunction<String> factors) {
    this.factors = factors;
  }

  /** {@code factors} gives a positive number for each risk's name. */
  public static List<Risk> scale(List<Risk> risks, ToDoubleFunction<String> factors) {
    var volumes = new Volumes(factors);
    return risks.stream().map(risk -> risk.scaled(volumes)).toList();
  }

  public double factor(String risk) {
    return factors.applyAsDouble(risk);
  }

  /** Scales a table or a catalogue once, so that the risks that share it still do afterwards. */
  public <T> T shared(String driver, Class<T> type, Supplier<T> scaled) {
    return type.cast(byDriver.computeIfAbsent(driver, unused -> scaled.get()));
  }
}
