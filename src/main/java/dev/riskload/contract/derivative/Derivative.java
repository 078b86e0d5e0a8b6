package dev.riskload.contract.derivative;

import dev.riskload.contract.Contract;
import dev.riskload.distribution.Tails;
import dev.riskload.model.Risk;
import dev.riskload.model.Timing;
import dev.riskload.model.Variable;
import dev.riskload.pricing.Payoff;
import dev.riskload.pricing.Side;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A payoff on one risk. It is on its underlying's side: an option on an asset is held.
 *
 * @param timing its horizon is the expiry
 * @param methodOne whether the weights come from the underlying's rank, or from the payoff's own
 */
public record Derivative(
    String name,
    String kind,
    Risk underlying,
    Payoff payoff,
    PathTerms terms,
    Timing timing,
    boolean methodOne)
    implements Contract {
  @Override
  public Side side() {
    return underlying.side();
  }

  @Override
  public double duration() {
    return timing.duration();
  }

  @Override
  public List<String> underlyings() {
    return List.of(underlying.name());
  }

  @Override
  public List<Variable> inputs() {
    return PathTerms.levels(underlying.name(), timing.horizon(), terms.observations());
  }

  @Override
  public void evaluate(double[][] inputs, double[] out) {
    double factor = timing.discountFactor();
    for (int path = 0; path < out.length; path++) {
      out[path] = terms.pays(inputs, path) ? factor * payoff.at(terms.level(inputs, path)) : 0;
    }
  }

  @Override
  public DoubleStream breaks() {
    return payoff.breaks();
  }

  @Override
  public Optional<Timing> fixedTiming() {
    return Optional.of(timing);
  }

  @Override
  public boolean isFalling() {
    return payoff.direction() < 0;
  }

  @Override
  public Tails tails() {
    PathTerms.Barrier barrier = terms.barrier();
    boolean capped = barrier != null && barrier.knock() == PathTerms.Knock.UP_AND_OUT;
    return payoff.tails(capped ? Tails.BOUNDED : underlying.tails());
  }

  @Override
  public Optional<Variable> rankedBy() {
    var atExpiry = new Variable.Level(underlying.name(), timing.horizon());
    return methodOne ? Optional.of(atExpiry) : Optional.empty();
  }

  /** A falling payoff is worst where its underlying is best, so its side is reversed. */
  @Override
  public Optional<Side> loadedSide() {
    if (payoff.direction() == 0 || (methodOne && !terms.isEuropean())) {
      return Optional.empty();
    }
    return Optional.of(payoff.direction() > 0 ? side() : side().opposite());
  }
}
