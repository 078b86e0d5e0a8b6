package dev.riskload.study.export;

import dev.riskload.book.Book;
import dev.riskload.book.BookPaths;
import dev.riskload.book.Draws;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Reweighting;
import dev.riskload.engine.Plan;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import dev.riskload.output.Column;
import dev.riskload.output.PartedTable;
import dev.riskload.output.ResultTable;
import dev.riskload.output.store.FolderLayout;
import dev.riskload.valuation.Calibration;
import dev.riskload.valuation.Valuation;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The valuation's own paths with their transformed weights, in parts that can each be simulated
 * again anywhere. Paths are numbered across the replicates, so a first few stand for them all.
 */
public final class ScenarioExport implements PartedTable<ScenarioExport.Row> {
  private static final long serialVersionUID = 1;
  private static final long MAX_PARTS = 100_000;
  private static final long ROWS_PER_PART = 4_000_000;

  /**
   * One unit on one path.
   *
   * @param weight the path's transformed probability in the unit's own fair value
   * @param totalWeight the same in the total's; NaN if there is no total
   */
  public record Row(
      long scenario,
      String unit,
      double value,
      double probability,
      double weight,
      double totalWeight) {}

  public static final ResultTable<Row> TABLE =
      new ResultTable<Row>(FolderLayout.SCENARIOS)
          .label("scenario", Column.Type.LONG, Row::scenario)
          .text("unit", Row::unit)
          .number("value", Row::value)
          .number("probability", Row::probability)
          .number("weight", Row::weight)
          .number("total_weight", Row::totalWeight);

  private record Weighted(String unit, Variable value, Variable rank, Reweighting weights)
      implements Serializable {}

  private final Draws draws;
  private final Weighted[] units;
  private final @Nullable Weighted total;
  private final long paths;

  ScenarioExport(Valuation valuation, PathExport export) {
    draws = valuation.distributions().draws();
    paths = Math.min(export.paths(), valuation.effort().paths());
    units = export.units().stream().map(unit -> weighted(valuation, unit)).toArray(Weighted[]::new);
    total = draws.book().positions().isEmpty() ? null : weighted(valuation, Book.TOTAL);
  }

  private static Weighted weighted(Valuation valuation, String unit) {
    Calibration.Ranking ranking = valuation.calibration().ranking(unit);
    Outcomes outcomes = valuation.units().outcomes(ranking.view()).whole();
    double[] weights = valuation.priceOfRisk(unit).distortion().weights(outcomes, ranking.side());
    Variable value = valuation.book().view(unit).driver();
    return new Weighted(unit, value, ranking.view().driver(), new Reweighting(outcomes, weights));
  }

  @Override
  public ResultTable<Row> table() {
    return TABLE;
  }

  @Override
  public String description() {
    return String.format(Locale.ROOT, "Exporting %,d paths", paths);
  }

  @Override
  public int parts() {
    long wanted = (long) Math.ceil((double) paths * units.length / ROWS_PER_PART);
    return (int) Math.min(Math.min(MAX_PARTS, blocks()), wanted);
  }

  @Override
  public void rows(int part, Consumer<Row> sink) {
    List<Variable> variables =
        Stream.concat(Arrays.stream(units), Stream.ofNullable(total))
            .flatMap(unit -> Stream.of(unit.value, unit.rank))
            .distinct()
            .toList();
    var block = new BookPaths(draws, variables, Kernel.fastest());
    double[][] values =
        Arrays.stream(units).map(unit -> block.column(unit.value)).toArray(double[][]::new);
    double[][] ranks =
        Arrays.stream(units).map(unit -> block.column(unit.rank)).toArray(double[][]::new);
    double[] totals = total == null ? new double[0] : block.column(total.rank);
    double probability = 1.0 / paths;
    // A replicate at a time, since some risks draw many of its blocks at once.
    long each = blocks() / Plan.REPLICATES;
    for (long index = start(part); index < start(part + 1); index++) {
      int replicate = (int) (index / each);
      long first = index % each * Kernel.BLOCK;
      block.simulate(replicate, first / Kernel.BLOCK);
      for (int path = 0;
          path < Kernel.BLOCK && (first + path) * Plan.REPLICATES + replicate < paths;
          path++) {
        double totalWeight =
            total == null ? Double.NaN : probability * total.weights.at(totals[path]);
        for (int unit = 0; unit < units.length; unit++) {
          sink.accept(
              new Row(
                  (first + path) * Plan.REPLICATES + replicate + 1,
                  units[unit].unit,
                  values[unit][path],
                  probability,
                  probability * units[unit].weights.at(ranks[unit][path]),
                  totalWeight));
        }
      }
    }
  }

  /** Over all the replicates, of which the last few may have no path in their last. */
  private long blocks() {
    long perRound = (long) Plan.REPLICATES * Kernel.BLOCK;
    return (paths + perRound - 1) / perRound * Plan.REPLICATES;
  }

  private long start(int part) {
    return blocks() / parts() * part + Math.min(part, blocks() % parts());
  }
}
