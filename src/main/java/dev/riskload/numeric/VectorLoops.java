package dev.riskload.numeric;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernel} on the Vector API, operation for operation; the formulas are explained there
 * and in {@link Elementary}.
 */
final class VectorLoops {
  static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > RandomStream.LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  static final int WIDTH = DOUBLES.length();
  private static final int LANES = RandomStream.LANES;
  private static final int BLOCK = Kernel.BLOCK;
  private static final int PAIRS = BLOCK / 2;

  private VectorLoops() {}

  static void draw(long[] state, int lane, long[] bits) {
    LongVector s0 = LongVector.fromArray(LONGS, state, lane);
    LongVector s1 = LongVector.fromArray(LONGS, state, LANES + lane);
    LongVector s2 = LongVector.fromArray(LONGS, state, 2 * LANES + lane);
    LongVector s3 = LongVector.fromArray(LONGS, state, 3 * LANES + lane);
    for (int i = 0; i < BLOCK; i += LANES) {
      LongVector sum = s0.add(s3);
      sum.lanewise(LSHL, 23).or(sum.lanewise(LSHR, 41)).add(s0).intoArray(bits, i + lane);
      LongVector shifted = s1.lanewise(LSHL, 17);
      s2 = s2.lanewise(XOR, s0);
      s3 = s3.lanewise(XOR, s1);
      s1 = s1.lanewise(XOR, s2);
      s0 = s0.lanewise(XOR, s3);
      s2 = s2.lanewise(XOR, shifted);
      s3 = s3.lanewise(LSHL, 45).or(s3.lanewise(LSHR, 19));
    }
    s0.intoArray(state, lane);
    s1.intoArray(state, LANES + lane);
    s2.intoArray(state, 2 * LANES + lane);
    s3.intoArray(state, 3 * LANES + lane);
  }

  static void reduceLog(long[] bits, double[] exponents, double[] ratios) {
    for (int i = 0; i < PAIRS; i += WIDTH) {
      DoubleVector oneToTwo =
          LongVector.fromArray(LONGS, bits, i)
              .lanewise(LSHR, 12)
              .or(Series.ONE_BITS)
              .reinterpretAsDoubles();
      split(all(2).sub(oneToTwo), exponents, ratios, i);
    }
  }

  static void radii(double[] exponents, double[] ratios, double[] out) {
    for (int i = 0; i < PAIRS; i += WIDTH) {
      DoubleVector s = load(ratios, i);
      DoubleVector q = s.mul(s);
      DoubleVector p = q.fma(all(2.0 / 19), all(2.0 / 17));
      p = p.fma(q, all(2.0 / 15)).fma(q, all(2.0 / 13)).fma(q, all(2.0 / 11));
      p = p.fma(q, all(2.0 / 9)).fma(q, all(2.0 / 7)).fma(q, all(2.0 / 5));
      p = p.fma(q, all(2.0 / 3)).fma(q, all(2));
      load(exponents, i).fma(all(Series.LN2), p.mul(s)).mul(-2).sqrt().intoArray(out, i);
    }
  }

  static void sines(long[] bits, double[] squaredAngles, double[] twiceSines) {
    for (int i = 0; i < PAIRS; i += WIDTH) {
      DoubleVector oneToTwo =
          LongVector.fromArray(LONGS, bits, PAIRS + i)
              .lanewise(LSHR, 12)
              .or(Series.ONE_BITS)
              .reinterpretAsDoubles();
      DoubleVector angle = oneToTwo.sub(1.5).mul(Series.HALF_PI);
      DoubleVector q = angle.mul(angle);
      q.intoArray(squaredAngles, i);
      DoubleVector p = q.fma(all(-Series.F15), all(Series.F13));
      p = p.fma(q, all(-Series.F11)).fma(q, all(Series.F9)).fma(q, all(-Series.F7));
      p = p.fma(q, all(Series.F5)).fma(q, all(-Series.F3)).fma(q, all(1));
      p.mul(angle).mul(2).intoArray(twiceSines, i);
    }
  }

  /** Replaces each squared angle by the angle's cosine. */
  static void cosines(double[] squaredAngles) {
    for (int i = 0; i < PAIRS; i += WIDTH) {
      DoubleVector q = load(squaredAngles, i);
      DoubleVector p = q.fma(all(Series.F16), all(-Series.F14));
      p = p.fma(q, all(Series.F12)).fma(q, all(-Series.F10)).fma(q, all(Series.F8));
      p = p.fma(q, all(-Series.F6)).fma(q, all(Series.F4)).fma(q, all(-Series.F2));
      p.fma(q, all(1)).intoArray(squaredAngles, i);
    }
  }

  static void rotate(long[] bits, double[] cosines, double[] twiceSines, double[] out) {
    for (int i = 0; i < PAIRS; i += WIDTH) {
      DoubleVector twiceSine = load(twiceSines, i);
      DoubleVector radius = load(out, i);
      DoubleVector across = radius.mul(twiceSine.mul(-0.5).fma(twiceSine, all(1)));
      LongVector sign = LongVector.fromArray(LONGS, bits, PAIRS + i).lanewise(LSHL, 63);
      across.reinterpretAsLongs().lanewise(XOR, sign).reinterpretAsDoubles().intoArray(out, i);
      radius.mul(twiceSine.mul(load(cosines, i))).intoArray(out, PAIRS + i);
    }
  }

  static void centre(long[] digits, long flip, double[] centred, double[] products) {
    for (int i = 0; i < BLOCK; i += WIDTH) {
      DoubleVector x =
          LongVector.fromArray(LONGS, digits, i)
              .lanewise(XOR, flip)
              .or(Series.ONE_BITS)
              .reinterpretAsDoubles()
              .fma(all(2), all(-3))
              .add(Series.HALF_STEP);
      x.intoArray(centred, i);
      all(1).sub(x).mul(x.add(1)).intoArray(products, i);
    }
  }

  static void split(double[] values, double[] exponents, double[] ratios) {
    for (int i = 0; i < BLOCK; i += WIDTH) {
      split(load(values, i), exponents, ratios, i);
    }
  }

  private static void split(DoubleVector value, double[] exponents, double[] ratios, int i) {
    LongVector shifted = value.reinterpretAsLongs().add(Series.ONE_BITS - Series.ROOT_HALF_BITS);
    shifted
        .lanewise(LSHR, 52)
        .or(Series.TWO_POW_52_BITS)
        .reinterpretAsDoubles()
        .sub(Series.EXPONENT_OFFSET)
        .intoArray(exponents, i);
    DoubleVector m = shifted.and(Series.MANTISSA).add(Series.ROOT_HALF_BITS).reinterpretAsDoubles();
    m.sub(1).div(m.add(1)).intoArray(ratios, i);
  }

  /** Repeats the series of {@link #radii}: a shared method runs as fast, but warms up later. */
  static void join(double[] exponents, double[] ratios, double[] out) {
    for (int i = 0; i < BLOCK; i += WIDTH) {
      DoubleVector s = load(ratios, i);
      DoubleVector q = s.mul(s);
      DoubleVector p = q.fma(all(2.0 / 19), all(2.0 / 17));
      p = p.fma(q, all(2.0 / 15)).fma(q, all(2.0 / 13)).fma(q, all(2.0 / 11));
      p = p.fma(q, all(2.0 / 9)).fma(q, all(2.0 / 7)).fma(q, all(2.0 / 5));
      p = p.fma(q, all(2.0 / 3)).fma(q, all(2));
      load(exponents, i).fma(all(Series.LN2), p.mul(s)).intoArray(out, i);
    }
  }

  static void roots(double[] logarithms) {
    for (int i = 0; i < BLOCK; i += WIDTH) {
      all(4).sub(load(logarithms, i)).sqrt().sub(2).intoArray(logarithms, i);
    }
  }

  /**
   * {@code below} has as many coefficients as {@code above}, or more. A leading zero changes no
   * bit.
   */
  static void timesRatio(double[] above, double[] below, double[] arguments, double[] out) {
    for (int i = 0; i < BLOCK; i += 2 * WIDTH) {
      DoubleVector x = load(arguments, i);
      DoubleVector y = load(arguments, i + WIDTH);
      DoubleVector aboveX = all(0);
      DoubleVector belowX = aboveX;
      DoubleVector aboveY = aboveX;
      DoubleVector belowY = aboveX;
      for (int power = below.length - 1; power >= 0; power--) {
        DoubleVector upper = all(power < above.length ? above[power] : 0);
        DoubleVector lower = all(below[power]);
        aboveX = aboveX.fma(x, upper);
        belowX = belowX.fma(x, lower);
        aboveY = aboveY.fma(y, upper);
        belowY = belowY.fma(y, lower);
      }
      load(out, i).mul(aboveX.div(belowX)).intoArray(out, i);
      load(out, i + WIDTH).mul(aboveY.div(belowY)).intoArray(out, i + WIDTH);
    }
  }

  static void sizes(double[] scores, double[] sizes, double[] exponents, double[] zeros) {
    for (int i = 0; i < BLOCK; i += WIDTH) {
      DoubleVector size = load(scores, i).abs().min(Series.FARTHEST_SCORE);
      size.intoArray(sizes, i);
      size.mul(size).mul(-0.5).intoArray(exponents, i);
      all(0).intoArray(zeros, i);
    }
  }

  static void addTail(double[] scores, double[] tails, double weight, double[] sum) {
    for (int i = 0; i < BLOCK; i += WIDTH) {
      DoubleVector tail = load(tails, i);
      all(1)
          .sub(tail)
          .blend(tail, load(scores, i).lt(0))
          .fma(all(weight), load(sum, i))
          .intoArray(sum, i);
    }
  }

  /** Eight vectors at a time, because each sum must wait for its previous term. */
  static void mix(double[] weights, double[][] sources, double[] out) {
    for (int i = 0; i < BLOCK; i += 8 * WIDTH) {
      DoubleVector a = all(0);
      DoubleVector b = a;
      DoubleVector c = a;
      DoubleVector d = a;
      DoubleVector e = a;
      DoubleVector f = a;
      DoubleVector g = a;
      DoubleVector h = a;
      for (int j = 0; j < weights.length; j++) {
        DoubleVector weight = all(weights[j]);
        double[] source = sources[j];
        a = load(source, i).fma(weight, a);
        b = load(source, i + WIDTH).fma(weight, b);
        c = load(source, i + 2 * WIDTH).fma(weight, c);
        d = load(source, i + 3 * WIDTH).fma(weight, d);
        e = load(source, i + 4 * WIDTH).fma(weight, e);
        f = load(source, i + 5 * WIDTH).fma(weight, f);
        g = load(source, i + 6 * WIDTH).fma(weight, g);
        h = load(source, i + 7 * WIDTH).fma(weight, h);
      }
      a.intoArray(out, i);
      b.intoArray(out, i + WIDTH);
      c.intoArray(out, i + 2 * WIDTH);
      d.intoArray(out, i + 3 * WIDTH);
      e.intoArray(out, i + 4 * WIDTH);
      f.intoArray(out, i + 5 * WIDTH);
      g.intoArray(out, i + 6 * WIDTH);
      h.intoArray(out, i + 7 * WIDTH);
    }
  }

  static void mixFour(double[] weights, double[][] sources, double[][] outs) {
    for (int i = 0; i < BLOCK; i += 2 * WIDTH) {
      DoubleVector a = all(0);
      DoubleVector b = a;
      DoubleVector c = a;
      DoubleVector d = a;
      DoubleVector e = a;
      DoubleVector f = a;
      DoubleVector g = a;
      DoubleVector h = a;
      for (int j = 0; j < weights.length / 4; j++) {
        DoubleVector first = load(sources[j], i);
        DoubleVector second = load(sources[j], i + WIDTH);
        DoubleVector weight = all(weights[4 * j]);
        a = first.fma(weight, a);
        b = second.fma(weight, b);
        weight = all(weights[4 * j + 1]);
        c = first.fma(weight, c);
        d = second.fma(weight, d);
        weight = all(weights[4 * j + 2]);
        e = first.fma(weight, e);
        f = second.fma(weight, f);
        weight = all(weights[4 * j + 3]);
        g = first.fma(weight, g);
        h = second.fma(weight, h);
      }
      a.intoArray(outs[0], i);
      b.intoArray(outs[0], i + WIDTH);
      c.intoArray(outs[1], i);
      d.intoArray(outs[1], i + WIDTH);
      e.intoArray(outs[2], i);
      f.intoArray(outs[2], i + WIDTH);
      g.intoArray(outs[3], i);
      h.intoArray(outs[3], i + WIDTH);
    }
  }

  static void step(double[] level, double drift, double scale, double[] shock) {
    for (int i = 0; i < BLOCK; i += WIDTH) {
      load(shock, i).fma(all(scale), load(level, i).add(drift)).intoArray(level, i);
    }
  }

  static void addExp(double[] sum, double weight, double[] exponent) {
    for (int i = 0; i < BLOCK; i += WIDTH) {
      DoubleVector x = load(exponent, i);
      DoubleVector rounded = x.fma(all(Series.LOG2E), all(Series.ROUNDER));
      DoubleVector k = rounded.sub(Series.ROUNDER);
      DoubleVector r = k.fma(all(-Series.LN2_REMAINDER), k.fma(all(-Series.LN2), x));
      DoubleVector p = r.fma(all(Series.F12), all(Series.F11));
      p = p.fma(r, all(Series.F10)).fma(r, all(Series.F9)).fma(r, all(Series.F8));
      p = p.fma(r, all(Series.F7)).fma(r, all(Series.F6)).fma(r, all(Series.F5));
      p = p.fma(r, all(Series.F4)).fma(r, all(Series.F3)).fma(r, all(Series.F2));
      p = p.fma(r, all(1)).fma(r, all(1));
      LongVector scaled =
          p.reinterpretAsLongs().add(rounded.reinterpretAsLongs().lanewise(LSHL, 52));
      scaled.reinterpretAsDoubles().fma(all(weight), load(sum, i)).intoArray(sum, i);
    }
  }

  /** The sums of every 32nd value, halved twice: that leaves one for each of eight lanes. */
  static void laneSums(double[] values, double[] out) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector a = load(values, lane);
      DoubleVector b = load(values, LANES + lane);
      DoubleVector c = load(values, 2 * LANES + lane);
      DoubleVector d = load(values, 3 * LANES + lane);
      for (int i = ScalarKernel.STRIDE + lane; i < BLOCK; i += ScalarKernel.STRIDE) {
        a = a.add(load(values, i));
        b = b.add(load(values, LANES + i));
        c = c.add(load(values, 2 * LANES + i));
        d = d.add(load(values, 3 * LANES + i));
      }
      a.add(c).add(b.add(d)).intoArray(out, lane);
    }
  }

  private static DoubleVector load(double[] values, int index) {
    return DoubleVector.fromArray(DOUBLES, values, index);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(DOUBLES, value);
  }
}
