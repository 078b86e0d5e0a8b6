package dev.riskload.job;

import dev.riskload.input.Dates;
import dev.riskload.input.DecimalMark;
import dev.riskload.input.LargeTable;
import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.input.Range;
import dev.riskload.input.Table;
import dev.riskload.input.TableFormat;
import dev.riskload.input.Words;
import java.nio.charset.Charset;
import java.util.List;

/** The tables that a job's sections name. */
public record Tables(Specification job, JobFiles files, Notes notes) {
  public static final Key<Setting> FILE = Key.any("file");
  public static final Key<String> COLUMN = Key.text("column");
  public static final Key<Setting> WHERE = Key.any("where");
  public static final Key<String> DATE = Key.text("date");
  public static final Key<String> SHEET = Key.text("sheet");
  public static final Key<Range> RANGE = Key.of("range", Tables::range);
  private static final Key<Charset> ENCODING = Key.of("encoding", Tables::charset);
  private static final Key<DecimalMark> DECIMAL = Key.choice("decimal", DecimalMark.class);
  private static final Key<Dates.Order> DATE_ORDER = Key.choice("date_order", Dates.Order.class);

  private static final Key<Integer> FIRST_YEAR = Key.whole("first_year", 1000, 9000);
  private static final Key<Integer> EPOCH =
      Key.choice("day_numbers_from", List.of(1900, 1904, 1960, 1970), String::valueOf);

  private static final Key<Setting> FILL_DOWN = Key.any("fill_down");

  /** How a table is written. */
  public static final Keys FORMAT =
      Keys.of(
          ENCODING,
          DECIMAL,
          DATE_ORDER,
          FIRST_YEAR,
          EPOCH,
          SHEET,
          RANGE,
          FILL_DOWN,
          Noise.KEEP_TOTALS);

  public static final Keys KEYS = Keys.of(FILE, FORMAT);

  /** Which of its rows are wanted. */
  public static final Keys SELECTION = Keys.of(WHERE, RowFilter.MATCH_CASE);

  /** The table that a section's {@code file} names; its header should hold {@code columns}. */
  public Table read(Setting section, List<String> columns) {
    Table table =
        files.table(location(section), section.at(FILE).place(), format(section), columns, notes);
    return section
        .find(FILL_DOWN)
        .map(
            names ->
                table.filledDown(
                    names.oneOrMore().stream()
                        .map(Setting::text)
                        .mapToInt(table::column)
                        .toArray()))
        .orElse(table);
  }

  /** Opens the account of a table's rows, with control totals of some columns. */
  public Ledger ledger(String unit, Setting section, Table table, int... amountColumns) {
    var ledger = new Ledger(unit, section, table, amountColumns, notes);
    String source = source(section);
    notes.account(() -> ledger.account(source));
    notes.opened(ledger);
    return ledger;
  }

  public RowDates dates(Ledger ledger) {
    return new RowDates(ledger, dateStyle(ledger.section()));
  }

  public Dates.Style dateStyle(Setting section) {
    return new Dates.Style(
        section.find(DATE_ORDER).orElse(null),
        section.find(FIRST_YEAR).orElse(null),
        section.find(EPOCH).orElse(null),
        job.valuationDate());
  }

  /** A table as the job names it, which is the same wherever the job is run from. */
  public String source(Setting section) {
    Setting path = section.at(FILE);
    boolean literal =
        location(section).identity().equals(job.file().sibling(path.text()).identity());
    String sheet = section.find(SHEET).map(name -> "[" + name + "]").orElse("");
    return (literal ? path.text() : DatedPath.fill(path, job.valuationDate())) + sheet;
  }

  public boolean isLarge(Setting section) {
    return files.read(notes, inputs -> inputs.isLarge(location(section), section.at(FILE).place()));
  }

  public LargeTable large(Setting section, List<String> columns) {
    Place place = section.at(FILE).place();
    return files.read(
        notes, inputs -> inputs.largeTable(location(section), place, format(section), columns));
  }

  public Location location(Setting section) {
    Setting path = section.at(FILE);
    Location literal = job.file().sibling(path.text());
    // Jobs from before paths could hold dates may name such a file.
    if (path.text().contains(DatedPath.OPENING) && literal.exists()) {
      notes.warn(
          literal + " exists under that very name, so the valuation date was not put into it.");
      return literal;
    }
    return job.file().sibling(DatedPath.fill(path, job.valuationDate()));
  }

  private static TableFormat format(Setting section) {
    return new TableFormat(
        section.find(ENCODING).orElse(null),
        section.find(DECIMAL).orElse(null),
        section.find(SHEET).orElse(null),
        section.find(RANGE).orElse(null));
  }

  private static Charset charset(Setting encoding) {
    try {
      return Charset.forName(encoding.text());
    } catch (IllegalArgumentException e) {
      throw encoding.error(
          "is %s, which is not a known encoding. Use a name such as windows-1252.",
          Words.quote(encoding.text()));
    }
  }

  private static Range range(Setting range) {
    return Range.parse(range.text())
        .orElseThrow(
            () ->
                range.error(
                    "is not two corners. Write it as B3:F20, or as A:H for whole columns, and name any sheet with `sheet`."));
  }
}
