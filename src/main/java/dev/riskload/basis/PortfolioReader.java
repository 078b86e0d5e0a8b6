package dev.riskload.basis;

import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.model.Currencies;
import dev.riskload.model.Risk;
import dev.riskload.pricing.Side;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the {@code portfolio} section: the members of the total. */
final class PortfolioReader {

  static final Key<Setting> KEY = Key.any("portfolio");

  private PortfolioReader() {}

  /** {@code named} are the risks that each name stands for. */
  static List<Position> read(
      Setting job, Book book, Map<String, List<Risk>> named, Currencies currencies, Notes notes) {
    Map<String, Double> quantities = new LinkedHashMap<>();
    if (job.has(KEY)) {
      Map<String, Setting> given = job.get(KEY).entries();
      given.forEach(
          (name, quantity) ->
              unitsOf(name, quantity, book, named).stream()
                  // A line that is listed itself keeps its own quantity.
                  .filter(unit -> unit.equals(name) || !given.containsKey(unit))
                  .forEach(unit -> quantities.put(unit, quantity.number())));
    } else {
      book.risks().stream()
          .filter(risk -> risk.side() == Side.LOSS)
          .forEach(risk -> quantities.put(risk.name(), 1.0));
    }
    List<Position> positions =
        quantities.entrySet().stream()
            .filter(each -> each.getValue() != 0)
            .map(
                each ->
                    new Position(
                        each.getKey(),
                        book.side(each.getKey()),
                        each.getValue(),
                        currencies.rateOf(each.getKey())))
            .toList();
    if (positions.isEmpty() && job.has(KEY)) {
      throw job.error(
          KEY, "holds nothing. List units with their quantities, or remove the section.");
    }
    Set<String> placed = new HashSet<>(quantities.keySet());
    book.holdings(positions).parts().forEach(part -> placed.add(part.unit()));
    List<Risk> omitted =
        book.risks().stream().filter(risk -> !placed.contains(risk.name())).toList();
    List<String> losses =
        omitted.stream().filter(risk -> risk.side() == Side.LOSS).map(Risk::name).toList();
    if (!losses.isEmpty()) {
      notes.warn(
          "the portfolio leaves these losses out of the total: %s. Give them a quantity, or 0 if that is meant.",
          losses);
    }
    // A stock may be there only to write options on, but a bond has no such use.
    List<String> bonds =
        omitted.stream()
            .filter(risk -> risk.side() == Side.ASSET && !risk.fixedPayments().isEmpty())
            .map(Risk::name)
            .toList();
    if (!bonds.isEmpty() && !positions.isEmpty()) {
      notes.warn(
          "these assets are not in the total: %s. Give them a quantity in the `portfolio`, or 0 if that is meant.",
          bonds);
    }
    return positions;
  }

  private static List<String> unitsOf(
      String name, Setting quantity, Book book, Map<String, List<Risk>> named) {
    if (book.contract(name).isPresent()) {
      return List.of(name);
    }
    if (!named.containsKey(name)) {
      throw quantity.error("is not a risk or a contract. " + Words.suggest(name, book.units()));
    }
    return named.get(name).stream().map(Risk::name).toList();
  }
}
