package dev.riskload.study.ifrs17;

import dev.riskload.basis.Loader;
import dev.riskload.book.Book;
import dev.riskload.book.Holdings;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Groups;
import dev.riskload.output.report.Labels;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.pricing.Side;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.util.List;
import java.util.Optional;

/**
 * The risk adjustment of the total's liabilities and their covers, and the confidence level that it
 * amounts to. It is found for every total.
 *
 * @param liabilities empty where there is nothing to report
 * @param asked whether the job asks for it, and so has it in the summary
 * @param level the confidence level that sets it; empty to take the risk load
 */
public record Ifrs17(Holdings liabilities, boolean asked, Optional<Double> level) implements Study {
  private static final Key<Double> LEVEL =
      Key.number(
          "confidence_level",
          value -> value >= 0.5 && value < 1,
          "at least 0.5 and below 1, such as 75%");
  private static final Key<Setting> KEY = Key.section("ifrs17", LEVEL);
  public static final Kind KIND = new Kind(KEY, Ifrs17::read);

  private static Study read(Loader.Loaded loaded) {
    Book book = loaded.basis().book();
    Holdings liabilities = book.holdings().liabilities();
    Optional<Setting> section = loaded.job().find(KEY);
    if (section.isPresent() && book.positions().isEmpty()) {
      throw section
          .get()
          .error("applies to the total and its members, and the job has none. Add a `portfolio`.");
    }
    if (section.isPresent() && liabilities.isEmpty()) {
      loaded.notes().warn("there are no IFRS 17 figures, as the total has no liabilities.");
    }
    List<String> assets =
        book
            .holdings()
            .priced()
            .where(part -> part.side() == Side.ASSET && !book.isCertain(part.unit()))
            .parts()
            .stream()
            .map(Position::unit)
            .toList();
    if (section.isPresent()
        && !section.get().has(LEVEL)
        && !assets.isEmpty()
        && loaded.basis().mainPricing(Book.TOTAL).isCalibrated()) {
      loaded
          .notes()
          .warn(
              "the price of risk behind the IFRS 17 figures is calibrated with %s in the total, so those assets affect them. To keep them out, give it as a number.",
              assets);
    }
    if (!liabilities.canBeSummed()) {
      loaded
          .notes()
          .warn(
              "there are no IFRS 17 figures, as a large table holds both liabilities and assets. Give the assets a file of their own.");
      liabilities = book.holdings(List.of());
    }
    return new Ifrs17(
        liabilities, section.isPresent(), section.flatMap(given -> given.find(LEVEL)));
  }

  @Override
  public List<View> views() {
    return liabilities.carrying();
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
    if (liabilities.isEmpty()) {
      return;
    }
    var adjustments = new Adjustments(valuation, level);
    found.addAll(RiskAdjustment.TABLE, adjustments.rows());
    if (asked && !adjustments.raised().isEmpty()) {
      found.warn(
          "the IFRS 17 risk adjustment of %s would be negative, and is set to 0: %s.",
          adjustments.raised(),
          level.isEmpty()
              ? "the load is negative, alone or as a share of the total's"
              : "the quantile is under the mean, as for a rare loss or a remote cover, or the unit offsets the others. A higher `confidence_level` may suit it");
    }
  }

  @Override
  public String summary(Results results) {
    return TableLayout.forTerminal(
            RiskAdjustment.TABLE, results.rows(RiskAdjustment.TABLE, row -> asked))
        .show("unit")
        .show("basis")
        .showWithError("risk_adjustment")
        .show("confidence_level", "confidence")
        .abridged(
            "IFRS 17, to ultimate (liabilities and their reinsurance; covers held are negative)",
            results.format());
  }

  @Override
  public List<Section> sections(Results results) {
    String rule =
        level.isEmpty()
            ? "the transform's risk load"
            : "VaR at " + Labels.level(level.get()) + " less the best estimate";
    String introduction =
        Words.format(
            "Liabilities and their reinsurance only, to ultimate. The risk adjustment is %s, and not below 0. It is for the whole position, and that of a cover held counts against the rest. Its confidence level is the probability that the best estimate and the adjustment together suffice. Standalone adjustments are added up; diversified ones are shares of the total's own.",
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
}
