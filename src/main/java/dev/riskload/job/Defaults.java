package dev.riskload.job;

import dev.riskload.input.Place;
import dev.riskload.input.Words;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** The values that were taken for keys that a job leaves out, to be stored with its results. */
final class Defaults {
  private final IdentityHashMap<YamlValue, Map<String, YamlValue>> bySection =
      new IdentityHashMap<>();
  private final Notes notes;

  Defaults(Notes notes) {
    this.notes = notes;
  }

  /**
   * A stress starts from the resolved job, so a figure that was derived there is not derived again.
   */
  void warnIfStale(YamlValue kept, @Nullable String fallback) {
    if (!kept.isDefault()) {
      return;
    }
    double then = NumberUtils.toDouble(kept.text(), Double.NaN);
    double now = NumberUtils.toDouble(fallback, Double.NaN);
    if (Math.abs(now - then) > 0) {
      notes.warn(
          "%s stays at its unstressed %s, though it would now be %s. To have it follow, add `%1$s: null` to the `set`.",
          Words.printable(kept.path()), then, now);
    }
  }

  /** The first value taken for a key stands. */
  YamlValue take(YamlValue section, String key, YamlValue value) {
    return bySection
        .computeIfAbsent(section, unused -> new LinkedHashMap<>())
        .computeIfAbsent(key, unused -> value);
  }

  /** A section's own entries, and then its defaults. */
  Map<String, YamlValue> entriesOf(YamlValue section) {
    Map<String, YamlValue> entries = new LinkedHashMap<>(Objects.requireNonNull(section.entries()));
    entries.putAll(bySection.getOrDefault(section, Map.of()));
    return entries;
  }

  /** A copy with the defaults written in. Its lines are no longer those of the file. */
  YamlValue resolve(YamlValue value) {
    Place place = Place.of(value.place().source());
    if (value.entries() != null) {
      Map<String, YamlValue> entries = entriesOf(value);
      entries.replaceAll((key, entry) -> resolve(entry));
      return YamlValue.section(value.path(), place, entries);
    }
    return value.items() != null
        ? YamlValue.list(value.path(), place, value.items().stream().map(this::resolve).toList())
        : new YamlValue(value.path(), place, value.text(), null, null, value.isDefault());
  }
}
