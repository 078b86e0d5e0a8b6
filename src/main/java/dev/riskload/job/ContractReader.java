package dev.riskload.job;

import dev.riskload.contract.Contract;
import dev.riskload.contract.Derivative;
import dev.riskload.contract.PathTerms;
import dev.riskload.input.Words;
import dev.riskload.model.GarchStock;
import dev.riskload.model.Risk;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Timing;
import dev.riskload.model.Traded;
import dev.riskload.pricing.Payoff;
import dev.riskload.pricing.PowerPayoff;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads the {@code contracts} section. */
final class ContractReader {
  static final int MAX_OBSERVATIONS = 10_000;

  private static final List<String> KEYS =
      List.of(
          "underlying",
          "payoff",
          "notional",
          "method",
          "pricing",
          "price",
          "expiry",
          "average",
          "barrier",
          "observations");

  private ContractReader() {}

  static List<Contract> read(Setting contracts, List<Risk> risks, Reading reading) {
    List<Contract> read = new ArrayList<>();
    var subjects = new Subjects(risks);
    List<String> payoffs =
        Stream.concat(PayoffReader.names().stream(), CoverReader.PAYOFFS.keySet().stream())
            .toList();
    contracts
        .entries()
        .forEach(
            (name, section) -> {
              if (!section.has("payoff")) {
                throw section.error("has no `payoff`. Add one of: " + Words.list(payoffs) + ".");
              }
              boolean cover =
                  CoverReader.PAYOFFS.containsKey(section.get("payoff").choice(payoffs));
              read.addAll(
                  cover
                      ? CoverReader.read(name, section, subjects, reading)
                      : ladder(name, section, risks, reading));
            });
    return read;
  }

  /** One contract, or one for each strike in a list. */
  private static List<Contract> ladder(
      String name, Setting section, List<Risk> risks, Reading reading) {

    List<String> own = PayoffReader.keys(section);
    section.allow(Stream.concat(KEYS.stream(), own.stream()).toList());
    Risk underlying = RiskReader.named(section.get("underlying"), risks);
    if (!own.contains("strike")) {
      return List.of(derivative(name, section, underlying, Double.NaN, reading));
    }
    Setting strikes = section.get("strike");
    if (strikes.isList()) {
      section.refuse(
          "cannot be one price for a ladder of strikes. List the contracts separately.", "price");
    }
    List<Contract> rungs = new ArrayList<>();
    for (Setting strike : strikes.oneOrMore()) {
      String rung = strikes.isList() ? name + "@" + Words.number(strike.number()) : name;
      reading.record(rung, "strike", strike.number());
      rungs.add(derivative(rung, section, underlying, strike.number(), reading));
    }
    return rungs;
  }

  private static Contract derivative(
      String name, Setting section, Risk underlying, double strike, Reading reading) {
    reading.declare(name, section);
    Payoff payoff = PayoffReader.read(section, strike);
    Setting method = section.getOrDefault("method", "I");
    boolean methodOne = method.choice(List.of("I", "II")).equals("I");
    if (underlying instanceof GarchStock
        && payoff instanceof PowerPayoff power
        && power.exponent() > 1) {
      throw section
          .get("exponent")
          .error(
              "is above 1, and a GARCH stock has no finite moment of that order. Use a capped payoff.");
    }
    if (!methodOne && (payoff.direction() == 0 || section.has("barrier"))) {
      throw method.error(
          "is II, but the payoff both rises and falls, or has a barrier, so it has no side of its own. Use method I.");
    }
    Timing timing = timing(section, underlying, reading);
    reading.record(name, "expiry", timing.duration());
    return new Derivative(
        name, section.get("payoff").text(), underlying, payoff, terms(section), timing, methodOne);
  }

  private static Timing timing(Setting section, Risk underlying, Reading reading) {
    if (underlying instanceof Traded traded) {
      double horizon = traded.stock().horizon();
      Setting expiry = section.getOrDefault("expiry", String.valueOf(horizon));
      return Timing.at(
          expiry.number(
              years -> years > 0 && years <= horizon,
              "above 0 and at most the underlying's horizon, " + Words.number(horizon)),
          reading.curve());
    }
    if (underlying instanceof StaticRisk once) {
      section.refuse(
          "applies only to a stock, which has a price before its horizon. Remove it.",
          "expiry",
          "average",
          "barrier",
          "observations");
      return once.timing();
    }
    throw section
        .get("underlying")
        .error(
            "is a reserve, which has no level to write this on. Use `payoff: adverse_development`.");
  }

  private static PathTerms terms(Setting section) {
    PathTerms.Average average =
        section
            .find("average")
            .map(kind -> kind.choice(PathTerms.Average.class))
            .orElse(PathTerms.Average.NONE);
    if (average == PathTerms.Average.NONE && !section.has("barrier")) {
      section.refuse("applies only with `average` or `barrier`. Remove it.", "observations");
      return PathTerms.EUROPEAN;
    }
    return new PathTerms(
        (int) section.get("observations").wholeNumber(1, MAX_OBSERVATIONS),
        average,
        section.find("barrier").map(ContractReader::barrier).orElse(null));
  }

  private static PathTerms.Barrier barrier(Setting section) {
    section.allow("type", "level");
    return new PathTerms.Barrier(
        section.get("type").choice(PathTerms.Knock.class), section.get("level").positive());
  }
}
