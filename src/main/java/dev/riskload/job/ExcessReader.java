package dev.riskload.job;

import dev.riskload.distribution.ExcessLaw;
import dev.riskload.distribution.Law;
import dev.riskload.distribution.LimitedLaw;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quadrature;
import dev.riskload.model.Reserve;
import dev.riskload.model.Volatility;
import dev.riskload.pricing.Distortion;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.Side;
import java.util.stream.DoubleStream;

/**
 * Reads a reserve's {@code excess} section: Wang's top-down price for a layer, whose volatility is
 * the ground-up line's times the layer's relativity.
 */
final class ExcessReader {
  /** The layer's expected loss, if the section gives no {@code amount}, and its volatility. */
  record Layer(double amount, Volatility volatility) {}

  private ExcessReader() {}

  static Layer read(String name, Setting section, Reading reading) {
    section.allow("ground_up", "severity", "attachment", "limit", "base_limit", "pricing");
    Setting line = section.get("ground_up");
    if (!(RiskReader.named(line, reading.risks()) instanceof Reserve groundUp
        && groundUp.payments().isRegular())) {
      throw line.error(
          "is not a reserve with a positive amount. Name one that stands above this risk.");
    }
    Law severity = CompoundReader.severity(name, section.get("severity"), reading);
    Setting pricing = section.get("pricing");
    String key = FamilyReader.parameterKey(pricing);
    pricing.refuse(
        "does not apply to a severity curve. Give the parameter as a number.",
        "lambda_per_year",
        "premium",
        "target_roe",
        "market",
        "quotes",
        "economic_capital");
    Family family = FamilyReader.read(pricing, Side.LOSS);
    Distortion distortion = family.at(pricing.get(key).between(family.least(), family.greatest()));

    double attachment = section.get("attachment").notNegative();
    if (!section.has("base_limit") && attachment < 1e4) {
      throw section.error(
          "has no `base_limit`, and with so low an attachment the default of 1000000 is unlikely to be in the job's units. Add it.");
    }
    Outcomes layer = limited(new ExcessLaw(severity, attachment), section.get("limit").positive());
    Outcomes base = limited(severity, section.getOrDefault("base_limit", "1000000").positive());
    double layerLoad = distortion.price(layer, Side.LOSS) / layer.mean() - 1;
    double baseLoad = distortion.price(base, Side.LOSS) / base.mean() - 1;
    if (!(baseLoad > 1e-9 && layerLoad >= 0)) {
      throw section.error(
          "has no relativity: no claim reaches the layer, or `pricing` puts no load on the base layer. Check both.");
    }
    reading.record(name, "base_layer_load", baseLoad);
    reading.record(name, "layer_load", layerLoad);
    reading.record(name, "layer_relativity", layerLoad / baseLoad);
    double share =
        layer.mean() / new Quadrature(severity, DoubleStream.empty()).mean(claim -> claim);
    return new Layer(
        groundUp.expected() * share,
        Volatility.of(groundUp.averageVolatility() * layerLoad / baseLoad));
  }

  private static Outcomes limited(Law law, double limit) {
    return Quadrature.toTheBound(new LimitedLaw(law, limit)).outcomes(claim -> 1);
  }
}
