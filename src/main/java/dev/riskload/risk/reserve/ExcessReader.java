package dev.riskload.risk.reserve;

import dev.riskload.distribution.ExcessLaw;
import dev.riskload.distribution.Law;
import dev.riskload.distribution.LimitedLaw;
import dev.riskload.distribution.Outcomes;
import dev.riskload.distribution.Quadrature;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.model.Fitting;
import dev.riskload.model.PricingKeys;
import dev.riskload.model.RiskKeys;
import dev.riskload.model.Runoff;
import dev.riskload.model.Volatility;
import dev.riskload.pricing.Distortion;
import dev.riskload.pricing.Family;
import dev.riskload.pricing.Side;
import dev.riskload.risk.claims.CompoundReader;
import java.util.stream.DoubleStream;

/**
 * Reads a reserve's {@code excess} section: Wang's top-down price for a layer, whose volatility is
 * the ground-up line's times the layer's relativity.
 */
final class ExcessReader {
  private static final Key<Setting> GROUND_UP = Key.any("ground_up");
  private static final Key<Double> ATTACHMENT = Key.notNegative("attachment");
  private static final Key<Double> LIMIT = Key.positive("limit");
  private static final Key<Double> BASE_LIMIT = Key.positive("base_limit").orElse(1_000_000);
  private static final Key<Setting> PRICING = Key.section("pricing", PricingKeys.OF_DISTORTION);
  static final Keys KEYS =
      Keys.of(GROUND_UP, CompoundReader.SEVERITY, ATTACHMENT, LIMIT, BASE_LIMIT, PRICING);

  /** The layer's expected loss, if the section gives no {@code amount}, and its volatility. */
  record Layer(double amount, Volatility volatility) {}

  private ExcessReader() {}

  static Layer read(String name, Setting section, Fitting fitting) {
    Setting line = section.get(GROUND_UP);
    Runoff groundUp = RiskKeys.named(line, fitting.above().get()).runoff().orElse(null);
    if (groundUp == null || !groundUp.payments().isRegular()) {
      throw line.error(
          "is not a reserve with a positive amount. Name one that stands above this risk.");
    }
    Law severity = CompoundReader.severity(name, section.get(CompoundReader.SEVERITY), fitting);
    Setting pricing = section.get(PRICING);
    Setting parameter = PricingKeys.parameter(pricing);
    pricing.refuse(
        "does not apply to a severity curve. Give the parameter as a number.",
        PricingKeys.INDIRECT);
    Family family = PricingKeys.family(pricing, Side.LOSS);
    Distortion distortion = family.at(parameter.between(family.least(), family.greatest()));

    double attachment = section.get(ATTACHMENT);
    if (!section.has(BASE_LIMIT) && attachment < 1e4) {
      throw section.error(
          "has no `base_limit`, and with so low an attachment the default of 1000000 is unlikely to be in the job's units. Add it.");
    }
    Outcomes layer = limited(new ExcessLaw(severity, attachment), section.get(LIMIT));
    Outcomes base = limited(severity, section.get(BASE_LIMIT));
    double layerLoad = distortion.price(layer, Side.LOSS) / layer.mean() - 1;
    double baseLoad = distortion.price(base, Side.LOSS) / base.mean() - 1;
    if (!(baseLoad > 1e-9 && layerLoad >= 0)) {
      throw section.error(
          "has no relativity: no claim reaches the layer, or `pricing` puts no load on the base layer. Check both.");
    }
    fitting.record(name, "base_layer_load", baseLoad);
    fitting.record(name, "layer_load", layerLoad);
    fitting.record(name, "layer_relativity", layerLoad / baseLoad);
    double share =
        layer.mean() / new Quadrature(severity, DoubleStream.empty()).mean(claim -> claim);
    var volatility = Volatility.of(groundUp.averageVolatility() * layerLoad / baseLoad);
    return new Layer(groundUp.expected() * share, volatility);
  }

  private static Outcomes limited(Law law, double limit) {
    return Quadrature.toTheBound(new LimitedLaw(law, limit)).outcomes(claim -> 1);
  }
}
