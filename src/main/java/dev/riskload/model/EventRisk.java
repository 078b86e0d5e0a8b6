package dev.riskload.model;

import dev.riskload.distribution.Tail;
import dev.riskload.distribution.Tails;
import dev.riskload.pricing.PiecewiseLinear;
import dev.riskload.pricing.Side;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The sum over a year's events. Their number comes from the risk's normal score, so that is what a
 * correlation acts on; their sizes are independent of everything else.
 *
 * @param timings of every risk that shares the events, in their order
 */
public record EventRisk(String name, String kind, Side side, List<Timing> timings, Events events)
    implements StaticRisk {
  @Override
  public Timing timing() {
    return timings.get(events.risks().indexOf(name));
  }

  @Override
  public String driver() {
    return events.risks().get(0);
  }

  @Override
  public boolean hasEvents() {
    return true;
  }

  @Override
  public Optional<Mean> mean() {
    double expected = annualMean(PiecewiseLinear.IDENTITY).orElseThrow();
    return Optional.of(new Mean(expected, expected * timing().discountFactor()));
  }

  boolean isCompound() {
    return kind.equals("compound");
  }

  /** The mean of the year's sum of a payoff on each event, where that needs no simulation. */
  public OptionalDouble annualMean(PiecewiseLinear payoff) {
    return events.meanPerEvent(name, payoff).stream()
        .map(mean -> events.frequency().mean() * mean)
        .findFirst();
  }

  @Override
  public Tails tails() {
    return annualTails(Tails.above(events.tail()));
  }

  /** The tails of a sum over the events, given those of one term. */
  public Tails annualTails(Tails term) {
    return events.frequency().isBounded() ? term : term.plus(Tails.above(Tail.light(2)));
  }

  @Override
  public double extraSteps() {
    return name.equals(driver()) ? events.frequency().mean() * events.risks().size() : 0;
  }

  /** The driver's simulator serves all the risks that share the events. */
  @Override
  public RiskPaths paths(Stage stage) {
    if (!name.equals(driver())) {
      return RiskPaths.NONE;
    }
    List<EventRisk> sharing =
        events.risks().stream()
            .map(other -> new EventRisk(other, kind, side, timings, events))
            .toList();
    return stage.byScore(new EventYears(sharing, stage));
  }
}
