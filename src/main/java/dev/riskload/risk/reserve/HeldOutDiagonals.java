package dev.riskload.risk.reserve;

import dev.riskload.model.HoldOut;
import dev.riskload.model.Indexed;
import dev.riskload.numeric.Gaussian;
import dev.riskload.numeric.Kernel;
import dev.riskload.risk.reserve.dynamic.PathSampler;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Holds out a line's latest yearly diagonals, and fits both models to what is left. */
record HeldOutDiagonals(String name, Experience data, Selection selection, double systemic)
    implements HoldOut.Source {
  @Override
  public HoldOut holdOut(int diagonals) {
    Experience now = new YearlyGroups(data).yearly();
    Experience then =
        now.earlier(diagonals)
            .filter(left -> left.paid().steps() > 1)
            .orElseThrow(() -> data.paid().error("fewer than two yearly diagonals would be left."));
    Triangle paid = then.paid();
    double outcome =
        Indexed.sum(
            paid.origins(),
            origin -> {
              int step = Math.min(paid.steps() - 1, paid.latestStep(origin) + diagonals);
              return now.paid().cell(now.paid().originAt(paid.start(origin)), step)
                  - paid.paid(origin);
            });
    double premium = now.premiums().stream().mapToDouble(each -> each).sum();
    return new HoldOut(
        outcome,
        premium > 0 ? premium : Double.NaN,
        paid.paidToDate(),
        List.of(
            new HoldOut.Forecast(HoldOut.MACK, (count, seed) -> byMack(paid, diagonals, count)),
            new HoldOut.Forecast(
                HoldOut.DYNAMIC, (count, seed) -> byDynamic(then, diagonals, count, seed))));
  }

  /**
   * Evenly spaced quantiles of a lognormal with Mack's moments; a normal, if the mean is not
   * positive.
   */
  private double[] byMack(Triangle paid, int years, int count) {
    boolean yearly = data.paid().shape().period() == 12 && data.paid().shape().step() == 12;
    ChainLadder ladder =
        ChainLadder.fit(paid, yearly ? selection : Selection.ALL, Map.of(), warning -> {});
    double mean =
        Indexed.sum(
            paid.origins(),
            origin ->
                ladder.ultimate(origin)
                    * ladder.shares(origin).stream().limit(years).mapToDouble(Flow::amount).sum());
    double error = ladder.errors(paid::paid).within(years);
    if (!Double.isFinite(error)) {
      throw paid.error("there are too few positive cells for Mack's standard error.");
    }
    double sigma = Math.sqrt(StrictMath.log1p(error * error / (mean * mean)));
    return IntStream.range(0, count)
        .mapToDouble(rank -> Gaussian.quantile((rank + 0.5) / count))
        .map(
            score ->
                mean > 0
                    ? mean * StrictMath.exp(sigma * score - sigma * sigma / 2)
                    : mean + error * score)
        .toArray();
  }

  private double[] byDynamic(Experience then, int years, int count, long seed) {
    var model = new DynamicModel(then);
    var sampler = new PathSampler(model.outlook(systemic), seed, name, Kernel.fastest());
    return MathArrays.scale(model.scale(), sampler.totals(count, years));
  }
}
