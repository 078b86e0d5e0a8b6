package dev.riskload.risk.reserve;

import dev.riskload.input.Dates;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import dev.riskload.model.Indexed;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Sets labelled figures against a triangle's origins, each of which must get exactly one. */
record OriginMatch(Line line, Setting given, OriginValues.Kind kind, Dates.Style style) {
  /** A figure, and where it is written. */
  record Entry(String label, Place place, double value) {}

  /** {@code outside} hears of each entry that is before or after all the origins. */
  double[] of(List<Entry> entries, BiConsumer<Entry, Outcome> outside) {
    Triangle triangle = line.triangle();
    var index = new OriginIndex(line, entries.stream().map(Entry::label).toList(), style);
    Map<Integer, Map<OriginIndex.Span, Entry>> parts = new HashMap<>();
    for (Entry entry : entries) {
      OriginIndex.Span span = index.span(entry.label, entry.place);
      int[] origins = index.origins(span);
      int last = triangle.shape().asAt();
      if (origins.length == 0
          || (span.start() > last && span.months() > 0 && kind != OriginValues.Kind.PREMIUM)) {
        boolean early = span.start() < triangle.start(0);
        requireNoLoss(entry, !early && span.start() <= last);
        outside.accept(entry, early ? Outcome.EARLIER : Outcome.LATER);
        continue;
      }
      if (kind != OriginValues.Kind.RATIO && span.months() > triangle.shape().period()) {
        throw entry.place.error(
            "%s is longer than the triangle's origins, which are by %s. Give a %s for each, or group the triangle with `period`.",
            Words.quote(entry.label), Period.name(triangle.shape().period()), kind.noun);
      }
      for (int origin : origins) {
        add(parts.computeIfAbsent(origin, unused -> new LinkedHashMap<>()), span, entry, origin);
      }
    }
    List<String> missing =
        IntStream.range(0, triangle.origins())
            .filter(origin -> !isWhole(parts.getOrDefault(origin, Map.of()).keySet(), origin))
            .mapToObj(triangle::label)
            .toList();
    if (!missing.isEmpty()) {
      throw given.error(
          "lacks the %s of %s for %s%s. Add it%s.",
          kind.noun,
          Words.printable(line.name()),
          missing,
          missing.size() == parts.size() ? ", or for a part of each" : "",
          kind == OriginValues.Kind.RATIO ? "" : ", even if it is 0");
    }
    return Indexed.array(
        triangle.origins(),
        origin ->
            parts.getOrDefault(origin, Map.of()).values().stream().mapToDouble(Entry::value).sum());
  }

  private void add(
      Map<OriginIndex.Span, Entry> parts, OriginIndex.Span span, Entry entry, int origin) {
    for (var part : parts.entrySet()) {
      OriginIndex.Span other = part.getKey();
      boolean overlaps =
          other.start() < span.start() + Math.max(1, span.months())
              && span.start() < other.start() + Math.max(1, other.months());
      if (overlaps || kind == OriginValues.Kind.RATIO) {
        throw entry.place.error(
            "origin %s already has a %s, at line %s. Keep one%s.",
            line.triangle().label(origin),
            kind.noun,
            part.getValue().place.line(),
            kind == OriginValues.Kind.RATIO
                ? ", as with `where`"
                : ", as with `where`; or name the column that they differ in as `sum_over`");
      }
    }
    parts.put(span, entry);
  }

  /** Quarters must fill their year, as far as it has run. */
  private boolean isWhole(Set<OriginIndex.Span> parts, int origin) {
    int due = Math.min(line.triangle().shape().period(), line.triangle().ageNow(origin));
    return parts.stream().anyMatch(span -> span.months() == 0)
        || parts.stream().mapToInt(OriginIndex.Span::months).sum() >= due;
  }

  /** A booked amount, or business within the triangle's time, would drop out of the reserve. */
  private void requireNoLoss(Entry entry, boolean due) {
    if (entry.value != 0
        && (kind == OriginValues.Kind.BOOKED || (due && kind == OriginValues.Kind.PREMIUM))) {
      throw entry.place.error(
          "origin %s has a %s of %s, but is not in the triangle of %s, whose origins run from %s. %s",
          Words.quote(entry.label),
          kind.noun,
          entry.value,
          Words.printable(line.name()),
          line.triangle().span(),
          due
              ? "Add it there, with 0 if nothing is paid yet."
              : "Give it a risk of its own, and leave it out here.");
    }
  }
}
