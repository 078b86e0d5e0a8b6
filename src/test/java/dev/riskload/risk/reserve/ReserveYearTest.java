package dev.riskload.risk.reserve;

import dev.riskload.pricing.Side;
import dev.riskload.testing.Checks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReserveYearTest {
  /** A last payment, early in its year, can need a very high volatility for its error. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.3, 3, 7})
  void aLonePaymentHasTheLognormalsQuantile(double volatility) {
    var year = new ReserveYear("", "", Side.LOSS, 0.05, 1.0 / 24, 0, volatility);
    double sigma = volatility * Math.sqrt(1.0 / 24);
    Checks.assertRelative(
        year.lossAt(0.995), 0.05 * Math.expm1(2.5758293035489 * sigma - sigma * sigma / 2), 1e-9);
  }
}
