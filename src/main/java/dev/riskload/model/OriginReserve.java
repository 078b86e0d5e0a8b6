package dev.riskload.model;

/**
 * One origin period of a reserve. Its ultimate is for the accidents up to the latest diagonal.
 *
 * @param age in months, on the latest diagonal
 * @param paid up to then
 * @param paidSince what was expected to be paid between that and the valuation date
 * @param incurred on the latest diagonal; NaN if it is not given, as may be {@code premium}
 * @param unearned what is left out, for accidents that have not happened
 * @param earnedShare how much of the period is counted
 * @param payments on the periods of the whole reserve's
 * @param error the standard deviation of their sum; NaN if the triangle cannot tell
 */
public record OriginReserve(
    String label,
    int age,
    double paid,
    double paidSince,
    double incurred,
    double premium,
    double unearned,
    double earnedShare,
    Payments payments,
    double error) {
  public double reserve() {
    return payments.total();
  }

  public double ultimate() {
    return paid + paidSince + reserve();
  }
}
