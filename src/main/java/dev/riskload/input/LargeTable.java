package dev.riskload.input;

import java.io.Serializable;
import java.util.List;

/** Numeric columns of a table too large for one machine, in parts that can be read apart. */
public interface LargeTable extends Serializable {
  /** Takes a row's values, in an array that is reused, and says whether to read on. */
  interface RowSink {
    boolean accept(double[] row);
  }

  /** The cut depends on the files alone. */
  int parts();

  /** Passes each row of a part to the sink. A cell that is not a number is bad input. */
  void read(int part, RowSink sink);

  /** Where the table is, for messages. */
  Place place();

  /** The names of all the file's columns. */
  List<String> header();
}
