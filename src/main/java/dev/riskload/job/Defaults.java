package dev.riskload.job;

import dev.riskload.input.Place;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** The values that were taken for keys that a job leaves out, to be stored with its results. */
final class Defaults {
  private final IdentityHashMap<YamlValue, Map<String, YamlValue>> bySection =
      new IdentityHashMap<>();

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
        : YamlValue.scalar(value.path(), place, value.text());
  }
}
