package dev.riskload.engine;

import dev.riskload.book.View;
import dev.riskload.distribution.BinLayout;
import dev.riskload.distribution.Bins;
import dev.riskload.model.Variable;
import java.util.List;
import java.util.function.Function;

/** Folds blocks into one set of bins for each view. */
final class Binner {
  final Bins[] bins;
  private final double[][] drivers;
  private final double[][][] passengers;

  Binner(List<View> views, List<BinLayout> layouts, Function<Variable, double[]> columns) {
    bins = new Bins[views.size()];
    drivers = new double[views.size()][];
    passengers = new double[views.size()][][];
    for (int v = 0; v < bins.length; v++) {
      bins[v] = new Bins(layouts.get(v), views.get(v).passengers().size());
      drivers[v] = columns.apply(views.get(v).driver());
      passengers[v] = views.get(v).passengers().stream().map(columns).toArray(double[][]::new);
    }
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
}
