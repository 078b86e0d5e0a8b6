package dev.riskload.run;

import dev.riskload.input.DecimalMark;
import dev.riskload.input.Inputs;
import dev.riskload.input.Location;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.input.TableFormat;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes a commented job to start from, for the kind of table that a file seems to hold. */
public final class StarterJob {
  private static final List<String> ORIGINS =
      List.of(
          "origin",
          "AccidentYear",
          "accident_year",
          "Accident Year",
          "AY",
          "origin_year",
          "UnderwritingYear");
  private static final List<String> DEVELOPMENTS =
      List.of(
          "DevelopmentLag",
          "development",
          "dev",
          "lag",
          "age",
          "DevelopmentYear",
          "development_year");
  private static final List<String> PAID =
      List.of("CumPaidLoss", "paid", "cumulative_paid", "values", "value", "amount");
  private static final List<String> LINES = List.of("LOB", "line", "segment");
  private static final List<String> RATES = List.of("Rate", "EventRate");
  private static final List<String> YEARS = List.of("Period", "YearId", "Year", "Trial");
  private static final List<String> EVENTS = List.of("EventId", "event_id", "event");
  private static final List<String> LOSSES =
      List.of("Loss", "MeanLoss", "mean", "size", "amount", "Total");

  private final Table table;

  /** The risk's section, unindented. */
  private final List<String> lines = new ArrayList<>();

  private StarterJob(Table table) {
    this.table = table;
  }

  /** {@code path} is how the job should refer to the file. */
  public static String write(Location file, String path, Consumer<String> warnings) {
    List<String> usual =
        Stream.of(ORIGINS, DEVELOPMENTS, PAID, RATES, YEARS, EVENTS, LOSSES)
            .flatMap(List::stream)
            .toList();
    Place place = Place.of(file.toString());
    var starter =
        new StarterJob(new Inputs(warnings).table(file, place, TableFormat.DEFAULT, usual));
    starter.describe(quoted(path));
    return """
        # A job to start from. Replace the assumptions below with your own; docs/job-file.md has every key.
        valuation_date: %s      # later cells of a triangle are left out
        simulation: {paths: 1000000, seed: 1}
        discount: {rate: 0%%}            # or a curve file
        pricing: {lambda_per_year: 0.3} # the price of risk
        capital: {var: 0.995}
        correlation: 0                  # between all the risks

        risks:
          losses:
        """
            .formatted(LocalDate.now(ZoneOffset.UTC))
        + String.join("\n", starter.lines).indent(4);
  }

  private void describe(String file) {
    if (find(ORIGINS).isPresent()) {
      triangle(file);
    } else if (find(YEARS).isPresent() && find(EVENTS).isPresent()) {
      lines.add("model: year_table");
      lines.add("file: " + file);
      if (table.find("PeriodWeight").isEmpty()) {
        lines.add(
            "years:                      # fill in: the years simulated, with or without a loss");
      }
      if (table.find("SampleType").isPresent()) {
        lines.add("use: sample_mean            # or analytical");
      }
    } else if (find(RATES).isPresent()) {
      lines.add("model: event_table          # its columns are found by their usual names");
      lines.add("file: " + file);
      if (table.find("SampleType").isPresent()) {
        lines.add("where: {SampleType: 2}      # or 1, the analytical mean");
        lines.add("years:                      # fill in, if the rates are nan");
      }
    } else {
      lines.add("model: sample               # each row is one equally likely outcome");
      lines.add("file: " + file);
      lines.add("column: " + find(LOSSES).orElseGet(this::lastNumeric));
      lines.add(
          "# If the rows are single claims, use `model: compound` with `claims: {file, column, years}`.");
    }
  }

  private void triangle(String file) {
    lines.add("model: reserve              # Mack's standard error sets its volatility");
    lines.add("triangle:");
    lines.add("  file: " + file);
    lines.add("  origin: " + find(ORIGINS).orElseThrow());
    if (find(DEVELOPMENTS).isPresent()) {
      lines.add("  development: " + find(DEVELOPMENTS).orElseThrow());
      lines.add("  value: " + find(PAID).orElseGet(this::lastNumeric));
    }
    find(LINES)
        .ifPresent(by -> lines.add("  by: " + by + "                 # one risk for each value"));
    lines.add("  # cumulative: false       # if the amounts are those paid in each period");
    lines.add("  # tail: fit               # or a factor, for development after the last age");
  }

  private Optional<String> find(List<String> names) {
    return names.stream()
        .flatMapToInt(name -> table.find(name).stream())
        .mapToObj(column -> quoted(table.header().text(column)))
        .findFirst();
  }

  private String lastNumeric() {
    Table.Row first = table.rows().get(0);
    for (int column = table.header().cells().size() - 1; column >= 0; column--) {
      String cell = first.text(column);
      if (Stream.of(DecimalMark.values()).anyMatch(mark -> mark.parse(cell).isPresent())) {
        return quoted(table.header().text(column));
      }
    }
    throw first.error(
        "this row has no number, so the file is neither a triangle nor a table of losses. Name one that is.");
  }

  /** A YAML string that means the text, whatever is in it. */
  private static String quoted(String text) {
    var yaml = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean special = c == '"' || c == '\\' || Character.isISOControl(c);
      yaml.append(special ? "\\u%04x".formatted((int) c) : String.valueOf(c));
    }
    return yaml.append('"').toString();
  }
}
