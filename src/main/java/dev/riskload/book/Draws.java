package dev.riskload.book;

import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.RandomStream;
import dev.riskload.numeric.SobolStream;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A book with the random numbers that drive it: all that fixes its paths. */
public final class Draws implements Serializable {
  private static final long serialVersionUID = 1;

  /** Sobol points hold a block's shocks for every step: 2 kB each, so 100 MB for a task. */
  public static final long MAX_SOBOL_STEPS = 50_000;

  private final Book book;
  private final long seed;
  private final @Nullable SobolLayout layout;

  private Draws(Book book, long seed, @Nullable SobolLayout layout) {
    this.book = book;
    this.seed = seed;
    this.layout = layout;
  }

  public static Draws of(Book book, long seed, Sampler sampler) {
    return new Draws(
        book, seed, sampler == Sampler.SOBOL ? new SobolLayout(book, seed, null) : null);
  }

  /** The same random numbers for another book, with as much of the set-up as still holds. */
  public Draws forBook(Book other) {
    return new Draws(other, seed, layout == null ? null : new SobolLayout(other, seed, layout));
  }

  /** The steps of one path, over all the drivers. */
  public static long steps(Book book) {
    return CorrelatedGroup.all(book).stream()
        .mapToLong(
            group ->
                group.drivers().stream().mapToLong(driver -> group.gridOf(driver).length).sum())
        .sum();
  }

  public Book book() {
    return book;
  }

  long seed() {
    return seed;
  }

  Shocks shocks(CorrelatedGroup group, Kernel kernel) {
    var pseudo = new PseudoShocks(group, seed, kernel);
    return layout == null ? pseudo : new SobolShocks(group, layout, pseudo, kernel);
  }

  /** The one normal score a path from which the Student-t copula takes its common factor. */
  Shocks copulaScores(Kernel kernel) {
    // No risk can have this name.
    var pseudo = new RandomStream(seed, "\ncopula");
    SobolStream sobol = layout == null ? null : layout.copula();
    return new Shocks() {
      @Override
      public void seek(int replicate, long block) {
        pseudo.seek(replicate, block);
        if (sobol != null) {
          sobol.seek(replicate, block);
        }
      }

      @Override
      public void next(int driver, int step, double[] out) {
        if (sobol == null) {
          kernel.normals(pseudo, out);
        } else {
          sobol.normals(kernel, out);
        }
      }
    };
  }

  List<SobolStream> largestEvents(String driver) {
    return layout == null ? List.of() : layout.largestEvents(driver);
  }
}
