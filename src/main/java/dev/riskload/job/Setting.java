package dev.riskload.job;

import dev.riskload.input.InputException;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** A value of a job, to be read by its {@link Key}s. Reading notes the defaults that it takes. */
public final class Setting extends Scalar {
  /** How far shares or probabilities that were typed may be from summing to 1. */
  public static final double SUM_TOLERANCE = 1e-6;

  private final YamlValue value;
  private final Defaults defaults;

  Setting(YamlValue value, Defaults defaults) {
    this.value = value;
    this.defaults = defaults;
  }

  public Place place() {
    return value.place();
  }

  public String path() {
    return value.path();
  }

  @Override
  public InputException error(String message, Object... values) {
    return value.error(message, values);
  }

  /** Blames one of this section's keys. */
  public InputException error(Key<?> key, String message, Object... values) {
    return at(key).error(message, values);
  }

  public boolean isSection() {
    return value.entries() != null;
  }

  public boolean isList() {
    return value.items() != null;
  }

  public boolean is(String word) {
    return word.equals(value.text());
  }

  public Map<String, Setting> entries() {
    Map<String, Setting> entries = new LinkedHashMap<>();
    given().forEach((key, entry) -> entries.put(key, new Setting(entry, defaults)));
    return entries;
  }

  public List<Setting> items() {
    if (value.items() == null) {
      throw wrongShape("a list", "[first, second]");
    }
    return value.items().stream().map(item -> new Setting(item, defaults)).toList();
  }

  /** A list's items, or a single value as a list of one. */
  public List<Setting> oneOrMore() {
    if (isList() && items().isEmpty()) {
      throw error("is an empty list. Give at least one value.");
    }
    return isList() ? items() : List.of(this);
  }

  @Override
  public String text() {
    if (value.text() == null) {
      throw wrongShape("a single value", "key: value");
    }
    return value.text();
  }

  /** Whether the job itself gives the key. */
  public boolean has(Key<?> key) {
    return given().containsKey(key.name());
  }

  /** The value given, or else the key's default. */
  public <T> T get(Key<T> key) {
    return key.type().apply(at(key));
  }

  /** The value given, and never the default. */
  public <T> Optional<T> find(Key<T> key) {
    return has(key) ? Optional.of(get(key)) : Optional.empty();
  }

  /** The same as {@link #get}, but not yet read: for its place, or for a check of its own. */
  public Setting at(Key<?> key) {
    YamlValue found = given().get(key.name());
    if (found != null) {
      defaults.warnIfStale(found, key.fallback());
      return new Setting(found, defaults);
    }
    if (key.fallback() == null) {
      throw key.form() == Key.Form.MENU
          ? error("has no `%s`. Add one of: %s.", key.name(), key.options().keySet())
          : error("has no `%s`. Add it.", key.name());
    }
    return taken(
        key.name(), new YamlValue(pathOf(key.name()), place(), key.fallback(), null, null, true));
  }

  /** The entries of a section, or none if it is not given. */
  public Map<String, Setting> entriesOf(Key<Setting> key) {
    return find(key).map(Setting::entries).orElse(Map.of());
  }

  public Setting sectionOrEmpty(Key<Setting> key) {
    return has(key)
        ? at(key)
        : taken(key.name(), YamlValue.section(pathOf(key.name()), place(), Map.of()));
  }

  /**
   * This section, with its defaults so far, but with the entries of {@code changes} in place of its
   * own. A section within both is merged in the same way.
   */
  public Setting changedBy(Setting changes) {
    return new Setting(merged(value, changes.value), defaults);
  }

  /** This section, with some text under a path of keys. */
  public Setting with(List<String> keys, String text) {
    return changedBy(new Setting(nested(path(), keys, text), defaults));
  }

  private YamlValue nested(String at, List<String> keys, String text) {
    return keys.isEmpty()
        ? YamlValue.scalar(at, place(), text)
        : YamlValue.section(
            at,
            place(),
            Map.of(
                keys.get(0),
                nested(YamlValue.pathOf(at, keys.get(0)), keys.subList(1, keys.size()), text)));
  }

  /** A section with no entries, at this one's place. */
  public Setting emptied() {
    return new Setting(YamlValue.section(path(), place(), Map.of()), defaults);
  }

  /** A section that holds this value under one key. */
  public Setting under(Key<?> key) {
    return new Setting(YamlValue.section(path(), place(), Map.of(key.name(), value)), defaults);
  }

  /** An entry as YAML. One with no value is noted as the word null: a stored job has only text. */
  public String yamlOf(String key) {
    Setting entry = Objects.requireNonNull(entries().get(key));
    if (entry.value.isEmpty()) {
      entry = taken(key, YamlValue.scalar(entry.path(), entry.place(), "null"));
    }
    return entry.is("null") ? "null" : Yaml.format(entry);
  }

  /** Refuses keys that are known, but have no meaning here. */
  public void refuse(String message, Keys... keys) {
    for (Key<?> key : Keys.of(keys).all()) {
      if (has(key)) {
        throw at(key).error(message);
      }
    }
  }

  /** Which one of some keys that exclude each other is given, if any. */
  public Optional<Key<?>> whichOf(Key<?>... keys) {
    List<Key<?>> present = Arrays.stream(keys).filter(this::has).toList();
    if (present.size() > 1) {
      throw at(present.get(1))
          .error("conflicts with `%s`. Keep one of them.", present.get(0).name());
    }
    return present.stream().findFirst();
  }

  /** Whether the first of some keys is given, of which exactly one must be. */
  public boolean chooses(Key<?>... keys) {
    if (whichOf(keys).isEmpty()) {
      throw error("needs one of: %s. Add one.", Keys.of(keys).names());
    }
    return has(keys[0]);
  }

  /** A list of one or more lists of two; {@code example} shows one of them. */
  public List<List<Setting>> pairs(String example) {
    for (Setting item : oneOrMore()) {
      if (!item.isList() || item.items().size() != 2) {
        throw item.error("is not a pair. Write a list of pairs, each as %s.", example);
      }
    }
    return items().stream().map(Setting::items).toList();
  }

  /** Pairs in increasing order of their first numbers. */
  public List<List<Setting>> points(String example, boolean mayRepeat) {
    List<List<Setting>> points = pairs(example);
    for (int i = 1; i < points.size(); i++) {
      Setting first = points.get(i).get(0);
      double step = first.number() - points.get(i - 1).get(0).number();
      if (step < 0 || (step == 0 && !mayRepeat)) {
        throw first.error("is not above the one before it. List them in increasing order.");
      }
    }
    return points;
  }

  /** A list of so many numbers, none of them negative. */
  public double[] numbers(int count) {
    int size = oneOrMore().size();
    if (size != count) {
      throw error("has %s entries, but there are %s values. Give one for each.", size, count);
    }
    return oneOrMore().stream().mapToDouble(Setting::notNegative).toArray();
  }

  /** One of some names, such as those of the job's units. */
  public String name(Collection<String> choices) {
    if (!choices.contains(text())) {
      throw error(
          "is %s, which is not known. %s", Words.quote(text()), Words.suggest(text(), choices));
    }
    return text();
  }

  public List<String> names(Collection<String> choices) {
    return oneOrMore().stream().map(name -> name.name(choices)).toList();
  }

  /** Equal for two settings that say the same, once the defaults taken so far are written in. */
  public Object content() {
    return plain(scalar -> Optional.ofNullable(scalar.value.text()));
  }

  /** The same for a section, less some of its keys. */
  public Object contentWithout(Keys ignored) {
    Map<String, YamlValue> entries = defaults.entriesOf(value);
    ignored.all().forEach(key -> entries.remove(key.name()));
    return new Setting(YamlValue.section(path(), place(), entries), defaults).content();
  }

  YamlValue resolved() {
    return defaults.resolve(value);
  }

  /** As nested maps and lists of what {@code scalar} gives, with the defaults taken so far. */
  Object plain(Function<Setting, Object> scalar) {
    if (!isSection()) {
      return isList()
          ? items().stream().map(item -> item.plain(scalar)).toList()
          : scalar.apply(this);
    }
    Map<String, Object> map = new LinkedHashMap<>();
    for (var entry : defaults.entriesOf(value).entrySet()) {
      map.put(entry.getKey(), new Setting(entry.getValue(), defaults).plain(scalar));
    }
    return map;
  }

  private YamlValue merged(YamlValue base, YamlValue changes) {
    if (base.entries() == null || changes.entries() == null) {
      return changes;
    }
    Map<String, YamlValue> entries = defaults.entriesOf(base);
    changes.entries().forEach((key, entry) -> entries.merge(key, entry, this::merged));
    return YamlValue.section(changes.path(), changes.place(), entries);
  }

  private Map<String, YamlValue> given() {
    if (value.entries() == null) {
      throw wrongShape("a section of keys", "{key: value}");
    }
    return value.entries();
  }

  private String pathOf(String key) {
    return YamlValue.pathOf(path(), key);
  }

  private Setting taken(String key, YamlValue fallback) {
    return new Setting(defaults.take(value, key, fallback), defaults);
  }

  private InputException wrongShape(String wanted, String example) {
    String found =
        value.isEmpty()
            ? "has no value"
            : isList() ? "is a list" : isSection() ? "is a section" : "is " + Words.quote(text());
    return error("%s, but must be %s. Write it as `%s`.", found, wanted, example);
  }
}
