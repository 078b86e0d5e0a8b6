package dev.riskload.book;

import dev.riskload.model.Copula;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One block of simulated paths: a column for each variable wanted, overwritten by each block. */
public final class BookPaths {

  private final Columns columns;
  private final List<GroupPaths> groups;
  private final @Nullable Copula copula;
  private final Draws.@Nullable Scores copulaScores;
  private final double[] copulaFactors = new double[Kernel.BLOCK];

  public BookPaths(Draws draws, List<Variable> wanted, Kernel kernel) {
    Book book = draws.book();
    columns = new Columns(book, Kernel.BLOCK, wanted, kernel);
    groups =
        CorrelatedGroup.behind(book, wanted).stream()
            .map(group -> new GroupPaths(group, draws, kernel, columns))
            .toList();
    copula = book.copula();
    copulaScores = copula == null ? null : draws.copulaScores(kernel);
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
    Copula student = copula;
    if (student != null && copulaScores != null) {
      copulaScores.fill(replicate, block, copulaFactors);
      Arrays.setAll(copulaFactors, path -> student.factor(copulaFactors[path]));
      groups.forEach(group -> group.bend(replicate, block, student, copulaFactors));
    }
    groups.forEach(group -> group.simulate(replicate, block, student != null));
    columns.derive();
  }
}
