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
import dev.riskload.job.Notes;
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
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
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
    Notes notes = loaded.notes();
    if (!loaded.job().has(KEY)) {
      notes.forgetParameters(row -> row.name().startsWith(Runoff.YEARLY_ERROR));
      return new Solvency(Map.of(), 0, 0, 1, 0, false);
    }
    Setting section = loaded.job().get(KEY);
    Book book = loaded.basis().book();
    Map<String, List<Runoff.Year>> years = new LinkedHashMap<>();
    double level = section.get(LEVEL);
    double cost = section.get(COST);
    double taper = section.get(TAPER);
    double floor = section.get(FLOOR);
    boolean proportional = !section.get(BY_MODEL);
    boolean byTriangle = section.get(BY_TRIANGLE);
    book.risks().stream()
        .flatMap(risk -> risk.runoff().stream())
        .forEach(reserve -> years.put(reserve.name(), reserve.years(byTriangle, section)));
    if (years.isEmpty()) {
      throw section.error(
          "measures the risk of reserves, and the job has none. Add one, or remove the section.");
    }
    Stream<String> members = book.positions().stream().map(Position::unit);
    List<String> others = members.filter(unit -> !years.containsKey(unit)).toList();
    if (!others.isEmpty()) {
      notes.warn(
          "the Solvency II figures are for reserves alone, before any cover, and so not for %s.",
          others);
    }
    return new Solvency(
        Collections.unmodifiableMap(years), level, cost, taper, floor, proportional);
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
    Book book = valuation.book();
    DiscountCurve curve = valuation.basis().curve();
    for (String unit : years.keySet()) {
      List<Runoff.Year> own = yearsOf(unit);
      double[] best = own.stream().mapToDouble(Runoff.Year::bestEstimate).toArray();
      Estimate deviation = Estimate.exact(own.get(0).standardDeviation());
      add(unit, best, deviation, year -> Estimate.exact(own.get(year).lossAt(level)), curve, found);
    }
    List<Position> members =
        new ArrayList<>(Position.beforeCovers(book.positions(), book.contracts()));
    members.removeIf(member -> !years.containsKey(member.unit()));
    if (!members.isEmpty()) {
      addTotal(members, valuation, found);
    }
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

  private void addTotal(List<Position> members, Valuation valuation, Findings found) {
    int longest =
        members.stream().mapToInt(each -> yearsOf(each.unit()).size()).max().orElseThrow();
    double[] best = new double[longest];
    List<View> totals = new ArrayList<>();
    for (int year = 0; year < longest; year++) {
      List<Position> running = new ArrayList<>();
      DoubleStream.Builder amounts = DoubleStream.builder();
      for (Position member : members) {
        if (year < yearsOf(member.unit()).size()) {
          Runoff.Year own = yearsOf(member.unit()).get(year);
          running.add(new Position(own.name(), member.side(), member.quantity()));
          amounts.add(member.coefficient() * own.bestEstimate());
        }
      }
      best[year] = amounts.build().sum();
      if (year == 0 || !proportional) {
        totals.add(View.of(Position.sum(running)));
      }
    }
    List<Risk> risks =
        members.stream()
            .<Risk>flatMap(each -> yearsOf(each.unit()).stream().limit(totals.size()))
            .toList();
    Book book = valuation.book();
    var yearly = new Book(risks, book.correlation(), book.copula(), List.of(), List.of());
    Distributions total = valuation.simulate(yearly, totals, "Solvency II");
    Estimate deviation = total.outcomes(totals.get(0)).estimate(Outcomes::standardDeviation);
    IntFunction<Estimate> scr =
        t -> Quantiles.of(total.outcomes(totals.get(t)), level).minus(Estimate.exact(best[t]));
    add(Book.TOTAL, best, deviation, scr, valuation.basis().curve(), found);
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
      double remaining = best[0] == 0 ? 0 : Math.abs(best[time] / best[0]);
      Estimate loss =
          time == 0 ? opening : proportional ? opening.times(remaining) : scrIn.apply(time);
      Estimate scr = loss.map(amount -> Math.max(0, amount));
      double weight = Math.max(StrictMath.pow(taper, time), floor);
      double factor = curve.factor(time + 1.0);
      Estimate cost = scr.times(costOfCapital * weight * factor);
      margin = margin.plus(cost);
      found.add(MarginYear.TABLE, new MarginYear(unit, time, scr, weight, factor, cost));
    }
    Estimate scr = opening.map(amount -> Math.max(0, amount));
    found.add(ReserveRisk.TABLE, new ReserveRisk(unit, best[0], deviation, scr, margin));
  }

  private List<Runoff.Year> yearsOf(String unit) {
    return Objects.requireNonNull(years.get(unit));
  }
}
