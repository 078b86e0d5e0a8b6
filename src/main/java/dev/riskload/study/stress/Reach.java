package dev.riskload.study.stress;

import dev.riskload.basis.Loader;
import dev.riskload.book.Book;
import dev.riskload.job.Key;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.model.Risk;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The risks that a stress is meant for. Those among them that one of its keys cannot act on are
 * named in a warning.
 *
 * @param expected those of {@code chosen} that a reader would take it to reach
 */
record Reach(Setting section, List<Risk> chosen, List<Risk> expected, Notes notes) {
  static final Key<Setting> RISKS = Key.any("risks");

  /** Without {@code risks}, it is meant for all; and expected to reach those of the total. */
  static Reach of(Setting section, Loader.Loaded base, Notes notes) {
    Book book = base.basis().book();
    if (!section.has(RISKS)) {
      return new Reach(
          section,
          book.risks(),
          book.positions().isEmpty() ? book.risks() : book.risksBehind(Book.TOTAL),
          notes);
    }
    section.refuse(
        "applies to the whole job, and not to some `risks`. Give it a stress of its own.",
        Shock.RATE_SHIFT,
        Shock.EXCHANGE);
    Map<String, List<Risk>> named = base.assumptions().risksByName();
    List<Risk> chosen =
        section.get(RISKS).names(named.keySet()).stream()
            .flatMap(name -> Objects.requireNonNull(named.get(name)).stream())
            .toList();
    return new Reach(section, chosen, chosen, notes);
  }

  boolean isLimited() {
    return section.has(RISKS);
  }

  /** The names of those that a key acts on, which {@code kinds} describes. */
  Set<String> of(Key<?> key, String kinds, Predicate<Risk> applies) {
    Set<String> names = chosen.stream().filter(applies).map(Risk::name).collect(Collectors.toSet());
    if (names.isEmpty()) {
      throw section.error(
          key, "applies only to %s, and the stress has none. Use `set` instead.", kinds);
    }
    noteMissed(
        key,
        risk -> !names.contains(risk.name()) && (isLimited() || !risk.isCertain()),
        "it applies only to "
            + kinds
            + ". Stress the others with `set`, or confirm it by listing its `risks`");
    return names;
  }

  void noteMissed(Key<?> key, Predicate<Risk> missed, String reason) {
    List<String> names = expected.stream().filter(missed).map(Risk::name).distinct().toList();
    if (!names.isEmpty()) {
      notes.warn("%s does not reach %s: %s.", key.name(), names, reason);
    }
  }
}
