package dev.riskload.risk.reserve;

import dev.riskload.model.Payments;
import dev.riskload.model.Stage;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.RandomStream;
import dev.riskload.numeric.Ranks;
import dev.riskload.risk.reserve.dynamic.PathSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Paths of a dynamic reserve. Each is a row of a table of the model's paths, ranked by their sums,
 * times the common lognormal factor, which keeps the outcomes continuous and their tail unbounded.
 *
 * <p>Each replicate draws tables of its own, and a new one every so many blocks. So the tables'
 * noise is in the standard errors, and falls as paths are added.
 */
final class DynamicPaths implements Stage.Draw {
  /** A small first table serves the pilot, the correlations and short runs. */
  private static final int FIRST_BLOCKS = 4;

  private static final int FIRST_ROWS = PathSampler.BATCH;
  private static final int BLOCKS = 256;
  private static final int ROWS = 4 * PathSampler.BATCH;

  private final Kernel kernel;
  private final DynamicSpread spread;
  private final PathSampler sampler;
  private final RandomStream stream;
  private final List<Output> outputs = new ArrayList<>();

  /** The cosine and the sine by which a score is shared between the row and the common factor. */
  private final double onRow;

  private final double onFactor;

  private final double[] other = new double[Kernel.BLOCK];
  private final double[] scratch = new double[Kernel.BLOCK];
  private final double[] ranks = new double[Kernel.BLOCK];
  private final double[] factors = new double[Kernel.BLOCK];
  private int replicate = -1;
  private long table;

  /** A column that is a weighted sum of the model's yearly payments. */
  private static final class Output {
    final double[] column;
    final double[] weights;
    final double mean;
    double[] byRow = {};

    Output(double[] column, double[] weights, double mean) {
      this.column = column;
      this.weights = weights;
      this.mean = mean;
    }
  }

  DynamicPaths(DynamicReserve reserve, Stage stage) {
    kernel = stage.kernel();
    spread = reserve.spread();
    sampler = new PathSampler(spread.outlook(), stage.seed(), stage.name(), kernel);
    stream = stage.stream("");
    // In proportion to their effects, so that the sum is all but a function of the score.
    double whole = StrictMath.log1p(spread.variation() * spread.variation());
    onFactor = Math.sqrt(Math.min(1, spread.commonVariance() / whole));
    onRow = Math.sqrt(1 - onFactor * onFactor);
    Payments payments = reserve.payments();
    double[][] weights = spread.weights(payments);
    double[] discounted = new double[spread.means().size()];
    for (int period = 0; period < weights.length; period++) {
      double time = payments.time(period);
      discounted =
          MathArrays.ebeAdd(
              discounted, MathArrays.scale(reserve.curve().factor(time), weights[period]));
      double[] level = stage.columns().get(new Variable.Level(reserve.name(), time));
      if (level != null) {
        outputs.add(new Output(level, weights[period], payments.inPeriod(period)));
      }
    }
    outputs.add(
        new Output(
            stage.columnOrScratch(new Variable.Value(reserve.name())),
            discounted,
            reserve.bestEstimate()));
  }

  @Override
  public void from(double[] scores, int replicate, long block) {
    prepare(replicate, block < FIRST_BLOCKS ? 0 : 1 + block / BLOCKS);
    stream.seek(replicate, block);
    kernel.normals(stream, other);
    // A rotation of two independent normals leaves them so, and each keeps its exact law.
    rotate(0, onRow, scores, onFactor);
    Arrays.fill(ranks, 0);
    kernel.addCdf(ranks, outputs.get(0).byRow.length, scratch);
    double sigma = Math.sqrt(spread.commonVariance());
    rotate(-spread.commonVariance() / 2, sigma * onFactor, scores, -sigma * onRow);
    Arrays.fill(factors, 0);
    kernel.addExp(factors, spread.width(), scratch);
    outputs.forEach(this::fill);
  }

  private void rotate(double start, double onScores, double[] scores, double onOther) {
    Arrays.fill(scratch, 0);
    kernel.step(scratch, start, onScores, scores);
    kernel.step(scratch, 0, onOther, other);
  }

  private void fill(Output output) {
    double[] byRow = output.byRow;
    double fixed = (1 - spread.width()) * output.mean;
    for (int path = 0; path < Kernel.BLOCK; path++) {
      output.column[path] =
          fixed + factors[path] * byRow[Math.min(byRow.length - 1, (int) ranks[path])];
    }
  }

  private void prepare(int wantedReplicate, long wantedTable) {
    if (wantedReplicate == replicate && wantedTable == table) {
      return;
    }
    replicate = wantedReplicate;
    table = wantedTable;
    double[][] years =
        sampler.table(replicate, table, table == 0 ? FIRST_ROWS : ROWS, spread.means().size());
    double[] sums = Stream.of(years).reduce(MathArrays::ebeAdd).orElseThrow();
    int[] order = Ranks.order(sums);
    for (Output output : outputs) {
      output.byRow = new double[order.length];
      for (int year = 0; year < years.length; year++) {
        addRanked(output.byRow, output.weights[year], years[year], order);
      }
    }
  }

  private static void addRanked(double[] sums, double weight, double[] amounts, int[] order) {
    for (int rank = 0; weight != 0 && rank < order.length; rank++) {
      sums[rank] += weight * amounts[order[rank]];
    }
  }
}
