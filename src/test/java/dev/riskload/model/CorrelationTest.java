package dev.riskload.model;

import static dev.riskload.testing.Checks.assertPrinted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskload.basis.NearestCorrelation;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class CorrelationTest {
  static Correlation of(double[][] matrix) {
    return new Correlation(
        IntStream.range(0, matrix.length).mapToObj(i -> "r" + i).toList(), matrix, false);
  }

  @Property(seed = "4", tries = 300)
  void theFactorReproducesAMatrixOfAnyRank(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int size,
      @ForAll @IntRange(min = 1, max = 12) int rank) {
    var random = new Random(seed);
    RealMatrix loadings = MatrixUtils.createRealMatrix(size, rank);
    for (int row = 0; row < size; row++) {
      boolean twin = row > 0 && random.nextInt(4) == 0;
      loadings.setRowVector(
          row,
          twin
              ? loadings.getRowVector(row - 1)
              : MatrixUtils.createRealVector(random.doubles(rank, -1, 1).toArray()).unitVector());
    }
    Correlation correlation = of(loadings.multiply(loadings.transpose()).getData());
    assertThat(correlation.isValid()).isTrue();
    double[][] factor = correlation.factor();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double product = 0;
        for (int k = 0; k <= j; k++) {
          product += factor[i][k] * factor[j][k];
        }
        assertThat(product).isCloseTo(correlation.get(i, j), within(1e-10));
      }
    }
  }

  @Test
  void groupsFollowChainsOfCorrelation() {
    Correlation chain =
        of(new double[][] {{1, 0, 0, 0.2}, {0, 1, 0, 0}, {0, 0, 1, 0.3}, {0.2, 0, 0.3, 1}});
    assertThat(chain.groups()).containsExactly(List.of("r0", "r3", "r2"), List.of("r1"));
  }

  /** The example in section 4 of Higham (2002). */
  @Test
  void theNearestMatrixIsHighams() {
    Correlation invalid = of(new double[][] {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}});
    assertThat(invalid.isValid()).isFalse();
    Correlation nearest = NearestCorrelation.to(invalid);
    assertPrinted(nearest.get(0, 1), "0.7607");
    assertPrinted(nearest.get(0, 2), "0.1573");
  }

  @Property(seed = "5")
  void theNearestMatrixIsValidAsPrinted(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 12) int size) {
    var random = new Random(seed);
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = i == j ? 1 : random.nextDouble(-1, 1);
        matrix[j][i] = matrix[i][j];
      }
    }
    assertThat(NearestCorrelation.to(of(matrix)).isValid()).isTrue();
  }
}
