package dev.riskload.model;

import java.util.List;

/**
 * A triangle with its latest yearly diagonals held out: what was paid on them, within the origins
 * and ages that are left, and what each model would have forecast.
 *
 * @param premium that of the whole triangle; NaN if it has none
 * @param paidBefore what had been paid before those diagonals
 */
public record HoldOut(double outcome, double premium, double paidBefore, List<Forecast> forecasts) {
  public static final String MACK = "mack";
  public static final String DYNAMIC = "dynamic";

  /** Throws {@link InputException} if too little would be left. */
  public interface Source {
    HoldOut holdOut(int diagonals);
  }

  /** Gives so many equally likely outcomes, or throws {@link InputException} if it cannot fit. */
  public interface Sampling {
    double[] draw(int count, long seed);
  }

  /** {@code model} is a value of the key {@code uncertainty}. */
  public record Forecast(String model, Sampling sampling) {}
}
