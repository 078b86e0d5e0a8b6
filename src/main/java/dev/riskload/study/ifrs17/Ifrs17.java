package dev.riskload.study.ifrs17;

import dev.riskload.basis.Loader;
import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Quantiles;
import dev.riskload.distribution.Replicated;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.pricing.Side;
import dev.riskload.valuation.FairValue;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Units;
import dev.riskload.valuation.Valuation;
import dev.riskload.valuation.capital.Allocation;
import dev.riskload.valuation.capital.CoTvar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The risk adjustment of the total and its members, and the confidence level that it amounts to. It
 * is found for every total.
 *
 * @param asked whether the job asks for it, and so has it in the summary
 * @param level the confidence level that sets it; empty to take the risk load
 */
public record Ifrs17(boolean asked, Optional<Double> level) implements Study {
  private static final String STANDALONE = "standalone";
  private static final String DIVERSIFIED = "diversified";
  private static final Key<Double> LEVEL =
      Key.number(
          "confidence_level",
          value -> value >= 0.5 && value < 1,
          "at least 0.5 and below 1, such as 75%");
  private static final Key<Setting> KEY = Key.section("ifrs17", LEVEL);
  public static final Kind KIND = new Kind(KEY, Ifrs17::read);

  private static Study read(Loader.Loaded loaded) {
    if (!loaded.job().has(KEY)) {
      return new Ifrs17(false, Optional.empty());
    }
    Setting section = loaded.job().get(KEY);
    Optional<Double> level = section.find(LEVEL);
    if (loaded.basis().book().positions().isEmpty()) {
      throw section.error(
          "applies to the total and its members, and the job has none. Add a `portfolio`.");
    }
    return new Ifrs17(true, level);
  }

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(RiskAdjustment.TABLE);
  }

  @Override
  public List<String> description() {
    return asked ? List.of("IFRS 17") : List.of();
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    List<Position> positions = valuation.book().positions();
    if (positions.isEmpty()) {
      return;
    }
    Units units = valuation.units();
    var whole = new Position(Book.TOTAL, Side.LOSS, 1);
    Estimate total = standalone(whole, units, earlier);
    List<Estimate> shares = shares(total, units, Allocation.by(Allocation.NATURAL, earlier));
    Estimate sum = Estimate.ZERO;
    for (int member = 0; member < positions.size(); member++) {
      Estimate alone = standalone(positions.get(member), units, earlier);
      sum = sum.plus(alone);
      found.add(RiskAdjustment.TABLE, row(positions.get(member), STANDALONE, alone, units));
      found.add(
          RiskAdjustment.TABLE, row(positions.get(member), DIVERSIFIED, shares.get(member), units));
    }
    found.add(RiskAdjustment.TABLE, row(whole, STANDALONE, sum, units));
    found.add(RiskAdjustment.TABLE, row(whole, DIVERSIFIED, total, units));
  }

  @Override
  public String summary(Results results) {
    return TableLayout.forTerminal(
            RiskAdjustment.TABLE, results.rows(RiskAdjustment.TABLE, row -> asked))
        .show("unit")
        .show("basis")
        .showWithError("risk_adjustment")
        .show("confidence_level", "confidence")
        .terminal("IFRS 17", results.format());
  }

  @Override
  public List<Section> sections(Results results) {
    String rule =
        level.isEmpty()
            ? "the transform's risk load"
            : "VaR at " + Labels.level(level.get()) + " less the best estimate";
    String introduction =
        Words.format(
            "The risk adjustment is %s, for the whole position and signed as a loss. Its confidence level is the probability that the best estimate and the adjustment together suffice. Standalone adjustments are added up; diversified ones are shares of the total's own.",
            rule);
    Section section = Section.of("ifrs17", "IFRS 17", introduction);
    for (var basis :
        Groups.grouped(results.rows(RiskAdjustment.TABLE), RiskAdjustment::basis).entrySet()) {
      section.add(
          TableLayout.forReport(RiskAdjustment.TABLE, basis.getValue())
              .show("unit")
              .show("best_estimate")
              .showWithError("risk_adjustment")
              .percent("Of the best estimate", RiskAdjustment::share)
              .show("confidence_level")
              .html("Risk adjustment, " + basis.getKey(), ""));
    }
    return List.of(section);
  }

  private Estimate standalone(Position position, Units units, Results results) {
    FairValue row = results.transform(position.unit());
    if (level.isEmpty()) {
      return row.riskLoad().times(position.coefficient());
    }
    Side side = position.side();
    Estimate loss = Quantiles.of(units.own(position.unit()).map(side::asLoss), level.get());
    return loss.times(side.sign()).minus(row.bestEstimate()).times(position.coefficient());
  }

  /**
   * The natural allocation of the load; or, of a quantile, in proportion to co-TVaR at its level.
   */
  private List<Estimate> shares(Estimate total, Units units, List<Allocation> natural) {
    if (level.isEmpty()) {
      return natural.stream().map(Allocation::riskLoad).toList();
    }
    Replicated<CoTvar> tail =
        units.own(Book.TOTAL).map(outcomes -> new CoTvar(outcomes, level.get()));
    List<Estimate> keys = new ArrayList<>();
    for (Allocation row : natural) {
      int member = keys.size();
      Estimate tailValue = tail.estimate(t -> t.tailValue(member));
      keys.add(tailValue.times(row.position().coefficient()).minus(row.bestEstimate()));
    }
    Estimate sum = keys.stream().reduce(Estimate.ZERO, Estimate::plus);
    return keys.stream()
        .map(key -> total.times(key.combine(sum, (part, all) -> all == 0 ? 0 : part / all)))
        .toList();
  }

  private static RiskAdjustment row(Position position, String basis, Estimate amount, Units units) {
    String unit = position.unit();
    Estimate best = units.get(unit).bestEstimate();
    Estimate value = best.plus(amount.times(1 / position.coefficient()));
    Estimate held = best.times(position.coefficient());
    return new RiskAdjustment(unit, basis, held, amount, units.confidence(unit, value));
  }
}
