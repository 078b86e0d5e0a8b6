package dev.riskload.model;

import dev.riskload.distribution.GammaLaw;
import dev.riskload.distribution.Law;
import dev.riskload.numeric.Gaussian;
import dev.riskload.numeric.SmoothTable;
import java.io.Serializable;
import org.apache.commons.statistics.distribution.TDistribution;

/** What turns correlated normal scores into those of a Student-t copula. */
public final class Copula implements Serializable {
  private static final long serialVersionUID = 1;

  /** asinh of the largest t value that is told apart from larger ones. */
  private static final int REACH = 40;

  private final double degrees;
  private final Law chiSquare;
  private final SmoothTable scoreByAsinh;

  public Copula(double degrees) {
    this.degrees = degrees;
    chiSquare = new GammaLaw(degrees / 2, 2);
    TDistribution student = TDistribution.of(degrees);
    scoreByAsinh = new SmoothTable(REACH, x -> score(student, x));
  }

  private static double score(TDistribution student, double asinh) {
    double lower = student.cumulativeProbability(-Math.abs(StrictMath.sinh(asinh)));
    return -Math.signum(asinh) * Math.max(-Law.REACH, Gaussian.quantile(lower));
  }

  public double degrees() {
    return degrees;
  }

  /** The factor √(ν/χ²) that all risks share on a path, from a normal score of its own. */
  public double factor(double score) {
    return Math.sqrt(degrees / chiSquare.atScore(score));
  }

  /** Φ⁻¹(T(score × factor)), which is again standard normal. */
  public double transform(double score, double factor) {
    double t = Math.abs(score * factor);
    return Math.signum(score) * scoreByAsinh.at(StrictMath.log(t + Math.sqrt(t * t + 1)));
  }
}
