package dev.riskload.book;

import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.RandomStream;
import dev.riskload.numeric.SobolStream;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A book with the random numbers that drive it: all that fixes its paths. */
public record Draws(Book book, long seed, @Nullable SobolLayout layout) implements Serializable {

  /** Sobol points hold a block's shocks for every step: 2 kB each, so 100 MB for a task. */
  public static final long MAX_SOBOL_STEPS = 50_000;

  public static Draws of(Book book, long seed, Sampler sampler) {
    SobolLayout layout = sampler == Sampler.SOBOL ? new SobolLayout(book, seed, null) : null;
    return new Draws(book, seed, layout);
  }

  /** The same random numbers for another book, with as much of the set-up as still holds. */
  public Draws forBook(Book other) {
    return new Draws(other, seed, layout == null ? null : new SobolLayout(other, seed, layout));
  }

  /** The steps of one path, over all the drivers. */
  public static long steps(Book book) {
    return CorrelatedGroup.all(book).stream()
        .flatMap(group -> group.stepping().stream())
        .mapToLong(group -> group.drivers().stream().mapToLong(d -> group.gridOf(d).length).sum())
        .sum();
  }

  Shocks shocks(CorrelatedGroup group, Kernel kernel) {
    var pseudo = new PseudoShocks(group, seed, kernel);
    return layout == null ? pseudo : new SobolShocks(group, layout, pseudo, kernel);
  }

  /** The one normal score a path from which the Student-t copula takes its common factor. */
  Scores copulaScores(Kernel kernel) {
    if (layout != null) {
      SobolStream sobol = layout.copula();
      return (replicate, block, out) -> {
        sobol.seek(replicate, block);
        sobol.normals(kernel, out);
      };
    }
    // No risk can have this name.
    var pseudo = new RandomStream(seed, "\ncopula");
    return (replicate, block, out) -> {
      pseudo.seek(replicate, block);
      kernel.normals(pseudo, out);
    };
  }

  interface Scores {
    void fill(int replicate, long block, double[] out);
  }

  List<SobolStream> largestEvents(String driver) {
    return layout == null ? List.of() : layout.largestEvents(driver);
  }
}
