package dev.riskload.basis;

import dev.riskload.model.Correlation;
import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The nearest valid correlation matrix in the Frobenius norm, by Higham's (2002) projections. */
public final class NearestCorrelation {
  private static final int MAX_ITERATIONS = 1000;
  private static final double CONVERGED = 1e-8;
  private static final double DECIMALS = 1e6;

  private NearestCorrelation() {}

  /**
   * The result has six decimals, so that it can be printed and pasted. It is first shrunk towards
   * the identity by just enough that rounding cannot make it invalid again.
   */
  public static Correlation to(Correlation invalid) {
    int size = invalid.names().size();
    RealMatrix current = MatrixUtils.createRealMatrix(size, size);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        current.setEntry(row, column, invalid.get(row, column));
      }
    }
    RealMatrix correction = MatrixUtils.createRealMatrix(size, size);
    RealMatrix definite = current;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      RealMatrix corrected = current.subtract(correction);
      definite = withoutNegativeEigenvalues(corrected);
      correction = definite.subtract(corrected);
      current = definite.copy();
      for (int row = 0; row < size; row++) {
        current.setEntry(row, row, 1);
      }
      if (current.subtract(definite).getNorm() < CONVERGED) {
        break;
      }
    }
    return new Correlation(invalid.names(), rounded(definite.getData()), invalid.isOfOutcomes());
  }

  private static RealMatrix withoutNegativeEigenvalues(RealMatrix matrix) {
    var eigen = new EigenDecomposition(matrix);
    double[] clipped = Arrays.stream(eigen.getRealEigenvalues()).map(v -> Math.max(v, 0)).toArray();
    RealMatrix diagonal = MatrixUtils.createRealDiagonalMatrix(clipped);
    RealMatrix rebuilt = eigen.getV().multiply(diagonal).multiply(eigen.getVT());
    return rebuilt.add(rebuilt.transpose()).scalarMultiply(0.5);
  }

  private static double[][] rounded(double[][] definite) {
    int size = definite.length;
    double shrinkage = 1 - 0.5 * size / DECIMALS;
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double value = definite[i][j] / Math.sqrt(definite[i][i] * definite[j][j]);
        matrix[i][j] = i == j ? 1 : Math.rint(value * shrinkage * DECIMALS) / DECIMALS + 0.0;
      }
    }
    return matrix;
  }
}
