package dev.riskload.model;

import dev.riskload.input.LargeTable;
import dev.riskload.pricing.Side;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A table of joint scenarios that is too large for memory, and is binned on the executors. */
public interface ScannedTable extends Serializable {
  /** That of the risks that are its columns. */
  String driver();

  /** The risks that are its first columns. */
  List<String> risks();

  LargeTable rows();

  /** The column of probabilities or weights, or -1 for equally likely rows. */
  int massColumn();

  /** Whether that column holds probabilities. */
  boolean sumsToOne();

  /** A risk's outcome in a row. */
  ToDoubleFunction<double[]> reader(String risk);

  /**
   * Stand-ins for some units where paths are simulated, with these values by unit and row, and
   * these exchange rates.
   */
  List<Risk> standIns(
      Map<String, Side> units, Timing timing, double[] masses, double[][] values, double[] rates);
}
