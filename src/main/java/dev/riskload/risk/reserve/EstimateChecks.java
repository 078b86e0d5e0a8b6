package dev.riskload.risk.reserve;

import dev.riskload.input.Words;
import dev.riskload.model.Indexed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Precision;

/** Holds a line's estimate against its plain paid chain ladder, and names what may be amiss. */
record EstimateChecks(Line line, Experience data, Estimator estimator, Estimator.Result result) {
  /** A figure this many times the chain ladder's, or so small a part of it, is likely a mistake. */
  private static final double FAR_APART = 3;

  /** A given factor this near the average is never one. */
  private static final double NEAR = 0.1;

  private static final double SLOW_START = 0.7;

  void examine() {
    Unpaid unpaid = result.estimate().unpaid();
    if (estimator.isOnPaid() && !estimator.isBooked()) {
      new TriangleChecks(data.paid(), line.section(), warning -> line.warn("%s", warning))
          .examineReserve(unpaid.reserve(), line.lines().isCumulative());
    }
    result.ladder().ifPresent(this::examineFactors);
    examineNewest(unpaid);
    result.ladder().ifPresent(ladder -> examinePartOfFirstStep(ladder, unpaid));
    ChainLadder.plain(data.paid())
        .map(
            body ->
                body.with(TailFactors.of(result.paidLadder().map(ChainLadder::tail).orElse(1.0))))
        .ifPresent(
            plain -> {
              examineIncurred(plain);
              examinePremiums(plain);
              compare(unpaid, Unpaid.by(plain, data));
            });
  }

  private void compare(Unpaid unpaid, Unpaid plain) {
    double reserve = unpaid.reserve();
    if (plain.reserve() != 0 && isFar(reserve / plain.reserve())) {
      line.warn(
          "the estimate is %s, where the paid chain ladder gives %s. %s",
          reserve,
          plain.reserve(),
          estimator.isDynamic()
              ? "The dynamic model expects no net recoveries, and smooths a large payment. Check that it suits the line."
              : "Check the units, and what the `estimate` is given.");
    } else if (estimator.isBooked() && plain.reserve() > 0) {
      double moved =
          Indexed.sum(
                  data.origins(),
                  origin ->
                      Math.abs(
                          unpaid.reserve(origin) / reserve
                              - plain.reserve(origin) / plain.reserve()))
              / 2;
      if (moved > 0.5) {
        line.warn(
            "most of the booked reserve stands in other origins than the paid chain ladder's does. Check their order: a list starts with the oldest.");
      }
    }
  }

  /** Factors to ultimate, or those of another quarter's ages, are easily pasted in. */
  private void examineFactors(ChainLadder ladder) {
    double[] factors = ladder.factors();
    List<String> far = new ArrayList<>();
    for (int step : estimator.givenSteps(line, ladder.triangle())) {
      double average = ladder.links().factor(step);
      if (ladder.links().volume(step) > 0
          && Math.abs(factors[step] - average) > NEAR
          && isFar((factors[step] - 1) / (average - 1))) {
        far.add(
            Words.format(
                "%s for %s %s",
                factors[step], Precision.round(average, 3), ladder.links().ages(step)));
      }
    }
    if (!far.isEmpty()) {
      line.warn(
          "some given factors are far from the triangle's own: %s. Check that each is from that age to the next.",
          far);
    }
  }

  private void examineNewest(Unpaid unpaid) {
    int newest = data.origins() - 1;
    Triangle triangle = result.ladder().map(ChainLadder::triangle).orElse(data.paid());
    if (newest > 0
        && !estimator.isBooked()
        && triangle.paid(newest) == 0
        && unpaid.whole().get(newest) == 0
        && unpaid.whole().get(newest - 1) > 0
        && (data.premiums().isEmpty() || data.premiums().get(newest) > 0)) {
      line.warn(
          "origin %s has no amount yet, so the chain ladder gives it no reserve. If it has business, use an `estimate` that rests on premiums.",
          triangle.label(newest));
    }
  }

  /** Before the first age the share paid is taken to grow evenly, where it often starts slowly. */
  private void examinePartOfFirstStep(ChainLadder ladder, Unpaid unpaid) {
    int newest = data.origins() - 1;
    IntToDoubleFunction ultimate = origin -> data.paid().paid(origin) + unpaid.whole().get(origin);
    if (newest > 0
        && !estimator.isBooked()
        && ladder.triangle().latestStep(newest) < 0
        && ultimate.applyAsDouble(newest) > 0
        && ultimate.applyAsDouble(newest) < SLOW_START * ultimate.applyAsDouble(newest - 1)) {
      line.warn(
          "no earlier origin was seen as young as %s, so its first months are taken to pay as fast as the later ones. That gives it %s in all, where the one before has %s, and is likely too little. Give the earlier diagonals at the same month, or use an `estimate` that rests on premiums.",
          data.paid().label(newest),
          ultimate.applyAsDouble(newest),
          ultimate.applyAsDouble(newest - 1));
    }
  }

  /** One that is far from the others, where its claims are not. */
  private void examinePremiums(ChainLadder plain) {
    int[] priced =
        IntStream.range(0, data.premiums().size())
            .filter(origin -> data.premiums().get(origin) > 0 && plain.ultimate(origin) > 0)
            .toArray();
    double premium =
        StatUtils.percentile(IntStream.of(priced).mapToDouble(data.premiums()::get).toArray(), 50);
    double ultimate =
        StatUtils.percentile(IntStream.of(priced).mapToDouble(plain::ultimate).toArray(), 50);
    List<String> odd =
        IntStream.of(priced)
            .filter(
                origin -> {
                  double size = data.premiums().get(origin) / premium;
                  double claims = plain.ultimate(origin) / ultimate;
                  return isFar(size) && isFar(size / claims) && !isFar(claims);
                })
            .mapToObj(data.paid()::label)
            .toList();
    if (estimator.usesPremiums() && !odd.isEmpty()) {
      line.warn(
          "the premium of %s is far from the usual %s, though its claims are not. Check it, since the estimate rests on it.",
          odd, premium);
    }
  }

  private void examineIncurred(ChainLadder plain) {
    double ultimate = Indexed.sum(data.origins(), plain::ultimate);
    double incurred = data.incurred().map(Triangle::paidToDate).orElse(0.0);
    if (ultimate > 0 && incurred > 2 * ultimate) {
      line.warn(
          "the incurred amounts come to %s, where the paid ones develop to %s. Check their units%s.",
          incurred,
          ultimate,
          line.lines().isCumulative()
              ? ""
              : "; or, if they are running totals, give `incurred` as {value: ..., cumulative: true}");
    }
  }

  private static boolean isFar(double ratio) {
    return !(ratio < FAR_APART && ratio > 1 / FAR_APART);
  }
}
