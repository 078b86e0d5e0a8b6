package dev.riskload.distribution;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The transformed probability of an outcome over its ordinary one, looked up by its value. */
public final class Reweighting implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] ends;
  private final double[] ratios;

  /** {@code weights} are the cells' transformed probabilities. */
  public Reweighting(Outcomes outcomes, double[] weights) {
    double[] probabilities = outcomes.probabilities();
    ends = IntStream.range(0, outcomes.size() - 1).mapToDouble(outcomes::greatest).toArray();
    ratios = new double[outcomes.size()];
    Arrays.setAll(ratios, cell -> weights[cell] / probabilities[cell]);
  }

  public double at(double value) {
    int found = Arrays.binarySearch(ends, value + 0.0);
    return ratios[found >= 0 ? found : ~found];
  }
}
