package dev.riskload.job;

import dev.riskload.input.InputException;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One value of a job as it was written: a scalar, a list or a section. It never changes.
 *
 * @param path its keys from the top, joined by dots
 * @param text null also where a key has no value
 * @param isDefault whether a reading of the job put it there
 */
public record YamlValue(
    String path,
    Place place,
    @Nullable String text,
    @Nullable List<YamlValue> items,
    @Nullable Map<String, YamlValue> entries,
    boolean isDefault) {
  static YamlValue scalar(String path, Place place, @Nullable String text) {
    return new YamlValue(path, place, text, null, null, false);
  }

  static YamlValue list(String path, Place place, List<YamlValue> items) {
    return new YamlValue(path, place, null, List.copyOf(items), null, false);
  }

  static YamlValue section(String path, Place place, Map<String, YamlValue> entries) {
    return new YamlValue(
        path, place, null, null, Collections.unmodifiableMap(new LinkedHashMap<>(entries)), false);
  }

  static String pathOf(String parent, String key) {
    return parent.isEmpty() ? key : parent + "." + key;
  }

  boolean isEmpty() {
    return text == null && items == null && entries == null;
  }

  /** {@code message} continues a sentence whose subject is this value. */
  InputException error(String message, Object... values) {
    String subject = path.isEmpty() ? "the job" : Words.printable(path);
    return place.error("%s %s", subject, Words.format(message, values));
  }
}
