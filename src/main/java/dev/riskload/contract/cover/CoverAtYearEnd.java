package dev.riskload.contract.cover;

import dev.riskload.contract.Contract;
import dev.riskload.distribution.Tails;
import dev.riskload.model.Variable;
import dev.riskload.pricing.PiecewiseLinear;
import java.util.Arrays;
import java.util.List;

/**
 * A cover's payments in the next year and its best estimate at the end: the mean of its terms on a
 * lognormal ultimate about what is then expected. That is exact if the terms are proportional.
 */
record CoverAtYearEnd(Cover cover, Contract.YearEnd known) implements Contract {
  @Override
  public String name() {
    return cover.name();
  }

  @Override
  public String kind() {
    return cover.kind();
  }

  @Override
  public double duration() {
    return cover.duration();
  }

  @Override
  public List<String> underlyings() {
    return cover.underlyings();
  }

  @Override
  public Tails tails() {
    return cover.tails();
  }

  @Override
  public List<Variable> inputs() {
    return List.of(cover.subject().presentValue());
  }

  @Override
  public void evaluate(double[][] inputs, double[] out) {
    PiecewiseLinear terms = cover.terms();
    Arrays.setAll(
        out,
        path ->
            terms.isProportional()
                ? terms.at(inputs[0][path])
                : known.discountFactor()
                    * terms.lognormalMean(known.growth() * inputs[0][path], known.logDeviation()));
  }
}
