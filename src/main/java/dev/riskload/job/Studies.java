package dev.riskload.job;

import dev.riskload.input.Place;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a job asks for besides its valuation.
 *
 * @param ifrs17Level the confidence level that sets the risk adjustment; empty for the risk load
 */
public record Studies(
    List<Stress> stresses,
    Optional<Comparison> change,
    OptionalDouble ifrs17Level,
    Optional<SolvencyRule> solvency,
    Optional<Export> export) {
  static final Studies NONE =
      new Studies(
          List.of(), Optional.empty(), OptionalDouble.empty(), Optional.empty(), Optional.empty());

  /** An analysis of change since a date, or else since the latest earlier valuation. */
  public record Comparison(Optional<LocalDate> since, Place place) {}

  /** An export of some units' values on at most so many paths. */
  public record Export(long paths, List<String> units) {}
}
