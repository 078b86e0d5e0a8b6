package dev.riskload.risk.sample;

import dev.riskload.distribution.Tails;
import dev.riskload.input.LargeTable;
import dev.riskload.model.Risk;
import dev.riskload.model.RiskPaths;
import dev.riskload.model.ScannedTable;
import dev.riskload.model.Stage;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Timing;
import dev.riskload.model.Volumes;
import dev.riskload.pricing.DiscountCurve;
import dev.riskload.pricing.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * One column of a table of joint scenarios that is too large for memory. It is binned on the
 * executors, and a summary of the bins stands in for it wherever paths are simulated.
 */
record ScannedRisk(String name, Side side, Timing timing, Source source) implements StaticRisk {
  /**
   * @param risks by column, the driver first
   * @param scales what each of those columns is multiplied by
   */
  record Source(
      List<String> risks, List<Double> scales, LargeTable rows, int massColumn, boolean sumsToOne)
      implements ScannedTable {
    @Override
    public String driver() {
      return risks.get(0);
    }

    @Override
    public ToDoubleFunction<double[]> reader(String risk) {
      int column = risks.indexOf(risk);
      double scale = scales.get(column);
      return row -> scale * row[column];
    }

    @Override
    public List<Risk> standIns(
        Map<String, Side> units,
        Timing timing,
        double[] masses,
        double[][] values,
        double[] rates) {
      var table = new ScenarioTable(driver(), List.copyOf(units.keySet()), masses, values, rates);
      List<Risk> standIns = new ArrayList<>();
      units.forEach((unit, side) -> standIns.add(new SampleRisk(unit, side, timing, table)));
      return standIns;
    }

    Source scaled(Volumes volumes) {
      List<Double> scaled = new ArrayList<>();
      risks.forEach(risk -> scaled.add(volumes.factor(risk) * scales.get(risks.indexOf(risk))));
      return new Source(risks, scaled, rows, massColumn, sumsToOne);
    }
  }

  @Override
  public String kind() {
    return "sample";
  }

  @Override
  public String driver() {
    return source.driver();
  }

  @Override
  public Optional<ScannedTable> scannedTable() {
    return Optional.of(source);
  }

  @Override
  public RiskPaths paths(Stage stage) {
    throw new IllegalStateException(
        name + " must be replaced by its summary before it is simulated");
  }

  @Override
  public Tails tails() {
    return Tails.BOUNDED;
  }

  @Override
  public Risk discountedBy(DiscountCurve curve) {
    return new ScannedRisk(name, side, timing.on(curve), source);
  }

  @Override
  public Risk scaled(Volumes volumes) {
    return new ScannedRisk(name, side, timing, source.scaled(volumes));
  }
}
