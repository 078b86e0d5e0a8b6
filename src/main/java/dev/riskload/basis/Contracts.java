package dev.riskload.basis;

import dev.riskload.contract.Contract;
import dev.riskload.contract.Drafting;
import dev.riskload.contract.cover.CoverReader;
import dev.riskload.contract.cover.Subjects;
import dev.riskload.contract.derivative.Derivative;
import dev.riskload.contract.derivative.DerivativeReader;
import dev.riskload.contract.hedge.HedgeReader;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.model.RiskKeys;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Hands each entry of {@code contracts} and {@code hedges} to the reader of its kind. */
final class Contracts {
  private static final List<String> PAYOFFS =
      Stream.of(DerivativeReader.PAYOFF, CoverReader.PAYOFF)
          .flatMap(key -> key.options().keySet().stream())
          .toList();
  private static final Key<String> PAYOFF = Key.menu(Drafting.PAYOFF.name(), PAYOFFS, word -> word);

  private static final Keys KEYS =
      Keys.chosenBy(PAYOFF, payoff -> isCover(payoff) ? CoverReader.KEYS : DerivativeReader.KEYS);
  static final Key<Setting> KEY =
      Key.holding("contracts", Key.Form.NAMED, KEYS, RiskKeys.TAGS, RiskKeys.CURRENCY);

  static final Key<Setting> HEDGES =
      Key.holding("hedges", Key.Form.NAMED, HedgeReader.KEYS, RiskKeys.TAGS, RiskKeys.CURRENCY);

  private Contracts() {}

  static List<Contract> read(Setting job, boolean gaussianDrivers, Drafting drafting) {
    List<Contract> contracts = new ArrayList<>();
    Map<String, Optional<Derivative>> written = new LinkedHashMap<>();
    var subjects = new Subjects(drafting.risks());
    for (var entry : job.entriesOf(KEY).entrySet()) {
      String name = entry.getKey();
      if (isCover(entry.getValue().get(PAYOFF))) {
        for (Contract cover : new CoverReader(name, entry.getValue(), subjects, drafting).read()) {
          contracts.add(cover);
          written.put(cover.name(), Optional.empty());
        }
      } else {
        for (Derivative derivative : DerivativeReader.read(name, entry.getValue(), drafting)) {
          contracts.add(derivative);
          written.put(derivative.name(), Optional.of(derivative));
        }
      }
    }
    for (var hedge : job.entriesOf(HEDGES).entrySet()) {
      contracts.add(
          HedgeReader.read(hedge.getKey(), hedge.getValue(), written, gaussianDrivers, drafting));
    }
    return List.copyOf(contracts);
  }

  private static boolean isCover(String payoff) {
    return CoverReader.PAYOFF.options().containsKey(payoff);
  }
}
