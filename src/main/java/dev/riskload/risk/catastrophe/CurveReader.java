package dev.riskload.risk.catastrophe;

import dev.riskload.distribution.HazardLaw;
import dev.riskload.distribution.Law;
import dev.riskload.distribution.Tails;
import dev.riskload.input.Cells;
import dev.riskload.input.Meaning;
import dev.riskload.input.Place;
import dev.riskload.input.Table;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Ledger;
import dev.riskload.job.Outcome;
import dev.riskload.job.Setting;
import dev.riskload.job.Sums;
import dev.riskload.job.Tables;
import dev.riskload.model.Fitting;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.RiskModel;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Timing;
import dev.riskload.numeric.Gaussian;
import dev.riskload.pricing.PiecewiseLinear;
import dev.riskload.pricing.Side;
import dev.riskload.risk.catastrophe.NamedColumns.Role;
import dev.riskload.risk.claims.Claims;
import dev.riskload.risk.claims.EventRisk;
import dev.riskload.risk.claims.Frequency;
import dev.riskload.risk.parametric.LawRisk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads a risk with {@code model: exceedance_curve}. */
public final class CurveReader {
  private static final Key<Boolean> AGGREGATE = Key.either("curve", "aggregate", "occurrence");
  private static final Key<List<List<Setting>>> POINTS =
      Key.of("points", list -> list.pairs("[return period, loss]"));
  private static final Role PERIOD =
      new Role("return_period", "ReturnPeriod", "return_period", "Return Period").or("RP");
  private static final Role LOSS = new Role("loss", "Loss");

  private static final Keys TABLE = Keys.of(Tables.SELECTION, PERIOD.key(), LOSS.key());
  private static final Keys KEYS =
      Keys.of(RiskKeys.STATIC, Tables.KEYS, AGGREGATE, POINTS, TABLE, RiskKeys.RETURN_PERIODS);

  public static final RiskModel MODEL = RiskModel.of("exceedance_curve", KEYS, CurveReader::read);

  private record Point(double period, double loss, Place place) {
    double rate() {
      return -StrictMath.log1p(-1 / period);
    }
  }

  private CurveReader() {}

  private static List<Risk> read(String name, Setting section, Fitting fitting) {
    boolean aggregate = section.get(AGGREGATE);
    List<Point> points = points(name, section, aggregate, fitting);
    Side side = section.get(RiskKeys.SIDE);
    Timing timing = RiskKeys.timing(section, fitting.curve());
    StaticRisk risk =
        aggregate
            ? new LawRisk(name, "exceedance_curve", side, timing, annual(points))
            : new EventRisk(name, "exceedance_curve", side, timing, 1, claims(name, points));
    fitting.record(name, "average_annual_loss", risk.expected());
    return List.of(risk);
  }

  /** S = 1/T, so the hazard is ln T; the curve starts from no loss at a period of 1. */
  private static Law annual(List<Point> points) {
    List<Point> all = new ArrayList<>(points);
    if (all.get(0).period > 1) {
      all.add(0, new Point(1, 0, all.get(0).place));
    }
    return law(all, point -> StrictMath.log(point.period));
  }

  /** Poisson events above a loss have the rate −ln(1 − 1/T). None is below the first point. */
  private static Claims claims(String name, List<Point> points) {
    double most = points.get(0).rate();
    Law severity = law(points, point -> StrictMath.log(most / point.rate()));
    return new Claims(name, new Frequency(most, 0), severity);
  }

  private static Law law(List<Point> points, ToDoubleFunction<Point> hazard) {
    double[] losses = points.stream().mapToDouble(Point::loss).toArray();
    return new CurveLaw(points.stream().mapToDouble(hazard).toArray(), losses);
  }

  private static List<Point> points(
      String name, Setting section, boolean aggregate, Fitting fitting) {
    List<Point> points = new ArrayList<>();
    if (section.chooses(POINTS, Tables.FILE)) {
      for (List<Setting> pair : section.get(POINTS)) {
        points.add(new Point(pair.get(0).number(), pair.get(1).notNegative(), pair.get(0).place()));
      }
    } else {
      var columns = new NamedColumns(section, fitting, List.of(PERIOD, LOSS));
      ToDoubleFunction<Table.Row> period = returnPeriods(columns);
      ToDoubleFunction<Table.Row> loss = columns.amounts(LOSS);
      Ledger ledger =
          fitting.tables().ledger(name, section, columns.table(), columns.require(LOSS)).sifted();
      requireKind(ledger, columns.require(LOSS), aggregate);
      for (Table.Row row : ledger.rows()) {
        points.add(new Point(period.applyAsDouble(row), loss.applyAsDouble(row), row.place()));
      }
      ledger.leaveOut(Outcome.UNUSABLE, row -> !aggregate && period.applyAsDouble(row) == 1);
      new Sums(ledger, ledger.rows(), columns.taken()).requireOnePopulation();
      if (points.stream().allMatch(point -> point.loss == 0)) {
        fitting.warnOfNoLosses(name);
        return List.of(new Point(2, 0, section.place()), new Point(3, 0, section.place()));
      }
    }
    points.sort(Comparator.comparingDouble(Point::period));
    // An event every year for certain would take an infinite rate.
    points.removeIf(point -> !aggregate && point.period == 1);
    if (points.size() < 2) {
      throw section.error("has fewer than two points. Add some.");
    }
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      if (point.period < 1 || point.period > 1e15) {
        throw point.place.error(
            "the return period is %s. Give it in years, from 1, and not as a probability.",
            point.period);
      }
      if (i > 0
          && (point.period == points.get(i - 1).period || point.loss < points.get(i - 1).loss)) {
        throw point.place.error(
            "this point repeats a return period, or has a smaller loss than a shorter one. Keep to one curve, with `where` if the file has several.");
      }
    }
    return points;
  }

  /** As 100, or "1 in 100". */
  private static ToDoubleFunction<Table.Row> returnPeriods(NamedColumns columns) {
    ToDoubleFunction<Table.Row> plain = columns.amounts(PERIOD);
    int column = columns.require(PERIOD);
    return row -> {
      Matcher odds =
          Pattern.compile("(?i)1[- ]in[- ](\\d{1,3}(?:,?\\d{3})*)(?:[- ]years?)?")
              .matcher(row.text(column));
      return odds.matches()
          ? Double.parseDouble(odds.group(1).replace(",", ""))
          : plain.applyAsDouble(row);
    };
  }

  /** Oasis's EPType is 1 for an occurrence curve and 3 for an aggregate one; 2 and 4 are TVaRs. */
  private static void requireKind(Ledger ledger, int lossColumn, boolean aggregate) {
    Table table = ledger.table();
    Set<String> said =
        new TreeSet<>(List.of(Meaning.words(table.heading(lossColumn)).split(" ", -1)));
    for (int column :
        table
            .columns()
            .filter(c -> Meaning.words(table.name(c)).matches("(ep |curve )?type|curve"))
            .toArray()) {
      boolean numbered = Meaning.words(table.name(column)).startsWith("ep");
      Map<String, String> kinds =
          numbered ? Map.of("1", "oep", "2", "tvar", "3", "aep", "4", "tvar") : Map.of();
      ledger
          .rows()
          .forEach(
              row ->
                  said.add(
                      kinds.getOrDefault(
                          Cells.folded(row.text(column)), Cells.folded(row.text(column)))));
    }
    if (!said.contains(aggregate ? "aep" : "oep")
        && (said.contains("tvar") || said.contains(aggregate ? "oep" : "aep"))) {
      throw table
          .header()
          .error(
              "these rows are of %s, but `curve` is %s. Correct that key, or choose other rows with `where`.",
              said.contains("tvar")
                  ? "a TVaR curve"
                  : aggregate ? "an occurrence curve (OEP)" : "an aggregate curve (AEP)",
              aggregate ? "aggregate" : "occurrence");
    }
  }

  /**
   * A law read from an exceedance curve. The loss is straight in the cumulative hazard between the
   * points, and stays at the last one beyond it.
   */
  private static final class CurveLaw implements HazardLaw {
    private static final long serialVersionUID = 1;

    private final double[] hazards;
    private final PiecewiseLinear lossByHazard;
    private final PiecewiseLinear hazardByLoss;
    private final double least;
    private final double greatest;

    /** Hazards rise from 0, and losses do not fall. */
    CurveLaw(double[] hazards, double[] losses) {
      this.hazards = hazards.clone();
      lossByHazard = new PiecewiseLinear(0, hazards, losses, 0);
      hazardByLoss = new PiecewiseLinear(0, losses, hazards, 0);
      least = losses[0];
      greatest = losses[losses.length - 1];
    }

    @Override
    public double hazard(double value) {
      return value < least
          ? 0
          : value >= greatest ? Double.POSITIVE_INFINITY : hazardByLoss.at(Math.nextUp(value));
    }

    @Override
    public double atHazard(double hazard) {
      return lossByHazard.at(Math.min(hazard, hazards[hazards.length - 1] + 1));
    }

    @Override
    public Tails tails() {
      return Tails.BOUNDED;
    }

    @Override
    public DoubleStream breaks() {
      return Arrays.stream(hazards)
          .map(hazard -> Gaussian.score(-StrictMath.expm1(-hazard), StrictMath.exp(-hazard)));
    }
  }
}
