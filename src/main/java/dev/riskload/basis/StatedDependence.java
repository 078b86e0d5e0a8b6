package dev.riskload.basis;

import dev.riskload.model.Copula;
import dev.riskload.model.Correlation;
import dev.riskload.model.Risk;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The {@code correlation} section, as it was meant.
 *
 * @param copula null for the Gaussian one
 * @param named the pairs of risks that were given by name, which matters for a table's columns
 * @param repair whether what no risks can have is replaced by the nearest that they can
 */
public record StatedDependence(
    Correlation correlation, @Nullable Copula copula, List<List<String>> named, boolean repair) {
  /** An amount that is certain goes with nothing. */
  public StatedDependence shifted(
      double shift, Set<String> drivers, List<Risk> risks, Consumer<String> warnings) {
    Correlation shifted = correlation.shifted(shift, drivers).without(certainDrivers(risks));
    if (!shifted.isValid()) {
      warnings.accept(
          "no risks can have the shifted correlations, so the nearest valid matrix is used.");
      shifted = NearestCorrelation.to(shifted);
    }
    return new StatedDependence(shifted, copula, named, true);
  }

  StatedDependence repaired() {
    return new StatedDependence(correlation, copula, named, true);
  }

  static Set<String> certainDrivers(List<Risk> risks) {
    Set<String> drivers =
        risks.stream().map(Risk::driver).collect(Collectors.toCollection(HashSet::new));
    risks.stream().filter(risk -> !risk.isCertain()).forEach(risk -> drivers.remove(risk.driver()));
    return drivers;
  }
}
