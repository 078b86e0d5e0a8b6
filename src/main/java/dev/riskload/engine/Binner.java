package dev.riskload.engine;

import dev.riskload.book.Block;
import dev.riskload.book.View;
import dev.riskload.distribution.BinLayout;
import dev.riskload.distribution.Bins;
import dev.riskload.model.Variable;
import java.util.List;
import java.util.stream.IntStream;

/** Folds blocks into one set of bins for each view. */
final class Binner {
  private final Bins[] bins;
  private final double[][] drivers;
  private final double[][][] passengers;

  Binner(List<View> views, List<BinLayout> layouts, Block block) {
    bins =
        IntStream.range(0, views.size())
            .mapToObj(v -> new Bins(layouts.get(v), views.get(v).passengers().size()))
            .toArray(Bins[]::new);
    drivers = views.stream().map(view -> block.column(view.driver())).toArray(double[][]::new);
    passengers =
        views.stream()
            .map(view -> view.passengers().stream().map(block::column).toArray(double[][]::new))
            .toArray(double[][][]::new);
  }

  static List<Variable> variables(List<View> views) {
    return views.stream().flatMap(view -> view.variables().stream()).distinct().toList();
  }

  /** Adds the first {@code size} elements of the block as it is now, each with its mass. */
  void add(double[] masses, int size) {
    for (int v = 0; v < bins.length; v++) {
      bins[v].add(drivers[v], passengers[v], masses, size);
    }
  }

  Tally tally(int replicate, String kernel) {
    return new Tally(replicate, bins, kernel);
  }
}
