package dev.riskload.risk.stock;

import dev.riskload.model.RiskPaths;
import dev.riskload.model.Security;
import dev.riskload.model.Stage;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.Require;
import dev.riskload.pricing.DiscountCurve;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stock whose variance follows GARCH(1,1) (Bollerslev, 1986). In each period the log return is
 * normal with variance h and keeps the stock's mean; then h becomes ω + α ε² + β h, where ε is the
 * surprise in that return and ω makes {@code stock}'s volatility the long-run one.
 */
record GarchStock(
    Security stock, double alpha, double beta, int periodsPerYear, double initialVolatility)
    implements Traded {

  GarchStock {
    Require.that(
        alpha >= 0 && beta >= 0 && alpha + beta < 1,
        "alpha and beta must be 0 or more, and sum to below 1");
  }

  @Override
  public Traded changed(double spotFactor, double volatilityFactor, DiscountCurve curve) {
    Security other = stock.changed(spotFactor, volatilityFactor, curve);
    return new GarchStock(other, alpha, beta, periodsPerYear, volatilityFactor * initialVolatility);
  }

  @Override
  public DoubleStream times() {
    DoubleStream periods =
        IntStream.iterate(1, period -> period + 1)
            .mapToDouble(this::endOf)
            .takeWhile(time -> time < stock.horizon());
    return DoubleStream.concat(periods, DoubleStream.of(stock.horizon()));
  }

  @Override
  public RiskPaths paths(Stage stage) {
    return new Paths(stage);
  }

  private double endOf(long period) {
    return (double) period / periodsPerYear;
  }

  private final class Paths implements RiskPaths {
    /** The kernel's exp holds only above this, where a price is zero for all purposes. */
    private static final double LEAST_LOGARITHM = -600;

    private final Stage stage;
    private final double[] @Nullable [] levels;
    private final double[] logarithms = new double[Kernel.BLOCK];
    private final double[] yearlyVariances = new double[Kernel.BLOCK];
    private final double[] surprises = new double[Kernel.BLOCK];
    private final double[] presentValues;

    Paths(Stage stage) {
      this.stage = stage;
      levels = stage.levels(name());
      presentValues = stage.columnOrScratch(new Variable.Value(name()));
    }

    @Override
    public void restart(int replicate, long block) {
      Arrays.fill(logarithms, 0);
      Arrays.fill(surprises, 0);
      Arrays.fill(presentValues, 0);
      Arrays.fill(yearlyVariances, initialVolatility * initialVolatility);
    }

    /** Other risks' times may cut a period into several steps, over which h stays the same. */
    @Override
    public void advance(int step, double[] shocks) {
      double length = stage.end(step) - stage.start(step);
      for (int path = 0; path < Kernel.BLOCK; path++) {
        double variance = yearlyVariances[path] * length;
        double surprise = Math.sqrt(variance) * shocks[path];
        surprises[path] += surprise;
        logarithms[path] = Math.max(LEAST_LOGARITHM, logarithms[path] + surprise - variance / 2);
      }
      if (stage.end(step) == endOf(Math.round(stage.end(step) * periodsPerYear))) {
        double omega = (1 - alpha - beta) * stock.volatility() * stock.volatility();
        Arrays.setAll(
            yearlyVariances,
            path ->
                omega
                    + alpha * periodsPerYear * surprises[path] * surprises[path]
                    + beta * yearlyVariances[path]);
        Arrays.fill(surprises, 0);
      }
      if (step == stage.steps() - 1) {
        stage.kernel().addExp(presentValues, stock.mean().bestEstimate(), logarithms);
      }
      double[] level = levels[step];
      if (level != null) {
        Arrays.fill(level, 0);
        stage.kernel().addExp(level, stock.meanPrice(stage.end(step)), logarithms);
      }
    }
  }
}
