package dev.riskload.basis;

import dev.riskload.book.Book;
import dev.riskload.contract.Contract;
import dev.riskload.input.Cells;
import dev.riskload.input.Words;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.UnitNames;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The tags of each unit that has any, by name. */
public record Tags(Map<String, SortedMap<String, String>> byUnit) {
  public SortedMap<String, String> of(String unit) {
    return byUnit.getOrDefault(unit, Collections.emptySortedMap());
  }

  public Optional<String> value(String unit, String tag) {
    return Optional.ofNullable(of(unit).get(tag));
  }

  public SortedSet<String> names() {
    return byUnit.values().stream()
        .flatMap(own -> own.keySet().stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the name, if some unit has such a tag. */
  public String require(String tag, Setting blamed) {
    if (!names().contains(tag)) {
      throw blamed.error(
          "names the tag %s, which no unit has. %s",
          Words.quote(tag),
          names().isEmpty()
              ? "Give the risks `tags`, or make them with `by`."
              : Words.suggest(tag, names()));
    }
    return tag;
  }

  /** Those of a risk's section, besides those that its table's {@code by} made. */
  static SortedMap<String, String> read(Setting section, Map<String, String> byColumns) {
    SortedMap<String, String> tags = new TreeMap<>(byColumns);
    section
        .entriesOf(RiskKeys.TAGS)
        .forEach(
            (tag, value) -> {
              if (tags.put(value.requireName(tag), value.requireName(value.text())) != null) {
                throw value.error("is a tag that `by` makes already. Remove it.");
              }
            });
    return tags;
  }

  /** A contract has those on which its risks agree, unless it gives its own. */
  Tags withContracts(Book book, UnitNames names) {
    Map<String, SortedMap<String, String>> all = new HashMap<>(byUnit);
    for (Contract contract : book.contracts()) {
      List<Risk> risks = book.risksBehind(contract.name());
      SortedMap<String, String> tags = new TreeMap<>(of(risks.get(0).name()));
      risks.forEach(risk -> tags.entrySet().retainAll(of(risk.name()).entrySet()));
      tags.putAll(read(names.sectionOf(contract.name()), Map.of()));
      all.put(contract.name(), tags);
    }
    return new Tags(Map.copyOf(all));
  }

  void warnOfLookAlikes(Notes notes) {
    for (String tag : names()) {
      byUnit.keySet().stream()
          .flatMap(unit -> value(unit, tag).stream())
          .collect(
              Collectors.groupingBy(
                  Cells::folded, TreeMap::new, Collectors.toCollection(TreeSet::new)))
          .values()
          .stream()
          .filter(spellings -> spellings.size() > 1)
          .forEach(
              spellings ->
                  notes.warn(
                      "the tag %s has the values %s, which differ only in case or spacing and are kept apart. Spell them alike if they are one.",
                      Words.quote(tag), spellings.stream().map(Words::quote).toList()));
    }
  }
}
