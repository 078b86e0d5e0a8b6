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
}
