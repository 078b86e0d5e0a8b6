package dev.riskload.contract;

/** A European call: the excess of the level over the strike. */
public record Call(double strike) implements Payoff {
  @Override
  public String kind() {
    return "call";
  }

  @Override
  public double at(double level) {
    return Math.max(level - strike, 0);
  }

  @Override
  public boolean rises() {
    return true;
  }
}
