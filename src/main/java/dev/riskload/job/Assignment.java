package dev.riskload.job;

import dev.riskload.input.Place;
import dev.riskload.input.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A value put into a job by the command line or by a stress.
 *
 * @param option the option to blame for a bad value
 * @param path keys, and list positions from 0, joined by dots
 * @param value YAML; {@code null} removes the key
 */
public record Assignment(String option, String path, String value) {
  /** Parses the argument of {@code --set}. */
  public static Assignment parse(String text) {
    int equals = text.indexOf('=');
    if (equals <= 0 || equals == text.length() - 1) {
      // An empty value is most often an unset shell variable, so it does not remove the key.
      throw Place.of("--set")
          .error(
              "%s lacks a key or a value. Write key.path=value, or key.path=null to remove a key.",
              Words.quote(text));
    }
    return new Assignment("--set", text.substring(0, equals), text.substring(equals + 1));
  }

  YamlValue applyTo(YamlValue job) {
    return applyTo(job, path, Yaml.parseValue(value, option, path));
  }

  private YamlValue applyTo(YamlValue parent, String rest, YamlValue replacement) {
    String key = firstKey(parent, rest);
    boolean last = key.equals(rest);
    UnaryOperator<YamlValue> changed =
        child -> last ? replacement : applyTo(child, rest.substring(key.length() + 1), replacement);
    if (parent.items() != null) {
      List<YamlValue> items = new ArrayList<>(parent.items());
      int index = key.matches("\\d{1,6}") ? Integer.parseInt(key) : Integer.MAX_VALUE;
      if (index >= items.size()) {
        throw replacement.error(
            "is not in the list. Use a position from 0 to %s.", items.size() - 1);
      }
      items.set(index, changed.apply(items.get(index)));
      return YamlValue.list(parent.path(), parent.place(), items);
    }
    if (parent.entries() == null) {
      throw replacement.error("lies inside a single value. Set that whole value instead.");
    }
    Map<String, YamlValue> entries = new LinkedHashMap<>(parent.entries());
    if (!last || !replacement.isEmpty()) {
      YamlValue absent =
          YamlValue.section(YamlValue.pathOf(parent.path(), key), Place.of(option), Map.of());
      entries.put(key, changed.apply(entries.getOrDefault(key, absent)));
    } else if (entries.remove(key) == null) {
      throw replacement.error(
          "is not in the job, so it cannot be removed. Give it a value, or check its spelling.");
    }
    return YamlValue.section(parent.path(), parent.place(), entries);
  }

  /** A name may itself hold dots, so the longest existing key wins. */
  private static String firstKey(YamlValue parent, String rest) {
    Set<String> keys = parent.entries() != null ? parent.entries().keySet() : Set.of();
    return keys.stream()
        .filter(key -> rest.equals(key) || rest.startsWith(key + "."))
        .max(Comparator.comparingInt(String::length))
        .orElse(rest.split("\\.", -1)[0]);
  }
}
