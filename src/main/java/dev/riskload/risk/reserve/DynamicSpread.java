package dev.riskload.risk.reserve;

import dev.riskload.model.Indexed;
import dev.riskload.model.Payments;
import dev.riskload.risk.reserve.dynamic.Moments;
import dev.riskload.risk.reserve.dynamic.Outlook;
import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * How a reserve varies about its expected payments under the dynamic model.
 *
 * @param means the model's own expected payments by year
 * @param variation their coefficient of variation
 * @param commonVariance of the logarithm of a factor on a whole path: the systemic motion's first
 *     half year, and any error of the tail
 * @param width by which a stress multiplies every deviation from the mean
 */
record DynamicSpread(
    Outlook outlook, List<Double> means, double variation, double commonVariance, double width)
    implements Serializable {
  static DynamicSpread of(Outlook outlook, Moments moments) {
    List<Double> means = DoubleStream.of(moments.meansByYear()).boxed().toList();
    return new DynamicSpread(outlook, means, moments.variation(), outlook.systemicVariance(0), 1);
  }

  DynamicSpread widened(double factor) {
    return new DynamicSpread(outlook, means, variation, commonVariance, factor * width);
  }

  /** With the common factor made as much wider as gives a higher coefficient of variation. */
  DynamicSpread raisedTo(double higher) {
    double added = StrictMath.log1p(higher * higher) - StrictMath.log1p(variation * variation);
    return new DynamicSpread(outlook, means, higher, commonVariance + Math.max(0, added), width);
  }

  /**
   * By period of some payments and year of the model, what each 1 that the model pays in the year
   * adds to the period. The two are lined up by the share paid, so a period that pays the last
   * tenth of a reserve varies as the model's last tenth does, and the sum as the model's sum.
   */
  double[][] weights(Payments payments) {
    double[] model = shares(means.stream().mapToDouble(mean -> mean).toArray());
    double[] own =
        shares(Indexed.array(payments.periods(), period -> Math.abs(payments.inPeriod(period))));
    double size = Indexed.sum(payments.periods(), period -> Math.abs(payments.inPeriod(period)));
    double[][] weights = new double[payments.periods()][means.size()];
    for (int period = 0; period < weights.length; period++) {
      for (int year = 0; year < means.size(); year++) {
        double overlap =
            Math.min(own[period + 1], model[year + 1]) - Math.max(own[period], model[year]);
        weights[period][year] =
            overlap > 0
                ? Math.copySign(size, payments.inPeriod(period)) * overlap / means.get(year)
                : 0;
      }
    }
    return weights;
  }

  /** The share of some sizes that comes before each, and then 1. */
  private static double[] shares(double[] sizes) {
    double[] before = new double[sizes.length + 1];
    for (int i = 0; i < sizes.length; i++) {
      before[i + 1] = before[i] + sizes[i];
    }
    double all = before[sizes.length];
    return all == 0 ? before : DoubleStream.of(before).map(sum -> sum / all).toArray();
  }
}
