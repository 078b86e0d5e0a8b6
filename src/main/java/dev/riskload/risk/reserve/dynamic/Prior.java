package dev.riskload.risk.reserve.dynamic;

import java.util.stream.DoubleStream;

/**
 * The Gaussian prior of η = ln μ, each cell's log mean, about a surface μ. Its covariance is AA′ +
 * τ²(BB′ + c²I), where a column of A shapes the pattern, and one of B is a step of a walk: of the
 * loss ratio and the speed of settlement over origins, and of the rate of payment and prices over
 * calendar years. The constants were learned on the upper triangles of Schedule P.
 */
final class Prior {
  private static final double LEVEL = 3;
  private static final double FIRST_LAG = 2;
  private static final double DECAY = 0.5;
  private static final double BEND = 0.465;
  private static final double LOSS_RATIO = 0.117;
  private static final double VOLUME = 0.25;
  private static final double GROWTH = 0.1;
  private static final double SPEED = 0.035;
  private static final double SPEED_DRIFT = 0.006;
  private static final double PAYMENT_RATE = 0.06;
  private static final double PRICES = 0.023;
  private static final double CELL = 0.063;

  private final Increments data;

  /** By lag: how ln μ responds to faster settlement. */
  private final double[] response;

  /** By lag: the rate of payment summed over the lags before it. */
  private final double[] hazards;

  /** By lag: how ln μ responds to a higher rate in that lag alone. */
  private final double[] ownEffect;

  private final double[] means;
  private final double[][] shapes;
  private final double[][] walks;

  /** {@code pattern} is the share of the surface at each lag. */
  Prior(Increments data, double[] pattern) {
    this.data = data;
    int lags = pattern.length;
    response = new double[lags];
    hazards = new double[lags + 1];
    ownEffect = new double[lags];
    double paid = 0;
    for (int lag = 0; lag < lags; lag++) {
      double before = paid;
      paid += pattern[lag];
      response[lag] = (entropy(paid) - entropy(before)) / pattern[lag];
      double last = pattern[lags - 1];
      double rate =
          StrictMath.log((Math.max(0, 1 - before) + last) / (Math.max(0, 1 - paid) + last));
      hazards[lag + 1] = hazards[lag] + rate;
      ownEffect[lag] = rate == 0 ? 1 : rate / StrictMath.expm1(rate);
    }
    double lossRatio = DoubleStream.of(data.rates()).sum();
    int cells = data.origins() * lags;
    means = new double[cells];
    shapes = new double[cells][];
    walks = new double[cells][];
    for (int cell = 0; cell < cells; cell++) {
      int origin = data.originOf(cell);
      int lag = data.lagOf(cell);
      double drift = SPEED_DRIFT * response[lag] * (origin - (data.origins() - 1) / 2.0);
      means[cell] = StrictMath.log(data.exposure(origin) * lossRatio) - 1 - 0.4 * lag + drift;
      shapes[cell] = shapes(lag);
      walks[cell] = walks(origin, lag);
    }
  }

  double mean(int cell) {
    return means[cell];
  }

  /** The covariances of some cells with others, none of which is among them. */
  Block between(int[] rows, int[] columns) {
    return new Block(rows, columns, /* square= */ false);
  }

  /** The lower triangle of those among some cells. */
  Block among(int[] cells) {
    return new Block(cells, cells, /* square= */ true);
  }

  /**
   * The mean of η at some cells, given {@code weights} = Σ⁻¹z on the {@code observed} ones. It is m
   * + K·weights, worked out through A and B.
   */
  double[] posteriorMeans(int[] cells, int[] observed, double[] weights, double tauSquared) {
    double[] onShapes = new double[shapes[0].length];
    double[] onWalks = new double[walks[0].length];
    double[] onCell = new double[means.length];
    for (int i = 0; i < observed.length; i++) {
      add(onShapes, weights[i], shapes[observed[i]]);
      add(onWalks, weights[i], walks[observed[i]]);
      onCell[observed[i]] = CELL * CELL * weights[i];
    }
    double[] posterior = new double[cells.length];
    for (int i = 0; i < cells.length; i++) {
      int cell = cells[i];
      posterior[i] =
          means[cell]
              + Triangular.dot(shapes[cell], onShapes)
              + tauSquared * (Triangular.dot(walks[cell], onWalks) + onCell[cell]);
    }
    return posterior;
  }

  /** A part of the covariance matrix. */
  final class Block {
    private final double[][] fixed;
    private final double[][] drifting;

    private Block(int[] rows, int[] columns, boolean square) {
      fixed = new double[rows.length][];
      drifting = new double[rows.length][];
      for (int i = 0; i < rows.length; i++) {
        int width = square ? i + 1 : columns.length;
        fixed[i] = products(shapes, rows[i], columns, width);
        drifting[i] = products(walks, rows[i], columns, width);
        if (square) {
          drifting[i][i] += CELL * CELL;
        }
      }
    }

    /** A new array. */
    double[][] at(double tauSquared) {
      double[][] sum = new double[fixed.length][];
      for (int i = 0; i < sum.length; i++) {
        sum[i] = fixed[i].clone();
        add(sum[i], tauSquared, drifting[i]);
      }
      return sum;
    }
  }

  private static double[] products(double[][] effects, int cell, int[] others, int count) {
    double[] products = new double[count];
    for (int j = 0; j < count; j++) {
      products[j] = Triangular.dot(effects[cell], effects[others[j]]);
    }
    return products;
  }

  private static void add(double[] sum, double factor, double[] terms) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * terms[i];
    }
  }

  private double[] shapes(int lag) {
    double[] row = new double[data.lags() + 1];
    row[0] = LEVEL;
    row[1] = lag == 0 ? FIRST_LAG : 0;
    row[2] = DECAY * lag;
    for (int bend = 1; bend < lag; bend++) {
      row[2 + bend] = BEND * (lag - bend) / bend;
    }
    return row;
  }

  private double[] walks(int origin, int lag) {
    int origins = data.origins();
    double[] row = new double[2 * origins + 2 * (origins + data.lags())];
    row[0] = data.hasPremiums() ? 0 : GROWTH * origin;
    for (int step = 1; step <= origin; step++) {
      row[2 * step] = data.hasPremiums() ? LOSS_RATIO : VOLUME;
      row[2 * step + 1] = SPEED * response[lag];
    }
    for (int year = 1; year <= origin + lag; year++) {
      // Paying faster from that year on leaves less to pay in this one.
      double paidSooner = hazards[lag] - hazards[Math.max(0, year - origin)];
      row[2 * (origins + year)] = PAYMENT_RATE * (ownEffect[lag] - paidSooner);
      row[2 * (origins + year) + 1] = PRICES;
    }
    return row;
  }

  private static double entropy(double share) {
    return share == 0 ? 0 : -share * StrictMath.log(share);
  }
}
