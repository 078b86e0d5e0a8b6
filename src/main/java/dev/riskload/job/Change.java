package dev.riskload.job;

import dev.riskload.input.Place;
import dev.riskload.input.Words;
import java.util.Comparator;
import java.util.Set;

/**
 * A change to a job, made from the command line before the job is read.
 *
 * @param option the option to blame for a bad value
 * @param path keys, and list positions from 0, joined by dots
 * @param value YAML; {@code null} removes the key
 */
public record Change(String option, String path, String value) {
  /** Parses the argument of {@code --set}. */
  public static Change parse(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals <= 0 || equals == assignment.length() - 1) {
      // An empty value is most often an unset shell variable, so it does not remove the key.
      throw Place.of("--set")
          .error(
              Words.quote(assignment)
                  + " lacks a key or a value. Write key.path=value, or key.path=null to remove a key.");
    }
    return new Change("--set", assignment.substring(0, equals), assignment.substring(equals + 1));
  }

  void applyTo(Setting job) {
    applyTo(job, path, Yaml.parseValue(value, option, path));
  }

  private void applyTo(Setting parent, String rest, Setting replacement) {
    String key = firstKey(parent, rest);
    boolean last = key.equals(rest);
    if (parent.isList()) {
      int index = key.matches("\\d{1,6}") ? Integer.parseInt(key) : Integer.MAX_VALUE;
      if (index >= parent.items().size()) {
        throw replacement.error(
            "is not in the list. Use a position from 0 to " + (parent.items().size() - 1) + ".");
      }
      if (last) {
        parent.items().set(index, replacement);
      } else {
        applyTo(parent.items().get(index), rest.substring(key.length() + 1), replacement);
      }
    } else if (!parent.isSection()) {
      throw replacement.error("lies inside a single value. Set that whole value instead.");
    } else if (!last) {
      Setting child =
          parent
              .entries()
              .computeIfAbsent(
                  key, unused -> Setting.section(parent.pathOf(key), Place.of(option)));
      applyTo(child, rest.substring(key.length() + 1), replacement);
    } else if (!replacement.isEmpty()) {
      parent.entries().put(key, replacement);
    } else if (parent.entries().remove(key) == null) {
      throw replacement.error(
          "is not in the job, so it cannot be removed. Give it a value, or check its spelling.");
    }
  }

  /** A name may itself hold dots, so the longest existing key wins. */
  private static String firstKey(Setting parent, String rest) {
    Set<String> keys = parent.isSection() ? parent.entries().keySet() : Set.of();
    return keys.stream()
        .filter(key -> rest.equals(key) || rest.startsWith(key + "."))
        .max(Comparator.comparingInt(String::length))
        .orElse(rest.split("\\.", -1)[0]);
  }
}
