package dev.riskload.study.reserves;

import dev.riskload.book.Book;
import dev.riskload.distribution.Estimate;
import dev.riskload.input.Words;
import dev.riskload.job.Exhibit;
import dev.riskload.model.HoldOut;
import dev.riskload.model.OriginReserve;
import dev.riskload.model.Projection;
import dev.riskload.model.Runoff;
import dev.riskload.output.report.Amount;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.Chart;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.HtmlTable;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.output.report.TerminalText;
import dev.riskload.valuation.Results;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reserves by origin, with the triangles and factors behind them. */
final class ReservesSection {
  /** Only so many of the largest are set out in full. */
  private static final int MOST_IN_FULL = 12;

  private static final int FACTOR_DECIMALS = 4;

  /** A reserve's origin, or the sum of them all. */
  private record Line(String label, List<OriginRow> rows, double error) {
    Estimate sum(ToDoubleFunction<OriginReserve> figure) {
      return Estimate.exact(rows.stream().map(OriginRow::origin).mapToDouble(figure).sum());
    }

    /** Null for a figure that most reserves lack. */
    @Nullable Estimate unlessZero(ToDoubleFunction<OriginReserve> figure) {
      return sum(figure).value() == 0 ? null : sum(figure);
    }
  }

  private ReservesSection() {}

  static Section of(List<Runoff> reserves, Results results) {
    Map<String, List<OriginRow>> rows =
        Groups.grouped(results.rows(OriginRow.TABLE), OriginRow::unit);
    Section section = Section.of("reserves", "Reserves", introduction(reserves));
    if (reserves.size() > 1) {
      List<Line> sums =
          reserves.stream()
              .map(
                  own ->
                      new Line(
                          results.label(own.name()),
                          rows.getOrDefault(own.name(), List.of()),
                          error(own)))
              .toList();
      section.add(
          valued(amounts(sums, "Unit"))
              .roundedByRow()
              .html("Reserves from triangles", "For a quantity of 1."));
    }
    for (int at :
        Chart.largest(
            reserves.size(),
            MOST_IN_FULL,
            each ->
                Math.abs(
                    reserves.get(each).expected()
                        * results.currencies().rateOf(reserves.get(each).name())))) {
      Runoff reserve = reserves.get(at);
      Projection projection = reserve.projection().orElseThrow();
      List<Line> lines = lines(reserve, rows.getOrDefault(reserve.name(), List.of()));
      section.add(
          valued(amounts(lines, "Origin"))
              .html("By origin: " + results.label(reserve.name()), projection.method()));
      projection.exhibits().forEach(exhibit -> section.add(table(exhibit)));
    }
    return section;
  }

  static String terminal(Runoff reserve) {
    Projection projection = reserve.projection().orElseThrow();
    List<Line> lines = lines(reserve, OriginRow.of(reserve, projection, Estimate.ZERO));
    var format =
        new AmountFormat(
            DoubleStream.of(
                lines.get(lines.size() - 1).sum(OriginReserve::ultimate).value(),
                reserve.expected()));
    return amounts(lines, "Origin").terminal(reserve.name() + ": reserve by origin", format)
        + TerminalText.remark(projection.method());
  }

  private static String introduction(List<Runoff> reserves) {
    return "Amounts are undiscounted, but for the best estimate and the risk load. Origins add up to their reserve, but their errors do not."
        + ifUsed(
            reserves,
            HoldOut.MACK,
            " Mack's error, used for %s, back-tests too narrow: on Schedule P, 21.6%% of outcomes fell outside its 99%% band; see `uncertainty: dynamic` and `riskload backtest`.")
        + ifUsed(
            reserves,
            HoldOut.DYNAMIC,
            " The dynamic model, used for %s, was back-tested on US yearly triangles at one date: 3.0%% of outcomes fell outside its 99%% band (8.6%% on untidy triangles), and its own mean was typically 6 to 12%% high.")
        + (reserves.size() > MOST_IN_FULL
            ? " The largest "
                + MOST_IN_FULL
                + " are set out in full; the table origins has them all."
            : "");
  }

  private static String ifUsed(List<Runoff> reserves, String model, String sentence) {
    List<String> names =
        reserves.stream()
            .filter(
                reserve ->
                    reserve.projection().flatMap(Projection::model).equals(Optional.of(model)))
            .map(Runoff::name)
            .toList();
    return names.isEmpty() ? "" : Words.format(sentence, names);
  }

  private static double error(Runoff reserve) {
    return reserve.payments().standardDeviation(reserve.volatility());
  }

  private static List<Line> lines(Runoff reserve, List<OriginRow> rows) {
    Stream<Line> origins =
        rows.stream()
            .map(row -> new Line(row.origin().label(), List.of(row), row.origin().error()));
    return Stream.concat(origins, Stream.of(new Line(Book.TOTAL, rows, error(reserve)))).toList();
  }

  private static TableLayout<Line> amounts(List<Line> lines, String heading) {
    return new TableLayout<>(lines, heading, Line::label)
        .amount("Premium", line -> line.sum(OriginReserve::premium))
        .amount("Incurred", line -> line.sum(OriginReserve::incurred))
        .amount("Paid", line -> line.sum(OriginReserve::paid))
        .amount("Paid since", line -> line.unlessZero(OriginReserve::paidSince))
        .amount("Reserve", line -> line.sum(OriginReserve::reserve))
        .amount("Ultimate", line -> line.sum(OriginReserve::ultimate))
        .amount("Unearned", line -> line.unlessZero(OriginReserve::unearned))
        .amount("Prediction error", line -> Estimate.exact(line.error));
  }

  /** The load's error would blunt the exact columns, so it is rounded apart. */
  private static TableLayout<Line> valued(TableLayout<Line> table) {
    return table
        .amount(
            "Best estimate",
            line -> Estimate.exact(line.rows.stream().mapToDouble(OriginRow::bestEstimate).sum()))
        .amountsApart(
            "Risk load", line -> Amount.orNull(Groups.sum(line.rows, OriginRow::riskLoad)));
  }

  private static List<HtmlTable> table(Exhibit exhibit) {
    DoubleStream cells = exhibit.rows().values().stream().flatMapToDouble(DoubleStream::of);
    int decimals = exhibit.ratios() ? FACTOR_DECIMALS : AmountFormat.decimals(cells, 6);
    var table =
        new TableLayout<>(
            List.copyOf(exhibit.rows().entrySet()),
            exhibit.ratios() ? "Months" : "Origin",
            Map.Entry::getKey);
    for (int at = 0; at < exhibit.columns().size(); at++) {
      int column = at;
      table.number(
          exhibit.columns().get(column),
          row ->
              Double.isNaN(row.getValue()[column])
                  ? ""
                  : AmountFormat.fixed(row.getValue()[column], decimals));
    }
    return table.html(Labels.of(exhibit.title()) + ": " + exhibit.unit(), "");
  }
}
