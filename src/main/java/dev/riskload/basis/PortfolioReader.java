package dev.riskload.basis;

import dev.riskload.book.Position;
import dev.riskload.contract.Contract;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Notes;
import dev.riskload.job.Setting;
import dev.riskload.model.Risk;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the {@code portfolio} section: the members of the total. */
final class PortfolioReader {

  static final Key<Setting> KEY = Key.any("portfolio");

  private PortfolioReader() {}

  static List<Position> read(Setting job, List<Risk> risks, List<Contract> contracts, Notes notes) {
    List<String> losses =
        risks.stream().filter(risk -> risk.side() == Side.LOSS).map(Risk::name).toList();
    if (!job.has(KEY)) {
      return losses.stream().map(name -> new Position(name, Side.LOSS, 1)).toList();
    }
    Map<String, Side> sides = new LinkedHashMap<>();
    risks.forEach(risk -> sides.put(risk.name(), risk.side()));
    contracts.forEach(contract -> sides.put(contract.name(), contract.side()));
    Setting portfolio = job.get(KEY);
    List<Position> positions = new ArrayList<>();
    Map<String, Setting> quantities = portfolio.entries();
    for (var entry : quantities.entrySet()) {
      String unit = entry.getKey();
      Setting quantity = entry.getValue();
      Side side = sides.get(unit);
      if (side == null) {
        throw quantity.error("is not a risk or a contract. " + Words.suggest(unit, sides.keySet()));
      }
      if (quantity.number() != 0) {
        positions.add(new Position(unit, side, quantity.number()));
      }
    }
    if (positions.isEmpty()) {
      throw portfolio.error(
          "holds nothing. List units with their quantities, or remove the section.");
    }
    List<String> omitted = new ArrayList<>(losses);
    omitted.removeAll(quantities.keySet());
    Position.beforeCovers(positions, contracts).forEach(held -> omitted.remove(held.unit()));
    if (!omitted.isEmpty()) {
      notes.warn(
          "the portfolio leaves these losses out of the total: %s. Give them a quantity, or 0 if that is meant.",
          omitted);
    }
    return List.copyOf(positions);
  }
}
