package dev.riskload.pricing;

import dev.riskload.distribution.Tails;
import java.io.Serializable;
import java.util.stream.DoubleStream;

/** A payment as a function of an underlying level. */
public interface Payoff extends Serializable {
  double at(double level);

  /** The levels at which the payment jumps or bends. */
  DoubleStream breaks();

  /** 1 if the payment never falls as the level rises, -1 if it never rises, 0 if it does both. */
  int direction();

  /** The payment's tails, given the level's. */
  Tails tails(Tails level);
}
