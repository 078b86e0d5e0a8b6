package dev.riskload.book;

import dev.riskload.model.Copula;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import java.util.List;

/** One block of simulated paths: a column for each variable wanted, overwritten by each block. */
public final class BookPaths {

  private final Columns columns;
  private final List<Paths> groups;

  public BookPaths(Draws draws, List<Variable> wanted, Kernel kernel) {
    Book book = draws.book();
    columns = new Columns(book, Kernel.BLOCK, wanted, kernel);
    Copula copula = book.copula();
    CopulaFactors factors =
        copula == null ? null : new CopulaFactors(copula, draws.copulaScores(kernel));
    groups =
        CorrelatedGroup.behind(book, wanted).stream()
            .<Paths>map(
                group ->
                    group.joinsOutcomes()
                        ? new OutcomePaths(group, draws, factors, kernel, columns.all())
                        : new GroupPaths(
                            group,
                            draws,
                            draws.shocks(group, kernel),
                            factors,
                            kernel,
                            columns.all()))
            .toList();
  }

  /** The steps that one path of some variables takes, over all risks: a measure of its cost. */
  public static long stepsPerPath(Book book, List<Variable> wanted) {
    return CorrelatedGroup.behind(book, wanted).stream().mapToLong(CorrelatedGroup::steps).sum();
  }

  /** Always the same array. */
  public double[] column(Variable variable) {
    return columns.get(variable);
  }

  public void simulate(int replicate, long block) {
    groups.forEach(group -> group.simulate(replicate, block));
    columns.derive();
  }
}
