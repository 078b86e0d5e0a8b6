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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    var starter =
        new StarterJob(
            new Inputs(warnings)
                .table(file, Place.of(file.toString()), TableFormat.DEFAULT, usual));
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
      lines.addAll(List.of("model: year_table", "file: " + file));
      if (table.find("PeriodWeight").isEmpty()) {
        lines.add(
            "years:                      # fill in: the years simulated, with or without a loss");
      }
      table
          .find("SampleType")
          .ifPresent(unused -> lines.add("use: sample_mean            # or analytical"));
    } else if (find(RATES).isPresent()) {
      lines.addAll(
          List.of(
              "model: event_table          # its columns are found by their usual names",
              "file: " + file));
      table
          .find("SampleType")
          .ifPresent(
              unused ->
                  lines.addAll(
                      List.of(
                          "where: {SampleType: 2}      # or 1, the analytical mean",
                          "years:                      # fill in, if the rates are nan")));
    } else {
      lines.addAll(
          List.of(
              "model: sample               # each row is one equally likely outcome",
              "file: " + file,
              "column: " + find(LOSSES).orElseGet(this::lastNumeric)));
      lines.add(
          "# If the rows are single claims, use `model: compound` with `claims: {file, column, years}`.");
    }
  }

  private void triangle(String file) {
    lines.addAll(
        List.of(
            "model: reserve              # Mack's standard error sets its volatility",
            "triangle:",
            "  file: " + file,
            "  origin: " + find(ORIGINS).orElseThrow()));
    find(DEVELOPMENTS)
        .ifPresent(
            development ->
                lines.addAll(
                    List.of(
                        "  development: " + development,
                        "  value: " + find(PAID).orElseGet(this::lastNumeric))));
    find(LINES)
        .ifPresent(
            line -> lines.add("  by: " + line + "                 # one risk for each value"));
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
    return IntStream.range(0, table.header().cells().size())
        .filter(
            column ->
                Arrays.stream(DecimalMark.values())
                    .anyMatch(mark -> mark.parse(first.text(column)).isPresent()))
        .mapToObj(column -> quoted(table.header().text(column)))
        .reduce((earlier, later) -> later)
        .orElseThrow(
            () ->
                first.error(
                    "this row has no number, so the file is neither a triangle nor a table of losses. Name one that is."));
  }

  /** A YAML string that means the text, whatever is in it. */
  private static String quoted(String text) {
    String escaped =
        text.chars()
            .mapToObj(
                c ->
                    c == '"' || c == '\\' || Character.isISOControl(c)
                        ? "\\u%04x".formatted(c)
                        : String.valueOf((char) c))
            .collect(Collectors.joining());
    return '"' + escaped + '"';
  }
}
