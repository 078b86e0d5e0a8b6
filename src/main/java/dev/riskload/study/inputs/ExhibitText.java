package dev.riskload.study.inputs;

import dev.riskload.job.Exhibit;
import dev.riskload.output.report.AmountFormat;
import dev.riskload.output.report.TableLayout;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntPredicate;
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
    int decimals = decimals(DoubleStream.of(all), DIGITS);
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

  /** As few as show every amount in full, but no more than give the largest so many digits. */
  static int decimals(DoubleStream amounts, int digits) {
    double[] sizes = amounts.filter(Double::isFinite).map(Math::abs).toArray();
    int most = digits - (int) Math.log10(Math.max(1, DoubleStream.of(sizes).max().orElse(1))) - 1;
    IntPredicate suffice =
        decimals ->
            DoubleStream.of(sizes)
                .map(size -> size * Math.pow(10, decimals))
                .allMatch(scaled -> Math.abs(scaled - Math.rint(scaled)) <= 1e-12 * scaled);
    return IntStream.range(0, Math.min(most, DIGITS))
        .filter(suffice)
        .findFirst()
        .orElse(Math.max(0, Math.min(most, DIGITS)));
  }
}
