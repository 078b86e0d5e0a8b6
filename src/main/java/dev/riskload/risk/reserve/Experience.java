package dev.riskload.risk.reserve;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A line's data by origin.
 *
 * @param premiums each for its whole period; empty if there are none
 * @param newestPremium as it was given, which may be for the months to date; or NaN
 * @param earnedOnly whether accidents that have not happened are left out
 */
record Experience(
    Triangle paid,
    Optional<Triangle> incurred,
    List<Double> premiums,
    double newestPremium,
    boolean earnedOnly) {
  int origins() {
    return paid.origins();
  }

  /** NaN if there are none. */
  double givenPremium(int origin) {
    return origin < premiums.size() - 1 ? premiums.get(origin) : newestPremium;
  }

  /** The share of an origin's period that counts. Accidents are taken to fall evenly over it. */
  double earned(int origin) {
    return earnedOnly ? elapsed(paid, origin) : 1;
  }

  static double elapsed(Triangle triangle, int origin) {
    return Math.min(1, (double) triangle.ageNow(origin) / triangle.shape().period());
  }

  /** The same line, by other periods or at another date. */
  Experience as(Triangle otherPaid, Optional<Triangle> otherIncurred, IntToDoubleFunction premium) {
    List<Double> others =
        IntStream.range(0, premiums.isEmpty() ? 0 : otherPaid.origins())
            .mapToDouble(premium)
            .boxed()
            .toList();
    return new Experience(
        otherPaid,
        otherIncurred,
        others,
        others.isEmpty() ? Double.NaN : others.get(others.size() - 1),
        earnedOnly);
  }

  /** Empty if nothing would be left. It must have no stubs. */
  Optional<Experience> earlier(int diagonals) {
    return paid.earlier(diagonals)
        .map(
            then ->
                as(
                    then,
                    incurred.flatMap(now -> now.earlier(diagonals)),
                    origin -> premiums.get(paid.originAt(then.start(origin)))));
  }
}
