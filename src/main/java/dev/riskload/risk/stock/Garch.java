package dev.riskload.risk.stock;

import dev.riskload.model.RiskPaths;
import dev.riskload.model.Security;
import dev.riskload.model.Stage;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.Require;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stock's variance under GARCH(1,1) (Bollerslev, 1986). In each period the log return is normal
 * with variance h and keeps the stock's mean; then h becomes ω + α ε² + β h, where ε is the
 * surprise in that return and ω makes the stock's volatility the long-run one.
 */
record Garch(double alpha, double beta, int periodsPerYear, double initialVolatility)
    implements Serializable {
  Garch {
    Require.that(
        alpha >= 0 && beta >= 0 && alpha + beta < 1,
        "alpha and beta must be 0 or more, and sum to below 1");
  }

  Garch scaled(double factor) {
    return new Garch(alpha, beta, periodsPerYear, factor * initialVolatility);
  }

  DoubleStream times(double horizon) {
    DoubleStream ends = IntStream.iterate(1, period -> period + 1).mapToDouble(this::endOf);
    return DoubleStream.concat(ends.takeWhile(time -> time < horizon), DoubleStream.of(horizon));
  }

  RiskPaths paths(Security stock, Stage stage) {
    return new Paths(stock, stage);
  }

  private double endOf(long period) {
    return (double) period / periodsPerYear;
  }

  private final class Paths implements RiskPaths {
    /** The kernel's exp holds only above this, where a price is zero for all purposes. */
    private static final double LEAST_LOGARITHM = -600;

    private final Security stock;
    private final Stage stage;
    private final double[] @Nullable [] levels;
    private final double[] logarithms = new double[Kernel.BLOCK];
    private final double[] yearlyVariances = new double[Kernel.BLOCK];
    private final double[] surprises = new double[Kernel.BLOCK];
    private final double[] presentValues;

    Paths(Security stock, Stage stage) {
      this.stock = stock;
      this.stage = stage;
      levels = stage.levels(stock.name());
      presentValues = stage.columnOrScratch(new Variable.Value(stock.name()));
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
