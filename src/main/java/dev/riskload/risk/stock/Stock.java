package dev.riskload.risk.stock;

import dev.riskload.model.GeometricPaths;
import dev.riskload.model.RiskPaths;
import dev.riskload.model.Security;
import dev.riskload.model.Stage;
import dev.riskload.model.Volatility;
import dev.riskload.pricing.DiscountCurve;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A stock or index that follows geometric Brownian motion. */
record Stock(Security stock) implements Traded {
  @Override
  public Traded changed(double spotFactor, double volatilityFactor, DiscountCurve curve) {
    return new Stock(stock.changed(spotFactor, volatilityFactor, curve));
  }

  @Override
  public DoubleStream times() {
    return DoubleStream.of(stock.horizon());
  }

  @Override
  public RiskPaths paths(Stage stage) {
    DoubleUnaryOperator paid = time -> time == stock.horizon() ? stock.mean().bestEstimate() : 0;
    var volatility = Volatility.of(stock.volatility());
    return new GeometricPaths(stage, name(), volatility, paid, stock::meanPrice);
  }
}
