package dev.riskload.basis;

import dev.riskload.book.Book;
import dev.riskload.input.Words;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.model.PricingKeys;
import dev.riskload.model.Risk;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.UnitNames;
import dev.riskload.pricing.EventMeasure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One of Venter's measures on one compound risk.
 *
 * @param method its method in the results; measures with the same one apply together
 * @param tilted the risk under the transformed frequency and severity
 */
public record ClaimMeasure(String method, String name, double load, StaticRisk tilted) {
  /** The method of a risk's first measure. */
  public static final String METHOD = "event_measure";

  /** From the entries of each unit's {@code pricing} that name one. */
  static List<ClaimMeasure> read(Book book, UnitNames names, Notes notes) {
    List<ClaimMeasure> measures = new ArrayList<>();
    for (String unit : book.units().stream().filter(name -> !name.equals(Book.TOTAL)).toList()) {
      Set<String> labels = new HashSet<>();
      for (Setting entry : PricingKeys.entries(names.sectionOf(unit), true)) {
        Setting name = entry.find(PricingKeys.NAME).orElse(entry.at(PricingKeys.MEASURE));
        String suffix = labels.isEmpty() ? "" : ":" + name.text();
        if (!labels.add(name.requireName(name.text()))) {
          throw entry.error("has the same name as another. Give each a `name`.");
        }
        ClaimMeasure measure = of(book.risk(unit), entry, suffix, notes);
        if (measures.stream()
            .anyMatch(m -> m.method.equals(measure.method) && !m.name.equals(measure.name))) {
          throw entry.error(
              "would be added to another risk's different measure, as `%s`. List the same measure first on every risk, and name the others alike.",
              measure.method);
        }
        measures.add(measure);
      }
    }
    return List.copyOf(measures);
  }

  private static ClaimMeasure of(Optional<Risk> risk, Setting entry, String suffix, Notes notes) {
    Setting blamed = entry.at(PricingKeys.MEASURE);
    EventMeasure measure = entry.get(PricingKeys.MEASURE);
    double load = entry.get(PricingKeys.LOAD);
    try {
      Optional<StaticRisk> tilted = risk.flatMap(own -> own.under(measure, load, suffix, notes));
      if (tilted.isEmpty()) {
        throw blamed.error(
            "applies only to a loss with `model: compound`. Move it to that risk's `pricing`.");
      }
      return new ClaimMeasure(METHOD + suffix, Words.key(measure), load, tilted.get());
    } catch (IllegalArgumentException e) {
      throw blamed.error(
          "does not exist for %s: %s. Give the severity a `limit`, or choose another measure or load.",
          risk.orElseThrow().name(), String.valueOf(e.getMessage()));
    }
  }
}
