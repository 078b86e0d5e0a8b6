package dev.riskload.basis;

import dev.riskload.numeric.Roots;
import dev.riskload.pricing.Distortion;
import dev.riskload.pricing.Family;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/**
 * Fits a distortion to the spreads of many bonds or layers, by least squares.
 *
 * <p>A bond's spread is its distorted expected loss, ∫₀¹ g(S(x)) dx. S falls exponentially from the
 * probability of attachment, at the rate that gives the bond's expected loss.
 */
final class QuoteFit {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12, 0, 1);

  /** All as shares of the principal. An all-or-nothing bond attaches with its expected loss. */
  record Quote(double attachmentProbability, double expectedLoss, double spread) {}

  /** A fitted parameter, the second one if there is one, and the root mean square error. */
  record Fitted(double parameter, double second, double error) {}

  private final List<Quote> quotes;

  /** S at the points of the rule, for each quote. */
  private final double[][] survivals;

  QuoteFit(List<Quote> quotes) {
    this.quotes = quotes;
    survivals = quotes.stream().map(QuoteFit::survivals).toArray(double[][]::new);
  }

  Fitted fit(Family family) {
    double greatest = Math.min(family.greatest(), 1000);
    var best = minimise(family.least(), greatest, value -> error(family.at(value)));
    return new Fitted(best.getPoint(), Double.NaN, best.getValue());
  }

  /** Fits the parameter together with a second one, which picks the family, within a range. */
  Fitted fit(DoubleFunction<Family> families, double least, double greatest) {
    UnivariateFunction error = log -> fit(families.apply(StrictMath.exp(log))).error;
    double logSecond = minimise(StrictMath.log(least), StrictMath.log(greatest), error).getPoint();
    double second = StrictMath.exp(logSecond);
    Fitted best = fit(families.apply(second));
    return new Fitted(best.parameter, second, best.error);
  }

  private double error(Distortion distortion) {
    double squares = 0;
    for (int quote = 0; quote < survivals.length; quote++) {
      double miss = -quotes.get(quote).spread;
      for (int point = 0; point < RULE.getNumberOfPoints(); point++) {
        miss += RULE.getWeight(point) * distortion.apply(survivals[quote][point]);
      }
      squares += miss * miss;
    }
    return Math.sqrt(squares / survivals.length);
  }

  private static double[] survivals(Quote quote) {
    double severity = quote.expectedLoss / quote.attachmentProbability;
    double decay =
        Roots.between(1e-12, 2 / severity, rate -> -StrictMath.expm1(-rate) / rate - severity)
            .orElse(0);
    return IntStream.range(0, RULE.getNumberOfPoints())
        .mapToDouble(i -> quote.attachmentProbability * StrictMath.exp(-decay * RULE.getPoint(i)))
        .toArray();
  }

  private static UnivariatePointValuePair minimise(double from, double to, UnivariateFunction f) {
    var objective = new UnivariateObjectiveFunction(f);
    return new BrentOptimizer(1e-8, 1e-9)
        .optimize(new MaxEval(1000), objective, GoalType.MINIMIZE, new SearchInterval(from, to));
  }
}
