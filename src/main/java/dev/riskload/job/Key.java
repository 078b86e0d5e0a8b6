package dev.riskload.job;

import dev.riskload.input.Words;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A key of a job file, with its type and its default.
 *
 * @param type reads a value, and refuses one that is out of range
 * @param options by the words that the key takes, if it is a choice
 * @param within the keys of the sections that it holds, if it holds any
 */
public record Key<T>(
    String name,
    Function<Setting, T> type,
    @Nullable String fallback,
    Map<String, T> options,
    Form form,
    @Nullable Keys within)
    implements Keys {
  /** How a key's value is laid out. */
  public enum Form {
    VALUE,
    /** A choice on which the other keys depend, so that its absence is met with the options. */
    MENU,
    SECTION,
    /** One section, or a list of them. */
    SECTIONS,
    /** Sections under names of the user's choosing. */
    NAMED
  }

  public static <T> Key<T> of(String name, Function<Setting, T> type) {
    return new Key<>(name, type, null, Map.of(), Form.VALUE, null);
  }

  /** One whose type depends on other settings, and so is left to its reader. */
  public static Key<Setting> any(String name) {
    return of(name, value -> value);
  }

  public static Key<String> text(String name) {
    return of(name, Setting::text);
  }

  public static Key<Boolean> flag(String name) {
    return of(name, Setting::flag);
  }

  public static Key<Double> number(String name) {
    return of(name, Setting::number);
  }

  /** {@code requirement} completes "It must be ...". */
  public static Key<Double> number(String name, DoublePredicate valid, String requirement) {
    return of(name, value -> value.number(valid, requirement));
  }

  public static Key<Double> positive(String name) {
    return of(name, Setting::positive);
  }

  public static Key<Double> notNegative(String name) {
    return of(name, Setting::notNegative);
  }

  public static Key<Double> between(String name, double least, double greatest) {
    return of(name, value -> value.between(least, greatest));
  }

  public static Key<Integer> whole(String name, int least, int greatest) {
    return of(name, value -> (int) value.wholeNumber(least, greatest));
  }

  /** One of two words, and true for the first. */
  public static Key<Boolean> either(String name, String yes, String no) {
    return choice(name, List.of(true, false), first -> first ? yes : no);
  }

  /** The constant whose name, in lower case, is the value. */
  public static <E extends Enum<E>> Key<E> choice(String name, Class<E> type) {
    return choice(name, List.of(type.getEnumConstants()), Words::key);
  }

  public static <T> Key<T> choice(String name, List<T> choices, Function<T, String> word) {
    Map<String, T> options = new LinkedHashMap<>();
    choices.forEach(choice -> options.put(word.apply(choice), choice));
    Function<Setting, T> type =
        value -> Objects.requireNonNull(options.get(value.name(options.keySet())));
    return new Key<>(name, type, null, Collections.unmodifiableMap(options), Form.VALUE, null);
  }

  public static <T> Key<T> menu(String name, List<T> choices, Function<T, String> word) {
    Key<T> choice = choice(name, choices, word);
    return new Key<>(name, choice.type, null, choice.options, Form.MENU, null);
  }

  public static Key<Setting> section(String name, Keys... keys) {
    return holding(name, Form.SECTION, keys);
  }

  public static Key<Setting> holding(String name, Form form, Keys... keys) {
    return new Key<>(name, value -> value, null, Map.of(), form, Keys.of(keys));
  }

  /** With a default, as it would be written in a job. */
  public Key<T> orElse(Object value) {
    return new Key<>(name, type, String.valueOf(value), options, form, within);
  }

  @Override
  public List<Key<?>> allowedIn(Setting section) {
    return all();
  }

  @Override
  public List<Key<?>> all() {
    return List.of(this);
  }

  /** A value that is no section at all is left to its reader, which may take a number instead. */
  void checkWithin(Setting value) {
    Collection<Setting> sections =
        form == Form.NAMED && value.isSection()
            ? value.entries().values()
            : form == Form.SECTIONS && value.isList() ? value.items() : List.of(value);
    if (within != null) {
      sections.stream().filter(Setting::isSection).forEach(within::check);
    }
  }
}
