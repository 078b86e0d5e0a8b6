package dev.riskload.study.inputs;

import dev.riskload.job.Exhibit;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.TableLayout;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints an exhibit, such as a triangle, in as many blocks as a terminal's width needs. */
final class ExhibitText {
  private static final int WIDTH = 120;
  private static final int DIGITS = 6;

  private ExhibitText() {}

  static String of(Exhibit exhibit) {
    double[] all =
        exhibit.rows().values().stream()
            .flatMapToDouble(DoubleStream::of)
            .filter(Double::isFinite)
            .toArray();
    int decimals = AmountFormat.decimals(DoubleStream.of(all), DIGITS);
    Stream<String> texts =
        Stream.concat(
            exhibit.columns().stream(),
            DoubleStream.of(all).mapToObj(cell -> AmountFormat.fixed(cell, decimals)));
    int labels = exhibit.rows().keySet().stream().mapToInt(String::length).max().orElse(0);
    int perBlock =
        Math.max(1, (WIDTH - labels - 2) / (texts.mapToInt(String::length).max().orElse(0) + 2));
    var text = new StringBuilder();
    for (int from = 0; from < exhibit.columns().size(); from += perBlock) {
      int start = from;
      int end = Math.min(from + perBlock, exhibit.columns().size());
      var rows =
          exhibit.rows().entrySet().stream()
              .filter(row -> Arrays.stream(row.getValue(), start, end).anyMatch(Double::isFinite))
              .toList();
      var layout = new TableLayout<>(rows, "", Map.Entry::getKey);
      IntStream.range(start, end)
          .forEach(
              column ->
                  layout.number(
                      exhibit.columns().get(column),
                      row ->
                          Double.isNaN(row.getValue()[column])
                              ? ""
                              : AmountFormat.fixed(row.getValue()[column], decimals)));
      text.append(
          layout.terminal(
              exhibit.unit() + ": " + (from == 0 ? exhibit.title() : "continued"),
              new AmountFormat(DoubleStream.empty())));
    }
    return text.toString();
  }
}
