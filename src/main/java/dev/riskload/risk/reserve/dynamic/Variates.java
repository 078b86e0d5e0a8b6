package dev.riskload.risk.reserve.dynamic;

import dev.riskload.numeric.Elementary;
import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.RandomBits;
import dev.riskload.numeric.RandomStream;
import java.util.Arrays;

/** Normal and gamma variates a block at a time, with the same bits on every platform. */
final class Variates {
  private static final int BLOCK = Kernel.BLOCK;

  private final Kernel kernel;
  private final RandomStream stream;

  /** Rejections have streams of their own, so that like fits keep their other numbers in common. */
  private final RandomBits bits;

  private final RandomStream spares;

  private final double[] spare = new double[BLOCK];
  private int nextSpare = BLOCK;

  private final long[] words = new long[BLOCK];
  private final double[] logUniforms = new double[BLOCK];
  private final double[] centres = new double[BLOCK];
  private final double[] cubes = new double[BLOCK];
  private final double[] logCubes = new double[BLOCK];
  private final double[] boosts = new double[BLOCK];

  Variates(long seed, String name, Kernel kernel) {
    this.kernel = kernel;
    // No unit's name has a line break.
    stream = new RandomStream(seed, name + "\ntable");
    spares = new RandomStream(seed, name + "\nspares");
    bits = new RandomBits(new RandomStream(seed, name + "\nretries"), kernel);
  }

  void seek(int replicate, long position) {
    stream.seek(replicate, position);
    bits.seek(replicate, position);
    spares.seek(replicate, position);
    nextSpare = BLOCK;
  }

  double uniform() {
    return bits.uniform();
  }

  void normals(double[] out) {
    kernel.normals(stream, out);
  }

  /**
   * Of scale 1, by Marsaglia and Tsang (2000). {@code sign} times {@code scores} are the first
   * normals to be tried. A shape below 1 is raised by 1, and its variate multiplied by U^(1/shape).
   */
  void gammas(double[] shapes, double sign, double[] scores, double[] out) {
    boolean anySmall = false;
    for (int i = 0; i < BLOCK; i++) {
      anySmall |= shapes[i] < 1;
      centres[i] = shapes[i] + (shapes[i] < 1 ? 2.0 / 3 : -1.0 / 3);
    }
    for (int i = 0; i < BLOCK; i++) {
      cubes[i] = cube(centres[i], sign * scores[i]);
    }
    kernel.log(cubes, logCubes);
    kernel.bits(stream, words);
    takeLogUniforms();
    for (int i = 0; i < BLOCK; i++) {
      boolean accepted = logUniforms[i] < bound(centres[i], scores[i], cubes[i], logCubes[i]);
      out[i] = centres[i] * (accepted ? cubes[i] : retry(centres[i]));
    }
    kernel.bits(stream, words);
    if (anySmall) {
      boost(shapes, out);
    }
  }

  private void boost(double[] shapes, double[] out) {
    takeLogUniforms();
    for (int i = 0; i < BLOCK; i++) {
      logUniforms[i] = shapes[i] < 1 ? Math.max(-700, logUniforms[i] / shapes[i]) : 0;
    }
    Arrays.fill(boosts, 0);
    kernel.addExp(boosts, 1, logUniforms);
    for (int i = 0; i < BLOCK; i++) {
      out[i] *= boosts[i];
    }
  }

  private double retry(double centre) {
    while (true) {
      if (nextSpare == BLOCK) {
        kernel.normals(spares, spare);
        nextSpare = 0;
      }
      double score = spare[nextSpare++];
      double cube = cube(centre, score);
      if (Elementary.log(uniform()) < bound(centre, score, cube, Elementary.log(cube))) {
        return cube;
      }
    }
  }

  private void takeLogUniforms() {
    for (int i = 0; i < BLOCK; i++) {
      logUniforms[i] = ((words[i] >>> 11) | 1) * 0x1p-53;
    }
    kernel.log(logUniforms, logUniforms);
  }

  /** One that would not be positive is so small that it is always rejected. */
  private static double cube(double centre, double score) {
    double root = 1 + score / Math.sqrt(9 * centre);
    return Math.max(1e-300, root * root * root);
  }

  private static double bound(double centre, double score, double cube, double logCube) {
    return score * score / 2 + centre * (1 - cube + logCube);
  }
}
