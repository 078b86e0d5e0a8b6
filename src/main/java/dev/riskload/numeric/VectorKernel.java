package dev.riskload.numeric;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernel} on the Vector API, operation for operation; the formulas are explained
 * there.
 *
 * <p>The JIT compiler stops inlining at a fixed size, and past that point vectors become heap
 * objects and a loop runs ten to fifty times slower. So each loop is small, and is reached only
 * through {@link #run}, whose call has too many targets to be inlined. Operands travel in fields.
 */
@SuppressWarnings("UnnecessaryLambda") // A lambda made at the call would be inlined.
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > RandomStream.LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  private static final int WIDTH = DOUBLES.length();
  private static final int LANES = RandomStream.LANES;
  private static final int PAIRS = BLOCK / 2;

  private final long[] bits = new long[BLOCK];
  private final double[] firstScratch = new double[BLOCK];
  private final double[] secondScratch = new double[BLOCK];

  private long[] state = {};
  private long[] words = {};
  private double[] target = {};
  private double[] source = {};
  private double[][] sources = {};
  private double[] weights = {};
  private double factor;
  private double shift;
  private final double[] thirdScratch = new double[BLOCK];
  private double[] above = {};
  private double[] below = {};
  private long flip;
  private int lane;

  private final Runnable draw = () -> draw(state, lane, words);
  private final Runnable reduceLog = () -> reduceLog(bits, firstScratch, secondScratch);
  private final Runnable radii = () -> radii(firstScratch, secondScratch, target);
  private final Runnable sines = () -> sines(bits, firstScratch, secondScratch);
  private final Runnable cosines = () -> cosines(firstScratch);
  private final Runnable rotate = () -> rotate(bits, firstScratch, secondScratch, target);
  private final Runnable centre = () -> centre(words, flip, target, thirdScratch);
  private final Runnable split = () -> split(source, firstScratch, secondScratch);
  private final Runnable join = () -> join(firstScratch, secondScratch, target);
  private final Runnable roots = () -> roots(thirdScratch);
  private final Runnable timesRatio = () -> timesRatio(above, below, thirdScratch, target);
  private final Runnable sizes = () -> sizes(source, thirdScratch, firstScratch, secondScratch);
  private final Runnable addTail = () -> addTail(source, secondScratch, factor, target);
  private final Runnable mix = () -> mixLoop(weights, sources, target);
  private final Runnable step = () -> stepLoop(target, shift, factor, source);
  private final Runnable addExp = () -> addExpLoop(target, factor, source);

  /** Called by reflection, so that nothing else links against the incubator module. */
  static Kernel orScalar() {
    return WIDTH > 1 ? new VectorKernel() : Kernel.scalar();
  }

  @Override
  public String name() {
    return "vector-" + DOUBLES.vectorBitSize();
  }

  @Override
  public void bits(RandomStream stream, long[] out) {
    state = stream.state;
    words = out;
    for (lane = 0; lane < LANES; lane += WIDTH) {
      run(draw);
    }
  }

  @Override
  public void normals(RandomStream stream, double[] out) {
    bits(stream, bits);
    target = out;
    run(reduceLog);
    run(radii);
    run(sines);
    run(cosines);
    run(rotate);
  }

  @Override
  public void quantiles(long[] digits, long flip, double[] out) {
    words = digits;
    this.flip = flip;
    target = out;
    run(centre);
    log(thirdScratch, thirdScratch);
    run(roots);
    timesRatio(Series.QUANTILE_ABOVE, Series.QUANTILE_BELOW, out);
  }

  @Override
  public void log(double[] values, double[] out) {
    source = values;
    target = out;
    run(split);
    run(join);
  }

  @Override
  public void addCdf(double[] sum, double weight, double[] scores) {
    source = scores;
    run(sizes);
    addExp(secondScratch, 1, firstScratch);
    timesRatio(Series.TAIL_ABOVE, Series.TAIL_BELOW, secondScratch);
    source = scores;
    factor = weight;
    target = sum;
    run(addTail);
  }

  private void timesRatio(double[] numerator, double[] denominator, double[] out) {
    above = numerator;
    below = denominator;
    target = out;
    run(timesRatio);
  }

  @Override
  public void mix(double[] weights, double[][] sources, double[] out) {
    this.weights = weights;
    this.sources = sources;
    target = out;
    run(mix);
  }

  @Override
  public void step(double[] level, double drift, double scale, double[] shock) {
    target = level;
    shift = drift;
    factor = scale;
    source = shock;
    run(step);
  }

  @Override
  public void addExp(double[] sum, double weight, double[] exponent) {
    target = sum;
    factor = weight;
    source = exponent;
    run(addExp);
  }

  private static void run(Runnable loop) {
    loop.run();
  }

  private static void draw(long[] state, int lane, long[] bits) {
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

  private static void reduceLog(long[] bits, double[] exponents, double[] ratios) {
    for (int i = 0; i < PAIRS; i += WIDTH) {
      DoubleVector oneToTwo =
          LongVector.fromArray(LONGS, bits, i)
              .lanewise(LSHR, 12)
              .or(Series.ONE_BITS)
              .reinterpretAsDoubles();
      split(all(2).sub(oneToTwo), exponents, ratios, i);
    }
  }

  private static void radii(double[] exponents, double[] ratios, double[] out) {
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

  private static void sines(long[] bits, double[] squaredAngles, double[] twiceSines) {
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
  private static void cosines(double[] squaredAngles) {
    for (int i = 0; i < PAIRS; i += WIDTH) {
      DoubleVector q = load(squaredAngles, i);
      DoubleVector p = q.fma(all(Series.F16), all(-Series.F14));
      p = p.fma(q, all(Series.F12)).fma(q, all(-Series.F10)).fma(q, all(Series.F8));
      p = p.fma(q, all(-Series.F6)).fma(q, all(Series.F4)).fma(q, all(-Series.F2));
      p.fma(q, all(1)).intoArray(squaredAngles, i);
    }
  }

  private static void rotate(long[] bits, double[] cosines, double[] twiceSines, double[] out) {
    for (int i = 0; i < PAIRS; i += WIDTH) {
      DoubleVector twiceSine = load(twiceSines, i);
      DoubleVector radius = load(out, i);
      DoubleVector across = radius.mul(twiceSine.mul(-0.5).fma(twiceSine, all(1)));
      LongVector sign = LongVector.fromArray(LONGS, bits, PAIRS + i).lanewise(LSHL, 63);
      across.reinterpretAsLongs().lanewise(XOR, sign).reinterpretAsDoubles().intoArray(out, i);
      radius.mul(twiceSine.mul(load(cosines, i))).intoArray(out, PAIRS + i);
    }
  }

  private static void centre(long[] digits, long flip, double[] centred, double[] products) {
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

  private static void split(double[] values, double[] exponents, double[] ratios) {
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

  private static void join(double[] exponents, double[] ratios, double[] out) {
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

  private static void roots(double[] logarithms) {
    for (int i = 0; i < BLOCK; i += WIDTH) {
      all(4).sub(load(logarithms, i)).sqrt().sub(2).intoArray(logarithms, i);
    }
  }

  /**
   * {@code below} has as many coefficients as {@code above}, or more. A leading zero changes no
   * bit.
   */
  private static void timesRatio(double[] above, double[] below, double[] arguments, double[] out) {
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

  private static void sizes(double[] scores, double[] sizes, double[] exponents, double[] zeros) {
    for (int i = 0; i < BLOCK; i += WIDTH) {
      DoubleVector size = load(scores, i).abs().min(Series.FARTHEST_SCORE);
      size.intoArray(sizes, i);
      size.mul(size).mul(-0.5).intoArray(exponents, i);
      all(0).intoArray(zeros, i);
    }
  }

  private static void addTail(double[] scores, double[] tails, double weight, double[] sum) {
    for (int i = 0; i < BLOCK; i += WIDTH) {
      DoubleVector tail = load(tails, i);
      all(1)
          .sub(tail)
          .blend(tail, load(scores, i).lt(0))
          .fma(all(weight), load(sum, i))
          .intoArray(sum, i);
    }
  }

  /** Four vectors at a time, because each sum must wait for its previous term. */
  private static void mixLoop(double[] weights, double[][] sources, double[] out) {
    for (int i = 0; i < BLOCK; i += 4 * WIDTH) {
      DoubleVector first = all(0);
      DoubleVector second = first;
      DoubleVector third = first;
      DoubleVector fourth = first;
      for (int j = 0; j < weights.length; j++) {
        DoubleVector weight = all(weights[j]);
        double[] source = sources[j];
        first = load(source, i).fma(weight, first);
        second = load(source, i + WIDTH).fma(weight, second);
        third = load(source, i + 2 * WIDTH).fma(weight, third);
        fourth = load(source, i + 3 * WIDTH).fma(weight, fourth);
      }
      first.intoArray(out, i);
      second.intoArray(out, i + WIDTH);
      third.intoArray(out, i + 2 * WIDTH);
      fourth.intoArray(out, i + 3 * WIDTH);
    }
  }

  private static void stepLoop(double[] level, double drift, double scale, double[] shock) {
    for (int i = 0; i < BLOCK; i += WIDTH) {
      load(shock, i).fma(all(scale), load(level, i).add(drift)).intoArray(level, i);
    }
  }

  private static void addExpLoop(double[] sum, double weight, double[] exponent) {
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

  private static DoubleVector load(double[] values, int index) {
    return DoubleVector.fromArray(DOUBLES, values, index);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(DOUBLES, value);
  }
}
