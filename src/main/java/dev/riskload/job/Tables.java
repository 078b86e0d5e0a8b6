package dev.riskload.job;

import dev.riskload.input.Dates;
import dev.riskload.input.DecimalMark;
import dev.riskload.input.LargeTable;
import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.TableFormat;
import dev.riskload.input.Words;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The tables that a job's sections name. */
public record Tables(Specification job, JobFiles files, Notes notes) {
  public static final Key<Setting> FILE = Key.any("file");
  public static final Key<String> COLUMN = Key.text("column");
  public static final Key<Setting> WHERE = Key.any("where");
  public static final Key<String> DATE = Key.text("date");
  public static final Key<String> SHEET = Key.text("sheet");
  public static final Key<String> RANGE = Key.text("range");
  private static final Key<Charset> ENCODING = Key.of("encoding", Tables::charset);
  private static final Key<DecimalMark> DECIMAL = Key.choice("decimal", DecimalMark.class);
  private static final Key<Dates.Order> DATE_ORDER = Key.choice("date_order", Dates.Order.class);

  /** How a table is written. */
  public static final Keys FORMAT = Keys.of(ENCODING, DECIMAL, DATE_ORDER, SHEET, RANGE);

  public static final Keys KEYS = Keys.of(FILE, FORMAT);

  /** The table that a section's {@code file} names; its header should hold {@code columns}. */
  public Table read(Setting section, List<String> columns) {
    return files.table(
        location(section), section.at(FILE).place(), format(section), columns, notes);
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

  public static Dates.@Nullable Order dateOrder(Setting section) {
    return section.find(DATE_ORDER).orElse(null);
  }

  /** Rows in order of a column of dates, none of which may repeat. */
  public static NavigableMap<LocalDate, Table.Row> byDate(
      Setting section, List<Table.Row> rows, int column) {
    var dates = new Dates(rows.stream().map(row -> row.text(column)).toList(), dateOrder(section));
    NavigableMap<LocalDate, Table.Row> ordered = new TreeMap<>();
    for (Table.Row row : rows) {
      Table.Row earlier = ordered.put(dates.read(row.text(column), row.place()), row);
      if (earlier != null) {
        throw row.error(
            "this date was already given at %s. Keep one row for each date.", earlier.place());
      }
    }
    return ordered;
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
}
