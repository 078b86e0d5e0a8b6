package dev.riskload.risk.reserve;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line's data by origin.
 *
 * @param premiums each for its whole period; empty if there are none
 * @param earnedOnly whether accidents that have not happened are left out
 */
record Experience(
    Triangle paid, Optional<Triangle> incurred, List<Double> premiums, boolean earnedOnly) {
  int origins() {
    return paid.origins();
  }

  /** The share of an origin's period that counts. Accidents are taken to fall evenly over it. */
  double earned(int origin) {
    return earnedOnly ? elapsed(paid, origin) : 1;
  }

  static double elapsed(Triangle triangle, int origin) {
    return Math.min(1, (double) triangle.ageNow(origin) / triangle.shape().period());
  }

  /** Empty if nothing would be left. It must have no stubs. */
  Optional<Experience> earlier(int diagonals) {
    return paid.earlier(diagonals)
        .map(
            then -> {
              Stream<Double> kept =
                  IntStream.range(0, premiums.isEmpty() ? 0 : then.origins())
                      .mapToObj(origin -> premiums.get(paid.originAt(then.start(origin))));
              return new Experience(
                  then, incurred.flatMap(now -> now.earlier(diagonals)), kept.toList(), earnedOnly);
            });
  }
}
