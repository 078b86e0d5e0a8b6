package dev.riskload.risk.reserve.dynamic;

import dev.riskload.numeric.Elementary;

/**
 * The Cholesky factor L of a covariance matrix. A fit takes hundreds, which must be quick before
 * the JIT compiler has warmed up, and needs L⁻¹x on its own, which Commons Math does not give.
 */
final class Triangular {
  private final double[][] rows;

  /**
   * Overwrites the lower triangle of {@code matrix}, and reads no other part. A direction with no
   * variance left gets a column of zeros.
   */
  Triangular(double[][] matrix) {
    rows = matrix;
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      solve(row, i);
      row[i] = Math.sqrt(Math.max(0, row[i] - dot(row, row, i)));
    }
  }

  double at(int row, int column) {
    return rows[row][column];
  }

  /** ½ ln |LL′|. */
  double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += Elementary.log(rows[i][i]);
    }
    return sum;
  }

  /** L⁻¹x. */
  double[] whiten(double[] values) {
    double[] white = values.clone();
    solve(white, rows.length);
    return white;
  }

  /** L′⁻¹x. */
  double[] backSolve(double[] values) {
    double[] solved = values.clone();
    for (int i = rows.length - 1; i >= 0; i--) {
      solved[i] /= rows[i][i];
      for (int j = 0; j < i; j++) {
        solved[j] -= rows[i][j] * solved[i];
      }
    }
    return solved;
  }

  /** One row of LZ, for some of the columns of Z. */
  void times(int row, double[][] values, int from, int to, double[] out) {
    double[] own = rows[row];
    int column = from;
    for (; column + 4 <= to; column += 4) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int j = 0; j <= row; j++) {
        double[] z = values[j];
        a += own[j] * z[column];
        b += own[j] * z[column + 1];
        c += own[j] * z[column + 2];
        d += own[j] * z[column + 3];
      }
      out[column] = a;
      out[column + 1] = b;
      out[column + 2] = c;
      out[column + 3] = d;
    }
    for (; column < to; column++) {
      double sum = 0;
      for (int j = 0; j <= row; j++) {
        sum += own[j] * values[j][column];
      }
      out[column] = sum;
    }
  }

  static double dot(double[] first, double[] second) {
    return dot(first, second, first.length);
  }

  /** Two running sums halve the wait for each addition. */
  private static double dot(double[] first, double[] second, int count) {
    double even = 0;
    double odd = count % 2 == 0 ? 0 : first[count - 1] * second[count - 1];
    for (int i = 1; i < count; i += 2) {
      even += first[i - 1] * second[i - 1];
      odd += first[i] * second[i];
    }
    return even + odd;
  }

  private void solve(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = rows[i][i] == 0 ? 0 : (values[i] - dot(rows[i], values, i)) / rows[i][i];
    }
  }
}
