package dev.riskload.contract;

/** A European put: the excess of the strike over the level. */
public record Put(double strike) implements Payoff {
  @Override
  public String kind() {
    return "put";
  }

  @Override
  public double at(double level) {
    return Math.max(strike - level, 0);
  }

  @Override
  public boolean rises() {
    return false;
  }
}
