package dev.riskload.book;

import dev.riskload.input.Place;
import dev.riskload.model.ScannedTable;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Kernel;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/** One block of a scanned table's rows: a column for each variable wanted, and the rows' masses. */
public final class ScannedRows {
  private final ScannedTable table;
  private final Columns columns;
  private final List<StaticRisk> risks;
  private final List<ToDoubleFunction<double[]>> readers;
  private final double[][] levels;
  private final double[] masses = new double[Kernel.BLOCK];
  private double[] totals = {};
  private int size;

  public ScannedRows(Book book, ScannedTable table, List<Variable> wanted) {
    this.table = table;
    columns = new Columns(book, Kernel.BLOCK, wanted, Kernel.scalar());
    risks = book.risksBehind(wanted).stream().map(risk -> risk.atOnce().orElseThrow()).toList();
    readers = risks.stream().map(risk -> table.reader(risk.name())).toList();
    levels = new double[risks.size()][Kernel.BLOCK];
  }

  /** Always the same array, whose contents each new block overwrites. */
  public double[] column(Variable variable) {
    return columns.get(variable);
  }

  public double[] masses() {
    return masses;
  }

  /** Of the part last read: the sum of each risk's column, and then the number of rows. */
  public double[] totals() {
    return totals;
  }

  /** Reads a part. {@code use} hears how many rows each block has, and says whether to read on. */
  public void read(int part, IntPredicate use) {
    size = 0;
    totals = new double[table.risks().size() + 1];
    table.rows().read(part, row -> !add(row) || flush(use));
    if (size > 0) {
      flush(use);
    }
  }

  /** Returns whether the block is full. */
  private boolean add(double[] row) {
    for (int column = 0; column < totals.length - 1; column++) {
      totals[column] += row[column];
    }
    totals[totals.length - 1]++;
    masses[size] = table.massColumn() < 0 ? 1 : row[table.massColumn()];
    if (masses[size] < 0) {
      Place file = table.rows().place();
      throw file.error(
          "a row has the negative probability or weight %s. Correct it.", masses[size]);
    }
    for (int risk = 0; risk < levels.length; risk++) {
      levels[risk][size] = readers.get(risk).applyAsDouble(row);
    }
    size += masses[size] > 0 ? 1 : 0;
    return size == Kernel.BLOCK;
  }

  private boolean flush(IntPredicate use) {
    for (int risk = 0; risk < levels.length; risk++) {
      double[] own = levels[risk];
      risks.get(risk).fill(columns.all(), row -> own[row]);
    }
    columns.derive();
    int rows = size;
    size = 0;
    return use.test(rows);
  }
}
