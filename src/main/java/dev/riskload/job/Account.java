package dev.riskload.job;

import java.util.List;
import java.util.stream.Stream;

/**
 * What became of the rows of one table, as one section of a job read it.
 *
 * @param source the file as the job names it
 * @param remarks how it was understood
 * @param entries which add up to all the rows below the header; none yet, for a large table
 */
public record Account(String unit, String source, List<String> remarks, List<Entry> entries) {
  /**
   * The rows of one unit that had one outcome.
   *
   * @param cells how many amounts; a row of a wide table has several, which may fare differently
   * @param amount their sum, as a control total; NaN if the table has no amounts
   * @param firstLine 0 if it is not known
   */
  public record Entry(
      String unit, Outcome outcome, long rows, long cells, double amount, long firstLine) {}

  public boolean hasTheRowsOf(Account other) {
    return unit.equals(other.unit) && source.equals(other.source) && entries.equals(other.entries);
  }

  /** With a prefix on its units. */
  public Account under(String prefix) {
    Stream<Entry> renamed =
        entries.stream()
            .map(
                e -> new Entry(prefix + e.unit, e.outcome, e.rows, e.cells, e.amount, e.firstLine));
    return new Account(prefix + unit, source, remarks, renamed.toList());
  }
}
