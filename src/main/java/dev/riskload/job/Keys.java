package dev.riskload.job;

import dev.riskload.input.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** The keys that a section may have: the source of the check for unknown keys, and the schema. */
public interface Keys {
  /** Those allowed in one section, which may depend on what it says. */
  List<Key<?>> allowedIn(Setting section);

  /** Those allowed in any. */
  List<Key<?>> all();

  default List<String> names() {
    return all().stream().map(Key::name).toList();
  }

  static Keys of(Keys... parts) {
    return new Varying(
        section -> Stream.of(parts).flatMap(part -> part.allowedIn(section).stream()).toList(),
        Stream.of(parts).flatMap(part -> part.all().stream()).toList());
  }

  /** One of some alternatives, as {@code chooser} finds from the section. */
  static Keys either(Function<Setting, Keys> chooser, Keys... alternatives) {
    return new Varying(
        section -> chooser.apply(section).allowedIn(section), of(alternatives).all());
  }

  /** The keys of whichever of its options a key names. */
  static <T> Keys chosenBy(Key<T> key, Function<T, Keys> keysOf) {
    Keys ofOptions = of(key.options().values().stream().map(keysOf).toArray(Keys[]::new));
    return either(section -> keysOf.apply(section.get(key)), key, ofOptions);
  }

  /** Refuses any other key, here or further in, so that a typo is not taken for a missing key. */
  default void check(Setting section) {
    Map<String, Key<?>> allowed = new LinkedHashMap<>();
    allowedIn(section).forEach(key -> allowed.put(key.name(), key));
    Map<String, Setting> entries = section.entries();
    for (var entry : entries.entrySet()) {
      String name = entry.getKey();
      if (!allowed.containsKey(name)) {
        throw entry
            .getValue()
            .error("is not a known key. " + Words.suggest(name, allowed.keySet()));
      }
    }
    entries.forEach((name, value) -> Objects.requireNonNull(allowed.get(name)).checkWithin(value));
  }

  /** Keys that are put together from others. */
  record Varying(Function<Setting, List<Key<?>>> allowed, List<Key<?>> all) implements Keys {
    @Override
    public List<Key<?>> allowedIn(Setting section) {
      return allowed.apply(section);
    }
  }
}
