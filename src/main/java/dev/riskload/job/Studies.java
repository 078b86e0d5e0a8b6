package dev.riskload.job;

import dev.riskload.input.Place;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a job asks for besides its valuation. */
public record Studies(
    List<Stress> stresses,
    Optional<Comparison> change,
    Optional<Adjustment> ifrs17,
    Optional<SolvencyRule> solvency,
    Optional<Export> export) {
  static final Studies NONE =
      new Studies(
          List.of(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

  /** An analysis of change since a date, or else since the latest earlier valuation. */
  public record Comparison(Optional<LocalDate> since, Place place) {}

  /** A risk adjustment to a confidence level, or else by the risk load. */
  public record Adjustment(OptionalDouble level) {}

  public OptionalDouble ifrs17Level() {
    return ifrs17.map(Adjustment::level).orElse(OptionalDouble.empty());
  }

  /** An export of some units' values on at most so many paths. */
  public record Export(long paths, List<String> units) {}
}
