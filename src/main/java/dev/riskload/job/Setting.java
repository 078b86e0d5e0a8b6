package dev.riskload.job;

import dev.riskload.input.InputException;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One value in a job: a scalar, a list or a section of named settings. It knows where it came from,
 * and remembers the defaults that were applied to it, so that the resolved job can be recorded.
 */
final class Setting extends Scalar {
  /** How far shares or probabilities that were typed may be from summing to 1. */
  static final double SUM_TOLERANCE = 1e-6;

  /**
   * The keys, or else the words, that the readers have allowed here. The schema is made from them.
   */
  private final SortedSet<String> allowed = new TreeSet<>();

  private final String path;
  private final Place place;
  private final @Nullable String text;
  private final @Nullable List<Setting> items;
  private final @Nullable Map<String, Setting> entries;

  private Setting(
      String path,
      Place place,
      @Nullable String text,
      @Nullable List<Setting> items,
      @Nullable Map<String, Setting> entries) {
    this.path = path;
    this.place = place;
    this.text = text;
    this.items = items;
    this.entries = entries;
  }

  /** {@code text} is null where a key has no value. */
  static Setting scalar(String path, Place place, @Nullable String text) {
    return new Setting(path, place, text, null, null);
  }

  static Setting list(String path, Place place, List<Setting> items) {
    return new Setting(path, place, null, new ArrayList<>(items), null);
  }

  static Setting section(String path, Place place) {
    return new Setting(path, place, null, null, new LinkedHashMap<>());
  }

  Place place() {
    return place;
  }

  String pathOf(String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  @Override
  InputException error(String message) {
    return place.error((path.isEmpty() ? "the job" : Words.printable(path)) + " " + message);
  }

  boolean isSection() {
    return entries != null;
  }

  boolean isList() {
    return items != null;
  }

  boolean isEmpty() {
    return text == null && items == null && entries == null;
  }

  boolean is(String word) {
    return word.equals(text);
  }

  Map<String, Setting> entries() {
    if (entries == null) {
      throw wrongShape("a section of keys", "{key: value}");
    }
    return entries;
  }

  List<Setting> items() {
    if (items == null) {
      throw wrongShape("a list", "[first, second]");
    }
    return items;
  }

  /** A list's items, or a single value as a list of one. */
  List<Setting> oneOrMore() {
    if (items != null && items.isEmpty()) {
      throw error("is an empty list. Give at least one value.");
    }
    return items != null ? items : List.of(this);
  }

  @Override
  String text() {
    if (text == null) {
      throw wrongShape("a single value", "key: value");
    }
    return text;
  }

  /** Refuses any other key. Called first, so that a typo is not reported as a missing key. */
  void allow(String... keys) {
    allow(List.of(keys));
  }

  SortedSet<String> allowed() {
    return allowed;
  }

  void allow(List<String> keys) {
    allowed.addAll(keys);
    entries()
        .forEach(
            (key, value) -> {
              if (!keys.contains(key)) {
                throw value.error("is not a known key. " + Words.suggest(key, keys));
              }
            });
  }

  /** Refuses keys that are known, but have no meaning here. */
  void refuse(String message, String... keys) {
    for (String key : keys) {
      if (has(key)) {
        throw get(key).error(message);
      }
    }
  }

  /** A list of one or more lists of two; {@code example} shows one of them. */
  List<List<Setting>> pairs(String example) {
    for (Setting item : oneOrMore()) {
      if (!item.isList() || item.items().size() != 2) {
        throw item.error("is not a pair. Write a list of pairs, each as " + example + ".");
      }
    }
    return items().stream().map(Setting::items).toList();
  }

  static void requireIncreasing(List<Setting> numbers, boolean mayRepeat) {
    for (int i = 1; i < numbers.size(); i++) {
      double step = numbers.get(i).number() - numbers.get(i - 1).number();
      if (step < 0 || (step == 0 && !mayRepeat)) {
        throw numbers
            .get(i)
            .error("is not above the one before it. List them in increasing order.");
      }
    }
  }

  /** A list of so many numbers, none of them negative. */
  double[] numbers(int count) {
    if (oneOrMore().size() != count) {
      throw error(
          "has "
              + oneOrMore().size()
              + " entries, but there are "
              + count
              + " values. Give one for each.");
    }
    return oneOrMore().stream().mapToDouble(Setting::notNegative).toArray();
  }

  double[] probabilities(int count) {
    double sum = Arrays.stream(numbers(count)).sum();
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw error("sums to " + Words.number(sum) + ", not 1. Correct it.");
    }
    return numbers(count);
  }

  boolean has(String key) {
    return entries().containsKey(key);
  }

  Optional<Setting> find(String key) {
    return Optional.ofNullable(entries().get(key));
  }

  Setting get(String key) {
    return find(key).orElseThrow(() -> error("has no `" + key + "`. Add it."));
  }

  Setting getOrDefault(String key, String fallback) {
    return entries().computeIfAbsent(key, unused -> scalar(pathOf(key), place, fallback));
  }

  Setting sectionOrEmpty(String key) {
    return entries().computeIfAbsent(key, unused -> section(pathOf(key), place));
  }

  /** Which one of some keys that exclude each other is present, if any. */
  Optional<String> whichOf(String... keys) {
    List<String> present = Arrays.stream(keys).filter(this::has).toList();
    if (present.size() > 1) {
      throw get(present.get(1)).error("conflicts with `" + present.get(0) + "`. Keep one of them.");
    }
    return present.stream().findFirst();
  }

  String oneOf(String... keys) {
    return whichOf(keys)
        .orElseThrow(() -> error("needs one of: " + String.join(", ", keys) + ". Add one."));
  }

  /** The name of something in this job. Unlike a {@link #choice}, it has no place in the schema. */
  String name(Collection<String> choices) {
    if (!choices.contains(text())) {
      throw error(
          "is " + Words.quote(text()) + ", which is not known. " + Words.suggest(text(), choices));
    }
    return text();
  }

  String choice(Collection<String> choices) {
    allowed.addAll(choices);
    return name(choices);
  }

  /** The constant whose name, in lower case, is this setting. */
  <E extends Enum<E>> E choice(Class<E> type) {
    List<String> names = Arrays.stream(type.getEnumConstants()).map(Words::key).toList();
    return type.getEnumConstants()[names.indexOf(choice(names))];
  }

  /** As nested maps, lists and strings. */
  Object plain() {
    if (entries != null) {
      Map<String, Object> map = new LinkedHashMap<>();
      entries.forEach((key, value) -> map.put(key, value.plain()));
      return map;
    }
    return items != null ? items.stream().map(Setting::plain).toList() : text();
  }

  private InputException wrongShape(String wanted, String example) {
    String found =
        isEmpty()
            ? "has no value"
            : isList() ? "is a list" : isSection() ? "is a section" : "is " + Words.quote(text());
    return error(found + ", but must be " + wanted + ". Write it as `" + example + "`.");
  }
}
