package dev.riskload.job;

import dev.riskload.contract.Call;
import dev.riskload.contract.Contract;
import dev.riskload.contract.Payoff;
import dev.riskload.contract.Put;
import dev.riskload.input.Words;
import dev.riskload.model.Risk;
import dev.riskload.model.Stock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Reads the {@code contracts} section. */
final class ContractReader {
  private static final SortedMap<String, Function<Setting, Payoff>> PAYOFFS =
      new TreeMap<>(
          Map.of(
              "call", section -> new Call(section.get("strike").notNegative()),
              "put", section -> new Put(section.get("strike").notNegative())));

  private ContractReader() {}

  static List<Contract> read(Setting contracts, List<Risk> risks, Reading reading) {
    return contracts.entries().entrySet().stream()
        .map(entry -> contract(entry.getKey(), entry.getValue(), risks, reading))
        .toList();
  }

  private static Contract contract(
      String name, Setting section, List<Risk> risks, Reading reading) {
    section.allow("underlying", "payoff", "strike", "expiry");
    reading.declare(name, section);
    List<String> names = risks.stream().map(Risk::name).toList();
    Setting underlying = section.get("underlying");
    if (!(risks.get(names.indexOf(underlying.choice(names))) instanceof Stock stock)) {
      throw underlying.error("is not a stock. Name a risk with `model: stock`.");
    }
    Payoff payoff =
        Objects.requireNonNull(PAYOFFS.get(section.get("payoff").choice(PAYOFFS.keySet())))
            .apply(section);
    double expiry =
        section
            .getOrDefault("expiry", String.valueOf(stock.horizon()))
            .number(
                years -> years > 0 && years <= stock.horizon(),
                "above 0 and at most the underlying's horizon, " + Words.number(stock.horizon()));
    reading.record(name, "strike", section.get("strike").number());
    reading.record(name, "expiry", expiry);
    return new Contract(name, stock, payoff, expiry, reading.curve().factor(expiry));
  }
}
