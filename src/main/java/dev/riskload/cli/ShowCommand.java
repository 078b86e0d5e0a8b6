package dev.riskload.cli;

import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.output.store.StoredRun;
import dev.riskload.output.store.TableQuery;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code riskload show}. */
@Command(name = "show", description = "Print a stored table, or export it as CSV or xlsx.")
final class ShowCommand extends Subcommand {
  private static final long TERMINAL_ROWS = 50;
  @Mixin RunChoice choice = new RunChoice();

  @Parameters(
      arity = "0..1",
      paramLabel = "TABLE",
      description = "The table. Without it, the stored runs and tables are listed.")
  @Nullable String table;

  @Option(names = "--from", paramLabel = "DATE", description = "Every date from this one.")
  @Nullable LocalDate from;

  @Option(names = "--to", paramLabel = "DATE", description = "Every date up to this one.")
  @Nullable LocalDate to;

  @Option(names = "--all-dates", description = "Every date.")
  boolean allDates;

  @Option(names = "--unit", paramLabel = "NAME", description = "Only this unit; repeatable.")
  List<String> units = new ArrayList<>();

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "Only these columns, in this order.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "At most N rows; 0 for all. Default: 50 in the terminal, all in an export.")
  @Nullable Long limit;

  @Option(
      names = "--export",
      paramLabel = "FILE",
      description = "Writes a new .csv or .xlsx file; or, given -, CSV to standard output.")
  @Nullable String export;

  @Option(
      names = "--verbatim",
      description = "In CSV, puts no apostrophe before text that would pass for a formula.")
  boolean verbatim;

  @Override
  int execute() throws IOException {
    if (limit != null && limit < 0) {
      throw Place.of("--limit")
          .error("the value is negative. Give a number of rows, or 0 for all.");
    }
    if (table == null) {
      list();
      return 0;
    }
    List<StoredRun> runs = runs(isRange());
    for (StoredRun run : runs) {
      if (run.isBeingReplaced()) {
        String state = " is being replaced, or a run died while replacing it. See `run_id`.";
        warn(run.partition() + state);
      }
    }
    var query = TableQuery.of(runs, table, units, columns);
    if (export == null) {
      new TerminalView(query, !columns.isEmpty(), out()).print(rows(TERMINAL_ROWS));
    } else {
      new Export(query, rows(Long.MAX_VALUE), verbatim, this::warn).to(export, out());
    }
    return 0;
  }

  private void list() throws IOException {
    if (export != null || !units.isEmpty() || !columns.isEmpty()) {
      throw Place.of("show").error("no table is named. Name one, as in `show fair_value`.");
    }
    List<StoredRun> runs = runs(isRange() || (choice.id == null && choice.date == null));
    var grid = new Grid(List.of("job", "valuation_date", "run_id"), out());
    for (StoredRun run : runs) {
      grid.add(List.of(run.partition().job(), run.partition().date(), run.id()));
    }
    grid.flush();
    out().println("\nTables: " + Words.printable(String.join(", ", TableQuery.tables(runs))));
  }

  private boolean isRange() {
    return allDates || from != null || to != null;
  }

  private List<StoredRun> runs(boolean range) throws IOException {
    LocalDate first = from == null ? LocalDate.MIN : from;
    return range ? choice.between(first, to == null ? LocalDate.MAX : to) : choice.one();
  }

  private long rows(long usual) {
    return limit == null ? usual : limit == 0 ? Long.MAX_VALUE : limit;
  }
}
