package dev.riskload.valuation;

import dev.riskload.distribution.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** All that a valuation found. The lists fill as it proceeds. */
public record Results(
    Effort effort,
    List<FairValue> fairValues,
    List<Allocation> allocations,
    List<RiskMeasure> riskMeasures,
    List<DistributionPoint> distribution,
    List<RunoffYear> runoff,
    List<Figure> parameters,
    List<UnitCorrelation> correlations,
    List<ReviewedUnit> review,
    List<ExceedancePoint> exceedance,
    List<ChangeStep> change,
    List<StressedUnit> stresses,
    List<RiskAdjustment> riskAdjustments,
    List<ReserveRisk> reserveRisks,
    List<MarginYear> marginYears,
    List<String> warnings) {

  static Results empty(Effort effort) {
    return new Results(
        effort,
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>());
  }

  public Optional<FairValue> fairValue(String unit, String method) {
    return fairValues.stream()
        .filter(row -> row.unit().equals(unit) && row.method().equals(method))
        .findFirst();
  }

  /** The row that every unit has. */
  public FairValue transform(String unit) {
    return fairValue(unit, FairValue.TRANSFORM).orElseThrow();
  }

  public List<Allocation> allocations(String method) {
    return allocations.stream().filter(row -> row.method().equals(method)).toList();
  }

  /** A unit's measure: the first of that name. */
  public Optional<Estimate> measure(String unit, String measure) {
    return riskMeasures.stream()
        .filter(row -> row.unit().equals(unit) && row.measure().equals(measure))
        .map(RiskMeasure::value)
        .findFirst();
  }

  public Optional<Estimate> parameter(String unit, String name) {
    return parameters.stream()
        .filter(row -> row.unit().equals(unit) && row.name().equals(name))
        .map(Figure::value)
        .findFirst();
  }
}
