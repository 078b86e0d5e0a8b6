package dev.riskload.basis;

import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import dev.riskload.model.Payments;
import dev.riskload.model.PricingKeys;
import dev.riskload.model.Runoff;
import dev.riskload.pricing.DiscountCurve;
import java.util.Optional;

/**
 * Wang's (2002) top-down premium and capital for a reserve with regular payments and duration D.
 * The load on each 1 of expected loss is λ₁σ₁D.
 */
public record TopDown(Runoff reserve, double lambdaPerYear) {

  private static final Key<Boolean> BY_UNPAID =
      Key.either("yearly", "average_unpaid", "payment").orElse("average_unpaid");
  private static final Key<Boolean> DISCOUNTED = Key.flag("discounted").orElse(false);
  static final Keys KEYS = Keys.of(PricingKeys.TARGET_ROE, BY_UNPAID, DISCOUNTED);

  /**
   * How capital is sized.
   *
   * @param byPayment whether a year's capital follows its payment, as the paper prints; the years
   *     then do not add up to the lifetime capital
   * @param discounted whether capital is sized on the load that is collected, PV × λ₁σ₁D, which
   *     makes the premium earn exactly the target
   */
  public record Rule(double targetRoe, boolean byPayment, boolean discounted) {}

  static Optional<Rule> rule(Setting capital, DiscountCurve curve) {
    if (!capital.has(PricingKeys.TARGET_ROE)) {
      capital.refuse("applies only with `target_roe`. Add that, or remove this.", KEYS);
      return Optional.empty();
    }
    return Optional.of(
        new Rule(targetRoe(capital, curve), !capital.get(BY_UNPAID), capital.get(DISCOUNTED)));
  }

  static double targetRoe(Setting section, DiscountCurve curve) {
    double riskFree = riskFreeReturn(curve);
    Setting target = section.get(PricingKeys.TARGET_ROE);
    target.number(
        value -> value > riskFree, "above the risk-free return of " + Words.number(riskFree));
    return target.fraction(1);
  }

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
    Payments payments = reserve.payments();
    return perUnpaid(rule)
        * (rule.byPayment ? payments.amount(year) : payments.averageUnpaid(year));
  }

  /** λ₁σ₁D(1 + r)/(TROE − r) on each 1 of expected loss. */
  public double lifetimeCapital(Rule rule) {
    return perUnpaid(rule) * reserve.duration() * reserve.expected();
  }

  /** (L(1 + r) + rK)/K: the return in one period on the lifetime capital K, from the load L. */
  public double returnOnEquity(double purePremium, Rule rule) {
    double riskFree = riskFreeReturn(reserve.curve());
    double load = reserve.side().sign() * (purePremium - reserve.bestEstimate());
    return riskFree + load * (1 + riskFree) / lifetimeCapital(rule);
  }

  private double perUnpaid(Rule rule) {
    double riskFree = riskFreeReturn(reserve.curve());
    double discount = rule.discounted ? reserve.bestEstimate() / reserve.expected() : 1;
    double load = discount * lambdaPerYear * reserve.averageVolatility();
    return load * (1 + riskFree) / (rule.targetRoe - riskFree);
  }
}
