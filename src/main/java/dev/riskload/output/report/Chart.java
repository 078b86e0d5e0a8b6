package dev.riskload.output.report;

import dev.riskload.distribution.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The data of a chart, which {@code report.js} draws.
 *
 * @param size the CSS class that sets its share of the page's width
 */
public record Chart(String title, String size, Map<String, Object> data) {
  /** More bars than this cannot be read; the tables have the rest. */
  private static final int MOST_BARS = 20;

  /** Values in the order of the chart's positions, with NaN where there is none. */
  public record Series(String name, List<Double> values) {
    public static <T> Series of(String name, List<T> rows, Function<T, @Nullable Estimate> figure) {
      List<Double> values = new ArrayList<>();
      for (T row : rows) {
        Estimate estimate = figure.apply(row);
        values.add(estimate == null ? Double.NaN : estimate.value());
      }
      return new Series(name, values);
    }
  }

  /** Curves over {@code x}. {@code kind} names their axes and style in {@code report.js}. */
  public static Chart curves(
      String kind, String title, String xLabel, String yLabel, List<?> x, List<Series> series) {
    List<?> shown =
        series.stream()
            .filter(one -> one.values.stream().anyMatch(Double::isFinite))
            .map(one -> Map.of("name", one.name, "values", one.values))
            .toList();
    Map<String, Object> data =
        Map.of("kind", kind, "xLabel", xLabel, "yLabel", yLabel, "x", x, "series", shown);
    return new Chart(title, "half", data);
  }

  /** Horizontal bars, a group for each name, or for the largest of them if there are many. */
  public static Chart bars(String title, String label, List<String> names, List<Series> series) {
    List<Integer> kept = largest(names.size(), MOST_BARS, at -> size(series, at));
    String part =
        kept.size() == names.size() ? "" : ": the largest " + kept.size() + " of " + names.size();
    List<Series> shown =
        series.stream().map(one -> new Series(one.name, pick(one.values, kept))).toList();
    return curves("bars", title + part, label, "", pick(names, kept), shown);
  }

  /** The indices of the largest few, in their own order. */
  public static List<Integer> largest(int count, int most, ToDoubleFunction<Integer> size) {
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(size).reversed())
        .limit(most)
        .sorted()
        .toList();
  }

  public Chart sized(String size) {
    return new Chart(title, size, data);
  }

  public Chart with(String key, Object value) {
    Map<String, Object> more = new HashMap<>(data);
    more.put(key, value);
    return new Chart(title, size, more);
  }

  boolean hasValues() {
    return !List.of().equals(data.get("series"));
  }

  String json() {
    return Json.of(data);
  }

  private static <T> List<T> pick(List<T> all, List<Integer> indices) {
    return indices.stream().map(all::get).toList();
  }

  private static double size(List<Series> series, int at) {
    double size = 0;
    for (Series one : series) {
      double value = one.values().get(at);
      size = Double.isFinite(value) ? Math.max(size, Math.abs(value)) : size;
    }
    return size;
  }
}
