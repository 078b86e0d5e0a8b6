package dev.riskload.capital;

import dev.riskload.model.Reserve;
import dev.riskload.pricing.DiscountCurve;
import java.util.stream.IntStream;

/**
 * Wang's (2002) top-down premium and capital for a reserve with regular payments and duration D.
 * The load on each 1 of expected loss is λ₁σ₁D.
 */
public record TopDown(Reserve reserve, double lambdaPerYear) {
  /** The r of the capital formula: the effective risk-free return over the first year. */
  public static double riskFreeReturn(DiscountCurve curve) {
    return 1 / curve.factor(1) - 1;
  }

  /** Formula (12): PV × (1 + λ₁σ₁D). */
  public double fairValue() {
    double load = lambdaPerYear * reserve.averageVolatility() * reserve.duration();
    return reserve.bestEstimate() * (1 + reserve.side().sign() * load);
  }

  /**
   * λ₁σ₁R̄(1 + r)/(TROE − r), with R̄ the amount unpaid on average during the year. The paper
   * prints the year's payment in place of R̄, and then the years do not add up to the lifetime
   * capital.
   */
  public double capital(int year, double targetRoe) {
    double riskFree = riskFreeReturn(reserve.curve());
    return lambdaPerYear
        * reserve.averageVolatility()
        * reserve.payments().averageUnpaid(year)
        * (1 + riskFree)
        / (targetRoe - riskFree);
  }

  /** λ₁σ₁D(1 + r)/(TROE − r) on each 1 of expected loss. */
  public double lifetimeCapital(double targetRoe) {
    return IntStream.range(0, reserve.payments().years())
        .mapToDouble(year -> capital(year, targetRoe))
        .sum();
  }
}
