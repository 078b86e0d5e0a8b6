package dev.riskload.study.solvency;

import dev.riskload.basis.Loader;
import dev.riskload.book.Book;
import dev.riskload.book.Position;
import dev.riskload.book.View;
import dev.riskload.distribution.Estimate;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quantiles;
import dev.riskload.engine.Distributions;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;
import dev.riskload.model.Risk;
import dev.riskload.model.Runoff;
import dev.riskload.output.ResultTable;
import dev.riskload.output.report.Section;
import dev.riskload.output.report.TableLayout;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.valuation.Findings;
import dev.riskload.valuation.Results;
import dev.riskload.valuation.Study;
import dev.riskload.valuation.Valuation;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solvency II's one-year reserve risk, and the risk margin CoC × Σ max(taper^t, floor) × SCR(t) ×
 * discount(t + 1). A reserve's SCR comes from quadrature, and the total's from simulation.
 *
 * @param years the one-year views, by reserve
 * @param proportional whether SCR(t) follows the best estimate, and is not computed afresh
 */
public record Solvency(
    Map<String, List<Runoff.Year>> years,
    double level,
    double costOfCapital,
    double taper,
    double floor,
    boolean proportional)
    implements Study {
  private static final Key<Double> LEVEL =
      Key.number(
              "level",
              value -> value >= 0.5 && value <= 0.999999,
              "from 0.5 to 0.999999, such as 99.5%")
          .orElse(0.995);
  private static final Key<Double> COST = Key.of("cost_of_capital", Solvency::rate).orElse("6%");
  private static final Key<Double> TAPER = Key.between("taper", 0, 1).orElse(1);
  private static final Key<Double> FLOOR = Key.between("floor", 0, 1).orElse(0);
  private static final Key<Boolean> BY_MODEL =
      Key.either("projection", "model", "proportional").orElse("model");
  private static final Key<Boolean> BY_TRIANGLE =
      Key.either("triangles", "merz_wuthrich", "mack").orElse("merz_wuthrich");
  private static final Key<Setting> KEY =
      Key.section("solvency", LEVEL, COST, TAPER, FLOOR, BY_MODEL, BY_TRIANGLE);
  public static final Kind KIND = new Kind(KEY, Solvency::read);

  private static Study read(Loader.Loaded loaded) {
    if (!loaded.job().has(KEY)) {
      loaded
          .notes()
          .forgetParameters(parameter -> parameter.name().startsWith(Runoff.YEARLY_ERROR));
      return new Solvency(Map.of(), 0, 0, 1, 0, false);
    }
    Setting section = loaded.job().get(KEY);
    Book book = loaded.basis().book();
    Map<String, List<Runoff.Year>> years = new LinkedHashMap<>();
    var study =
        new Solvency(
            Collections.unmodifiableMap(years),
            section.get(LEVEL),
            section.get(COST),
            section.get(TAPER),
            section.get(FLOOR),
            !section.get(BY_MODEL));
    boolean byTriangle = section.get(BY_TRIANGLE);
    book.risks().stream()
        .flatMap(risk -> risk.runoff().stream())
        .forEach(reserve -> years.put(reserve.name(), reserve.years(byTriangle, section)));
    if (years.isEmpty()) {
      throw section.error(
          "measures the risk of reserves, and the job has none. Add one, or remove the section.");
    }
    List<String> others =
        book.positions().stream()
            .map(Position::unit)
            .filter(unit -> !years.containsKey(unit))
            .toList();
    if (!others.isEmpty()) {
      loaded
          .notes()
          .warn(
              "the Solvency II figures are for reserves alone, before any cover, and so not for %s.",
              others);
    }
    return study;
  }

  private static double rate(Setting rate) {
    rate.fraction(0.5);
    return rate.between(0, 1);
  }

  @Override
  public List<ResultTable<?>> tables() {
    return List.of(ReserveRisk.TABLE, MarginYear.TABLE);
  }

  @Override
  public List<String> description() {
    return years.isEmpty() ? List.of() : List.of("Solvency II");
  }

  @Override
  public void value(Valuation valuation, Results earlier, Findings found) {
    Book book = valuation.basis().book();
    DiscountCurve curve = valuation.basis().curve();
    years.forEach(
        (unit, own) ->
            add(
                unit,
                own.stream().mapToDouble(Runoff.Year::bestEstimate).toArray(),
                Estimate.exact(own.get(0).standardDeviation()),
                year -> Estimate.exact(own.get(year).lossAt(level)),
                curve,
                found));
    List<Position> members =
        Position.beforeCovers(book.positions(), book.contracts()).stream()
            .filter(position -> years.containsKey(position.unit()))
            .toList();
    if (members.isEmpty()) {
      return;
    }
    double[] best =
        new double[members.stream().mapToInt(member -> yearsOf(member).size()).max().orElseThrow()];
    Arrays.setAll(
        best,
        year ->
            running(members, year)
                .mapToDouble(
                    member -> member.coefficient() * yearsOf(member).get(year).bestEstimate())
                .sum());
    List<View> totals =
        IntStream.range(0, proportional ? 1 : best.length)
            .mapToObj(
                year ->
                    running(members, year)
                        .map(
                            member ->
                                new Position(
                                    yearsOf(member).get(year).name(),
                                    member.side(),
                                    member.quantity()))
                        .toList())
            .map(positions -> View.of(Position.sum(positions)))
            .toList();
    List<Risk> risks =
        members.stream()
            .<Risk>flatMap(member -> yearsOf(member).stream().limit(totals.size()))
            .toList();
    Distributions total =
        valuation.simulate(
            new Book(risks, book.correlation(), book.copula(), List.of(), List.of()),
            totals,
            "Solvency II");
    add(
        Book.TOTAL,
        best,
        total.outcomes(totals.get(0)).estimate(Outcomes::standardDeviation),
        year ->
            Quantiles.of(total.outcomes(totals.get(year)), level).minus(Estimate.exact(best[year])),
        curve,
        found);
  }

  @Override
  public String summary(Results results) {
    return TableLayout.forTerminal(ReserveRisk.TABLE, results.rows(ReserveRisk.TABLE))
        .show("unit")
        .show("best_estimate")
        .show("one_year_sd", "one-year sd")
        .showWithError("scr", "SCR")
        .showWithError("risk_margin")
        .terminal("Solvency II reserve risk", results.format());
  }

  @Override
  public List<Section> sections(Results results) {
    return List.of(SolvencySection.of(this, results));
  }

  private void add(
      String unit,
      double[] best,
      Estimate deviation,
      IntFunction<Estimate> scrIn,
      DiscountCurve curve,
      Findings found) {
    Estimate opening = scrIn.apply(0);
    Estimate margin = Estimate.ZERO;
    for (int time = 0; time < best.length; time++) {
      Estimate loss =
          time == 0
              ? opening
              : proportional
                  ? opening.times(best[0] == 0 ? 0 : Math.abs(best[time] / best[0]))
                  : scrIn.apply(time);
      Estimate scr = loss.map(amount -> Math.max(0, amount));
      double weight = Math.max(StrictMath.pow(taper, time), floor);
      double factor = curve.factor(time + 1.0);
      Estimate cost = scr.times(costOfCapital * weight * factor);
      margin = margin.plus(cost);
      found.add(MarginYear.TABLE, new MarginYear(unit, time, scr, weight, factor, cost));
    }
    found.add(
        ReserveRisk.TABLE,
        new ReserveRisk(
            unit, best[0], deviation, opening.map(amount -> Math.max(0, amount)), margin));
  }

  private Stream<Position> running(List<Position> members, int year) {
    return members.stream().filter(member -> year < yearsOf(member).size());
  }

  private List<Runoff.Year> yearsOf(Position member) {
    return Objects.requireNonNull(years.get(member.unit()));
  }
}
