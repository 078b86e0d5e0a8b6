package dev.riskload.numeric;

/**
 * The constants that both kernels share: Taylor coefficients, each series cut where the next term
 * is below one unit in the last place, and the bit patterns for range reduction.
 */
final class Series {
  private Series() {}

  static final long ONE_BITS = Double.doubleToRawLongBits(1);
  static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  static final long MANTISSA = (1L << 52) - 1;

  /** A small integer put in the low bits of this pattern reads as 2^52 plus that integer. */
  static final long TWO_POW_52_BITS = Double.doubleToRawLongBits(0x1p52);

  static final double EXPONENT_OFFSET = 0x1p52 + Double.MAX_EXPONENT;

  /** Adding this rounds to an integer, and leaves that integer in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  static final double LN2 = 0x1.62e42fefa39efp-1;
  static final double LN2_REMAINDER = 0x1.abc9e3b39803fp-56;
  static final double LOG2E = 1 / LN2;
  static final double HALF_PI = Math.PI / 2;

  // 1/n!
  static final double F2 = 1.0 / 2;
  static final double F3 = F2 / 3;
  static final double F4 = F3 / 4;
  static final double F5 = F4 / 5;
  static final double F6 = F5 / 6;
  static final double F7 = F6 / 7;
  static final double F8 = F7 / 8;
  static final double F9 = F8 / 9;
  static final double F10 = F9 / 10;
  static final double F11 = F10 / 11;
  static final double F12 = F11 / 12;
  static final double F13 = F12 / 13;
  static final double F14 = F13 / 14;
  static final double F15 = F14 / 15;
  static final double F16 = F15 / 16;

  // Ratios of polynomials, lowest power first, fitted by reweighted least squares in 80 digits.

  /** For the quantile, in √(4 − ln(1 − x²)) − 2, as far as a probability of 2⁻⁵³. */
  static final double[] QUANTILE_ABOVE = {
    1.2533141376457209,
    1.1790002039900775,
    1.2647775036384739,
    0.934558151018741,
    0.5637083805580744,
    0.28840397847316,
    0.11638882569788647,
    0.036881041798574855,
    0.01921952979042953
  };

  static final double[] QUANTILE_BELOW = {
    1.0,
    -0.1064914351000158,
    0.6503499492014361,
    0.17911505790676652,
    0.0996886010862901,
    0.08303781763128344,
    0.004076491555159496,
    0.013258330799829186,
    1.0398461677067347e-05
  };

  /** For Φ(−z) exp(z²/2), in z up to {@link #FARTHEST_SCORE}. */
  static final double[] TAIL_ABOVE = {
    0.4999999999997831,
    0.46170115664209305,
    0.21168603628796473,
    0.05542108513899127,
    0.008212763785276207,
    0.0005527279289956449
  };

  static final double[] TAIL_BELOW = {
    1.0,
    1.7212868740290206,
    1.2967602954466009,
    0.5508252597055264,
    0.14033648452632383,
    0.020584749023396142,
    0.0013855225077575263
  };

  static final double FARTHEST_SCORE = 9;

  /** Half of one of 2⁵² even steps from −1 to 1. */
  static final double HALF_STEP = 0x1p-52;
}
