package dev.riskload.book;

import dev.riskload.contract.Contract;
import dev.riskload.numeric.Kernel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One block of paths of a whole book: a column for each variable, overwritten by each block. */
public final class BookPaths {
  private final Book book;
  private final Kernel kernel;
  private final Map<Variable, double[]> columns = new HashMap<>();
  private final List<GroupPaths> groups;
  private final double[] coefficients;
  private final double[][] members;
  private final double[] total = new double[Kernel.BLOCK];

  public BookPaths(Book book, long seed, Kernel kernel) {
    this.book = book;
    this.kernel = kernel;
    for (Contract contract : book.contracts()) {
      columns.put(Book.levelAtExpiry(contract), new double[Kernel.BLOCK]);
      columns.put(new Variable.Value(contract.name()), new double[Kernel.BLOCK]);
    }
    groups =
        CorrelatedGroup.of(book).stream()
            .map(group -> new GroupPaths(group, seed, kernel, columns))
            .toList();
    List<Position> positions = book.positionsByName();
    coefficients = positions.stream().mapToDouble(Position::coefficient).toArray();
    members = columns(positions.stream().<Variable>map(p -> new Variable.Value(p.unit())).toList());
    columns.put(new Variable.Value(Book.TOTAL), total);
  }

  /** The variable's value on each path of the latest block. Always the same array. */
  public double[] column(Variable variable) {
    return Objects.requireNonNull(columns.get(variable), variable::toString);
  }

  public double[][] columns(List<Variable> variables) {
    return variables.stream().map(this::column).toArray(double[][]::new);
  }

  public void simulate(int replicate, long block) {
    for (GroupPaths group : groups) {
      group.simulate(replicate, block);
    }
    for (Contract contract : book.contracts()) {
      double[] levels = column(Book.levelAtExpiry(contract));
      Arrays.setAll(
          column(new Variable.Value(contract.name())), path -> contract.presentValue(levels[path]));
    }
    kernel.mix(coefficients, members, total);
  }
}
