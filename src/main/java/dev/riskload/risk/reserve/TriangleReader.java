package dev.riskload.risk.reserve;

import dev.riskload.input.Meaning;
import dev.riskload.input.Place;
import dev.riskload.input.Words;
import dev.riskload.job.Ledger;
import dev.riskload.job.Setting;
import dev.riskload.model.Fitting;
import dev.riskload.model.History;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.StatUtils;

/** Reads a reserve's {@code triangle} section, and fits a chain ladder to each triangle in it. */
final class TriangleReader {
  private static final int FEWEST_LOSS_RATIOS = 3;

  /** {@code lossRatioCv} is the coefficient of variation of any ultimate loss ratios. */
  record Fit(ChainLadder ladder, OptionalDouble lossRatioCv) {}

  private final Setting section;
  private final Fitting fitting;
  private final TriangleLines lines;
  private final Set<String> calendars = new HashSet<>();

  TriangleReader(String name, Setting section, Fitting fitting) {
    this.section = section;
    this.fitting = fitting;
    lines = new TriangleLines(name, section, fitting.tables());
    lines.names().forEach(section::requireName);
    TriangleChecks.examineWords(lines.table(), section, lines.isCumulative());
  }

  /** The names of its risks: one, or with {@code by} one for each value. */
  Set<String> risks() {
    return lines.names();
  }

  /** Accounts for the risks that turn out not to be valued. */
  void refuse(Set<String> risks) {
    lines.table().faults().refuse(risks);
  }

  Fit fit(String risk) {
    Consumer<String> warnings = warning -> fitting.warn("%s: %s", risk, warning);
    Ledger ledger = lines.table().ledger();
    Place place =
        Place.of(section.place() + ": " + risk + " in " + ledger.table().header().place().source());
    Triangle triangle = lines.triangle(risk, place, warnings);
    var checks = new TriangleChecks(triangle, section, warnings);
    checks.examineCells(
        lines.isCumulative(),
        !lines.isCumulative() && !lines.table().isWide(),
        lines.table().amountWords());
    ChainLadder ladder = withTail(new ChainLadder(triangle, warnings));
    boolean underwriting =
        Meaning.UNDERWRITING.isIn(lines.table().originWords())
            || Meaning.words(ledger.table().title())
                .matches(".*\\b(underwriting|policy) (year|quarter).*");
    if (section.find(TriangleKeys.BY_ACCIDENT).orElse(!underwriting)) {
      ladder = ladder.earned();
    }
    checks.examineFit(ladder, lines.isCumulative());
    warnOfDates(ladder, lines.timeline(risk), warnings);
    fitting.record(risk, "rows", lines.rows(risk));
    describe(risk, ladder);
    fitting.tables().notes().show(triangle.exhibit(risk));
    String calendar = calendar(triangle, lines.timeline(risk).calendar().isListing());
    if (calendars.size() < 3 && calendars.add(calendar)) {
      ledger.remark("%s%s", calendars.size() > 1 ? Words.printable(risk) + ": " : "", calendar);
    }
    fitting.addHistory(risk, new History(History.Kind.RESIDUALS, ladder.residuals()));
    Optional<double[]> premiums =
        section.find(TriangleKeys.PREMIUM).map(name -> lines.premiums(risk, triangle, name));
    return new Fit(
        ladder,
        premiums.isPresent() ? lossRatios(risk, ladder, premiums.get()) : OptionalDouble.empty());
  }

  private ChainLadder withTail(ChainLadder body) {
    Setting tail = section.get(TriangleKeys.TAIL);
    String range = "`fit`, or a factor from 0.5 to 100, such as 1.05";
    return tail.is("fit")
        ? body.withDecayingTail()
        : body.withTail(tail.number(factor -> factor >= 0.5 && factor <= 100, range));
  }

  private void warnOfDates(ChainLadder ladder, Timeline timeline, Consumer<String> warnings) {
    Triangle triangle = ladder.triangle();
    LocalDate asAt = Months.lastDay(triangle.shape().asAt());
    // The morning after a close is as good as its evening.
    if (triangle.shape().dated() && asAt.plusDays(1).isBefore(fitting.valuationDate())) {
      warnings.accept(
          Words.format(
              "the triangle ends on %s, before the valuation date %s.%s Its future payments are timed as if it ended on the valuation date.",
              asAt, fitting.valuationDate(), timeline.unused()));
    }
    boolean said =
        section.has(TriangleKeys.BY_ACCIDENT)
            || Meaning.words(lines.table().originWords()).matches(".*\\b(accident|ay|loss)\\b.*");
    if (ladder.unearned() > 0 && !said) {
      int newest = triangle.origins() - 1;
      warnings.accept(
          Words.format(
              "origin %s is only %s old, so %s of its ultimate is unearned: accidents that have not happened, which are left out. Confirm it with `origin_basis: accident`, or keep them with `underwriting`%s.",
              triangle.label(newest),
              Words.count(triangle.ageNow(newest), "month"),
              ladder.unearned(),
              triangle.shape().dated()
                      && triangle.shape().period() == 12
                      && !section.has(TriangleKeys.YEAR_END)
                      && triangle.shape().stubMonths() == 0
                  ? "; or add `year_end: "
                      + TriangleKeys.yearEnd(triangle.shape().asAt())
                      + "` if the years end then"
                  : ""));
    }
  }

  private String calendar(Triangle triangle, boolean listing) {
    Shape shape = triangle.shape();
    int yearEnd = Math.floorMod(triangle.start(0) - 1, 12);
    String ending =
        shape.dated() && shape.period() == 12 && yearEnd != Months.DECEMBER
            ? " ending " + TriangleKeys.yearEnd(yearEnd)
            : "";
    String amounts =
        listing ? "Single payments" : lines.isCumulative() ? "Cumulative amounts" : "Increments";
    String stub =
        shape.stubMonths() == 0
            ? ""
            : Words.format(
                ", %s into its %s",
                Words.count(shape.stubMonths(), "month"), Period.name(shape.step()));
    return Words.format(
        "%s, with origins by %s%s from %s to %s, developed by %s from age %s to %s months. The latest diagonal is %s%s.",
        amounts,
        Period.name(shape.period()),
        ending,
        triangle.label(0),
        triangle.label(triangle.origins() - 1),
        Period.name(shape.step()),
        triangle.age(0),
        triangle.age(triangle.steps() - 1),
        shape.dated() ? "at " + Months.lastDay(shape.asAt()) : "taken to be at the valuation date",
        stub);
  }

  /** Origins with no positive premium have no loss ratio. */
  private OptionalDouble lossRatios(String risk, ChainLadder ladder, double[] premiums) {
    SortedMap<String, Double> ratios = new TreeMap<>();
    for (int i = 0; i < premiums.length; i++) {
      if (premiums[i] > 0) {
        ratios.put(ladder.triangle().label(i), ladder.ultimate(i) / premiums[i]);
      }
    }
    if (ratios.size() < premiums.length) {
      fitting.warn(
          "%s: %s origins have no positive premium, and so no loss ratio.",
          risk, premiums.length - ratios.size());
    }
    fitting.addHistory(risk, new History(History.Kind.LOSS_RATIOS, ratios));
    double[] values = ratios.values().stream().mapToDouble(ratio -> ratio).toArray();
    if (values.length < FEWEST_LOSS_RATIOS || !(StatUtils.mean(values) > 0)) {
      return OptionalDouble.empty();
    }
    double variation = Math.sqrt(StatUtils.variance(values)) / StatUtils.mean(values);
    fitting.record(risk, "loss_ratio_mean", StatUtils.mean(values));
    fitting.record(risk, "loss_ratio_cv", variation);
    fitting.record(risk, "accident_year_duration", ladder.groundUpDuration());
    return OptionalDouble.of(variation);
  }

  private void describe(String risk, ChainLadder ladder) {
    Triangle triangle = ladder.triangle();
    fitting.record(risk, "first_origin", triangle.year(0));
    fitting.record(risk, "last_origin", triangle.year(triangle.origins() - 1));
    fitting.record(risk, "origin_months", triangle.shape().period());
    fitting.record(risk, "development_months", triangle.shape().step());
    fitting.record(risk, "first_age_months", triangle.age(0));
    fitting.record(risk, "last_age_months", triangle.age(triangle.steps() - 1));
    fitting.record(risk, "paid_to_date", triangle.paidToDate());
    double[] factors = ladder.factors();
    for (int step = 0; step < factors.length; step++) {
      fitting.record(risk, "factor_" + (step + 1), factors[step]);
    }
    fitting.record(risk, "tail", ladder.tail());
    if (ladder.unearned() > 0) {
      fitting.record(risk, "unearned", ladder.unearned());
    }
    ladder.mackStandardError().ifPresent(error -> fitting.record(risk, "mack_std_error", error));
  }
}
