package dev.riskload.capital;

import dev.riskload.model.Reserve;
import dev.riskload.pricing.DiscountCurve;

/**
 * Wang's (2002) top-down premium and capital for a reserve with regular payments and duration D.
 * The load on each 1 of expected loss is λ₁σ₁D.
 */
public record TopDown(Reserve reserve, double lambdaPerYear) {
  /**
   * How capital is sized.
   *
   * @param byPayment whether a year's capital follows its payment, as the paper prints; the years
   *     then do not add up to the lifetime capital
   * @param discounted whether capital is sized on the load that is collected, PV × λ₁σ₁D, which
   *     makes the premium earn exactly the target
   */
  public record Rule(double targetRoe, boolean byPayment, boolean discounted) {}

  /** The r of the capital formula: the effective risk-free return over the first year. */
  public static double riskFreeReturn(DiscountCurve curve) {
    return 1 / curve.factor(1) - 1;
  }

  /** Formula (12): PV × (1 + λ₁σ₁D). */
  public double fairValue() {
    double load = lambdaPerYear * reserve.averageVolatility() * reserve.duration();
    return reserve.bestEstimate() * (1 + reserve.side().sign() * load);
  }

  /** λ₁σ₁R̄(1 + r)/(TROE − r), with R̄ the amount unpaid on average during the year. */
  public double capital(int year, Rule rule) {
    return perUnpaid(rule)
        * (rule.byPayment
            ? reserve.payments().amount(year)
            : reserve.payments().averageUnpaid(year));
  }

  /** λ₁σ₁D(1 + r)/(TROE − r) on each 1 of expected loss. */
  public double lifetimeCapital(Rule rule) {
    return perUnpaid(rule) * reserve.duration() * reserve.expected();
  }

  /** (L(1 + r) + rK)/K: the return in one period on the lifetime capital K, from the load L. */
  public double returnOnEquity(double purePremium, Rule rule) {
    double riskFree = riskFreeReturn(reserve.curve());
    return riskFree
        + reserve.side().sign()
            * (purePremium - reserve.bestEstimate())
            * (1 + riskFree)
            / lifetimeCapital(rule);
  }

  private double perUnpaid(Rule rule) {
    double riskFree = riskFreeReturn(reserve.curve());
    double discount = rule.discounted ? reserve.bestEstimate() / reserve.expected() : 1;
    return discount
        * lambdaPerYear
        * reserve.averageVolatility()
        * (1 + riskFree)
        / (rule.targetRoe - riskFree);
  }
}
